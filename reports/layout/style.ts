/** The page's CSS. Whatever is wider or longer than its place scrolls inside it. */
export const STYLE = `
* { box-sizing: border-box; }
body { font: 16px/1.5 Helvetica, Arial, sans-serif; color: #1d1d1d; background: white; max-width: 1000px;
  margin: 0 auto; padding: 24px 16px; overflow-wrap: break-word; }
h1 { font-size: clamp(21px, 4vw, 30px); line-height: 1.25; margin: 0 0 6px; }
h2 { font-size: 20px; margin: 24px 0 8px; }
summary { cursor: pointer; }
summary h2 { display: inline; }
footer, figcaption, .note { color: #555; font-size: 14px; margin: 8px 0; }
footer { margin-top: 32px; }
sup { line-height: 0; }
code { font-size: 12px; overflow-wrap: anywhere; }
.findings { margin: 0; padding-left: 22px; }
.findings li { margin: 4px 0; }

.verdict { border-left: 5px solid #8c8c8c; background: #f5f5f5; padding: 10px 14px; margin: 16px 0; font-size: 15px; }
.verdict strong { display: block; font-size: 16px; }
.verdict.clean { border-color: #009e73; background: #f2faf7; }
.verdict.failed, .verdict.inconclusive { border-color: #e69f00; background: #fdf7e6; }
.verdict.violated { border-color: #d55e00; background: #fdf1e9; }

#filters { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: 6px; align-items: center;
  padding: 8px 0; background: white; border-bottom: 1px solid #ddd; font-size: 14px; }
#filters summary, button, select { font: inherit; color: inherit; background: white; padding: 4px 10px;
  border: 1px solid #bbb; border-radius: 4px; }
#filters details:has(:checked) summary { background: #0072b2; border-color: #0072b2; color: white; }
#filters details[open] summary { outline: 2px solid #0072b2; }
#filters fieldset { position: absolute; top: 100%; left: 0; right: 0; min-width: 0; max-height: 50vh; overflow: auto;
  margin: 0; background: white; border: 1px solid #bbb; box-shadow: 0 4px 10px #0002; }
#filters label { display: inline-block; max-width: 100%; padding: 6px 16px 6px 0; }
#filters output { flex-basis: 100%; color: #555; }
#filters output:empty, #filters:not(:has(:checked)) button { display: none; }

.section { margin-top: 28px; }
.exhibit { margin: 10px 0; }
.exhibit > summary { font-weight: bold; }
figure { margin: 8px 0 24px; }
.scroll { overflow: auto; }
.scroll:has(table) { max-height: 640px; }
.chart svg { display: block; height: auto; }
#viewer label { display: inline-block; max-width: 100%; margin: 8px 12px 0 0; }
#viewer select { max-width: 100%; }

table { border-collapse: collapse; font-size: 14px; border-top: 2px solid; border-bottom: 2px solid; }
th, td { padding: 3px 10px; text-align: left; vertical-align: top; }
th { position: sticky; top: 0; vertical-align: bottom; background: white; box-shadow: inset 0 -1px; }
tbody tr:nth-child(even) { background: #f6f6f6; }
.grouped thead { position: sticky; top: 0; z-index: 1; }
.grouped th { position: static; }
.grouped th[colspan] { text-align: center; }
.grouped th[colspan] + th:not(:empty), .grouped td:nth-child(n + 4):not(.number) { border-left: 1px solid #ddd; }
.grouped th:empty { box-shadow: none; }
.grouped tbody tr:nth-child(odd) { background: white; }
.grouped tr > :first-child { position: sticky; left: 0; }
.grouped td:first-child { background: inherit; min-width: min(15em, 30vw); overflow-wrap: anywhere; }
.scroll:has(.grouped) { isolation: isolate; }
td.number { white-space: nowrap; }
.number { text-align: right; font-variant-numeric: tabular-nums; }

@media (max-width: 600px) { #filters { position: relative; } table { font-size: 13px; } th, td { padding: 3px 6px; } }
@media print { figure { break-inside: avoid; } #filters { position: static; } .scroll:has(table) { max-height: none; } }`;

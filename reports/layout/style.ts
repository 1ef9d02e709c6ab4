/** The page's CSS. Whatever is wider or longer than its place scrolls inside it. */
export const STYLE = `
* { box-sizing: border-box; }
body { font: 16px/1.5 Helvetica, Arial, sans-serif; color: #1d1d1d; background: white; max-width: 1280px;
  margin: 0 auto; padding: 24px 16px; overflow-wrap: break-word; }
h1 { font-size: clamp(21px, 4vw, 30px); line-height: 1.25; margin: 0 0 6px; }
h2 { font-size: 20px; margin: 24px 0 8px; }
summary { cursor: pointer; }
summary h2 { display: inline; }
footer, figcaption, .note { color: #555; font-size: 14px; margin: 8px 0; }
footer { margin-top: 32px; }
header, figcaption { max-width: 1000px; }
a { color: #0072b2; }
sup { line-height: 0; }
.copied { font-size: 0; }
code { font-size: 12px; overflow-wrap: anywhere; }
.findings { margin: 0; padding-left: 22px; }
.findings li { margin: 4px 0; }

.verdict { border-left: 5px solid #8c8c8c; background: #f5f5f5; padding: 10px 14px; margin: 16px 0; font-size: 15px; }
.verdict strong { display: block; font-size: 16px; }
.verdict.clean { border-color: #009e73; background: #f2faf7; }
.verdict.failed, .verdict.inconclusive { border-color: #e69f00; background: #fdf7e6; }
.verdict.violated { border-color: #d55e00; background: #fdf1e9; }

#filters { display: flex; flex-wrap: wrap; gap: 6px; align-items: center; padding: 8px 2px; font-size: 14px; }
#filters details[open] { flex-basis: 100%; min-width: 0; }
#filters summary, button, select { font: inherit; color: inherit; background: white; padding: 4px 10px;
  border: 1px solid #bbb; border-radius: 4px; }
#filters details:has(:checked) summary { background: #0072b2; border-color: #0072b2; color: white; }
#filters details[open] summary { outline: 2px solid #0072b2; }
#filters fieldset { min-width: 0; max-height: 35vh; overflow: auto; margin: 4px 0 0; padding: 0 4px; border: 0; }
#filters label { display: inline-block; max-width: 100%; padding: 4px 16px 4px 0; }
#filters output { flex-basis: 100%; color: #555; }
#notice { color: #d55e00; }
#notice:empty, #filters output:empty, #filters:not(:has(:checked)) button { display: none; }

.section { margin-top: 28px; }
.exhibit { margin: 10px 0; }
.exhibit > summary { font-weight: bold; }
.exhibit .exhibit > summary { font-weight: normal; color: #0072b2; }
figure { margin: 8px 0 20px; }
.downloads { margin: 6px 0 0; }
.downloads button { padding: 2px 8px; cursor: pointer; }
#vg-tooltip-element { max-width: 60vw; overflow-wrap: anywhere; pointer-events: none; }
#vg-tooltip-element table { font-size: 12px; border: 0; }
#vg-tooltip-element td { padding: 1px 3px; }
#vg-tooltip-element td.key { white-space: nowrap; }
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

@media screen {
  :is(th, td).cut, .cut a { color: transparent; }
  :is(th, td).cut { background: repeating-linear-gradient(135deg, white 0 4px, #e4e4e4 4px 5px); }
  figure:has(> .wide) figcaption::before { content: "Scroll sideways for more columns. "; font-weight: bold; }
}
@media screen and (min-width: 900px) {
  #exhibits:has(#filters) { display: grid; grid-template-columns: 200px minmax(0, 1fr); gap: 24px; align-items: start; }
  #filters { position: sticky; top: 0; max-height: 100vh; overflow: auto; margin-top: 24px; }
  #filters > *, #filters label { width: 100%; padding-right: 0; }
  #filters fieldset { max-height: 50vh; }
}
@media (max-width: 600px) { table { font-size: 13px; } th, td { padding: 3px 6px; } }
@media print { figure { break-inside: avoid; } .downloads { display: none; } .scroll:has(table) { max-height: none; } }`;

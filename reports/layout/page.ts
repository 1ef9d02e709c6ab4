// The report as one HTML file that needs no network.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { Results } from "../data/results.js";
import { isInconclusive } from "../data/results.js";
import { escapeHtml, toHtml } from "../tables/formats.js";
import { plural, verdictInWords } from "../tables/verdict.js";
import { type Exhibit, isChart, type Section } from "./contents.js";

/** A longer table starts folded, unless it opens the report; past the second limit only its files have the rest. */
const [MOST_OPEN_ROWS, MOST_ROWS] = [30, 1000];

const STYLE = `
body { font: 15px/1.5 Helvetica, Arial, sans-serif; color: #1d1d1d; background: white; max-width: 1080px; margin: 0 auto; padding: 24px; }
h1 { margin: 0; overflow-wrap: anywhere; } h2 { margin-top: 44px; border-bottom: 1px solid #ddd; }
nav a { margin-right: 16px; } a { color: #0072b2; }
.verdict { border-left: 5px solid #009e73; background: #f2faf7; padding: 12px 16px; margin: 20px 0; }
.verdict.inconclusive { border-color: #e69f00; background: #fdf7e6; }
.verdict.violated { border-color: #d55e00; background: #fdf1e9; } .verdict strong { display: block; font-size: 18px; }
figure { margin: 28px 0; } summary, h3 { font-size: 16px; font-weight: bold; margin: 0 0 8px; } summary { cursor: pointer; }
figcaption, footer, .note { color: #555; font-size: 13px; margin-top: 8px; } .scroll { overflow-x: auto; }
table { border-collapse: collapse; font-size: 13px; border-top: 2px solid; border-bottom: 2px solid; }
th { border-bottom: 1px solid; } th, td { padding: 3px 10px; text-align: left; vertical-align: top; } tbody tr:nth-child(even) { background: #f6f6f6; }
.number { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
@media print { figure { break-inside: avoid; } nav { display: none; } }`;

/** One chart at a time, so that the page stays responsive. */
const SCRIPT = `
(async () => {
  for (const place of document.querySelectorAll(".chart")) {
    await vegaEmbed(place, JSON.parse(place.nextElementSibling.textContent), { renderer: "svg", actions: false });
    await new Promise((resume) => setTimeout(resume));
  }
  document.body.dataset.drawn = "true";
})();`;

function libraryScript(name: string): string {
  const source = readFileSync(join(dirname(createRequire(import.meta.url).resolve(name)), `${name}.min.js`), "utf8");
  return `<script>${source.replace(/\/\/# sourceMappingURL=\S+/, "").replace(/<\/script/gi, "<\\/script")}</script>`;
}

function figureOf(exhibit: Exhibit, isFirstSection: boolean): string {
  const [title, name] = [exhibit.title, exhibit.name].map(escapeHtml);
  const files = isChart(exhibit) ? `charts/${name}.{pdf,svg,vl.json}` : `tables/${name}.{tex,md,csv}`;
  const caption = `<figcaption>${escapeHtml(exhibit.caption)} <code>${files}</code></figcaption>`;
  if (isChart(exhibit)) {
    const spec = JSON.stringify(exhibit.spec).replaceAll("<", "\\u003c");
    return `<figure><h3>${title}</h3><div class="scroll"><div class="chart"></div><script type="application/json">${spec}</script></div>${caption}</figure>`;
  }
  const { rows } = exhibit;
  const cut =
    rows.length > MOST_ROWS ? `<p class="note">The files hold ${plural(rows.length - MOST_ROWS, "more row")}.</p>` : "";
  const table = `<div class="scroll">${toHtml({ ...exhibit, rows: rows.slice(0, MOST_ROWS) })}</div>${cut}`;
  const isOpen = isFirstSection || rows.length <= MOST_OPEN_ROWS;
  return `<figure>${isOpen ? `<h3>${title}</h3>${table}` : `<details><summary>${title} (${rows.length} rows)</summary>${table}</details>`}${caption}</figure>`;
}

function provenance({ manifest }: Results): string {
  if (!manifest) return "The folder has no manifest.";
  const { centralpath, versions, study, reproducible, shard } = manifest;
  const part = shard ? ` This is shard ${shard.index} of ${shard.count}.` : "";
  const bytes = reproducible
    ? "The command verify gives the same bytes on any machine."
    : "These results are not reproducible to the byte.";
  return `centralpath ${centralpath}, code ${versions.code}, seed ${study.seed}, ${study.kernels} kernels. ${bytes}${part}`;
}

/** The text of report.html, with the data and the chart libraries inside it. */
export function pageOf(results: Results, sections: readonly Section[]): string {
  const [headline, ...sentences] = verdictInWords(results.runs).map(escapeHtml);
  const name = escapeHtml(results.name);
  const isViolated = results.runs.some(({ violations }) => violations);
  const tone = isViolated ? " violated" : results.runs.some(isInconclusive) ? " inconclusive" : "";
  const body = sections.map(({ title, exhibits }, at) => {
    const heading = at > 0 ? `<h2>${escapeHtml(title)}</h2>` : "";
    return `<section id="section-${at}">${heading}${exhibits.map((exhibit) => figureOf(exhibit, at === 0)).join("\n")}</section>`;
  });
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>${name} · centralpath</title><link rel="icon" href="data:,"><style>${STYLE}</style></head>
<body><h1>${name}</h1>
<nav>${sections.map(({ title }, at) => `<a href="#section-${at}">${escapeHtml(title)}</a>`).join("")}</nav>
<p class="verdict${tone}"><strong>${headline}</strong> ${sentences.join(" ")}</p>
${body.join("\n")}
<footer>${escapeHtml(provenance(results))}</footer>
${["vega", "vega-lite", "vega-embed"].map(libraryScript).join("\n")}
<script>${SCRIPT}</script></body></html>
`;
}

// The report as one HTML file that needs no network: the question, what was found, and then the exhibits.

import { readFileSync } from "node:fs";
import { packagePath } from "../../experiments/installation/installation.js";
import { plural } from "../../formats/text/plural.js";
import { buildOf } from "../charts/libraries.js";
import { distinct, type Results } from "../data/results.js";
import { escapeHtml, htmlText } from "../tables/formats.js";
import type { Section } from "./contents.js";
import { filtersHtml } from "./filters.js";
import { licenceComment } from "./licences.js";
import { EXHIBIT_KEY, linkTo } from "./links.js";
import { isFailure, outcomeOf } from "./outcome.js";
import { MOST_PAGE_RUNS, packedData } from "./page-data.js";
import { sectionsHtml } from "./sections.js";
import { setUpHtml, setUpOf } from "./set-up.js";
import { STYLE } from "./style.js";

/** Any further findings start folded. */
const MOST_FINDINGS = 5;

const LIBRARIES = ["vega", "vega-lite", "vega-embed"];
/** The PDFs beside the page embed this. */
const FONT = "dejavu-fonts-ttf";

const VIEWER = `<details class="section" id="viewer"><summary><h2>One run, step by step</h2></summary>
<label>Method <select name="method"></select></label><label>Problem <select name="problem"></select></label>
<div id="run"></div></details>`;

function sourceOf(path: string): string {
  return readFileSync(path, "utf8")
    .replace(/\/\/# sourceMappingURL=\S+/, "")
    .replace(/<\/script/gi, "<\\/script");
}

function libraryScript(name: string): string {
  return `<script>${sourceOf(buildOf(name))}</script>`;
}

function provenance({ manifest }: Results): string {
  if (!manifest) return "The folder has no manifest.";
  const { centralpath, versions, study, reproducible, shard } = manifest;
  const part = shard ? ` This is shard ${shard.index} of ${shard.count}.` : "";
  const bytes = reproducible
    ? "The command “centralpath verify” repeats these runs, and gets the same numbers on any machine."
    : "Another machine may get slightly different numbers.";
  return `centralpath ${centralpath}, code ${versions.code}, seed ${study.seed}, ${study.kernels} kernels. ${bytes}${part}`;
}

function findingsHtml(findings: readonly string[]): string {
  const list = (sentences: readonly string[]): string =>
    `<ul class="findings">${sentences.map((sentence) => `<li>${htmlText(sentence)}</li>`).join("")}</ul>`;
  const rest = findings.slice(MOST_FINDINGS);
  const more = `<details><summary class="note">${plural(rest.length, "more finding")}</summary>${list(rest)}</details>`;
  return list(findings.slice(0, MOST_FINDINGS)) + (rest.length > 0 ? more : "");
}

function opening(results: Results, findings: readonly string[]): string {
  const { name, runs, manifest } = results;
  const question = manifest?.study.question;
  const [methods, problems] = (["method", "problem"] as const).map((noun) =>
    plural(distinct(runs, (run) => run[noun]).length, noun),
  );
  const { tone, headline, totals, notes, bounds } = outcomeOf(runs, manifest?.study.measures);
  const failed = runs.filter((run) => isFailure(run, manifest?.study.measures)).length;
  const list =
    failed > 0
      ? ` <a href="${linkTo(EXHIBIT_KEY, "tables/failed-runs")}">See the ${plural(failed, "failed run")}.</a>`
      : "";
  const verdict = `<p class="verdict ${tone}"><strong>${escapeHtml(headline)}</strong> ${htmlText([totals, ...notes].join(" "))}${list}</p>`;
  const found = findingsHtml([...findings, ...bounds]);
  return `<h1>${escapeHtml(question ?? name)}</h1>
<p class="note">${question ? `The study ${escapeHtml(name)}` : "This study"} runs ${methods} on ${problems}.</p>
<h2>What was found</h2>
${tone === "violated" ? verdict + found : found + verdict}`;
}

/** The text of report.html, with the data and the chart libraries inside it. */
export async function pageOf(results: Results, findings: readonly string[], sections: Section[]): Promise<string> {
  const hasViewer = results.runs.length <= MOST_PAGE_RUNS;
  const main = `<p id="notice" role="status"></p><main>${sectionsHtml(sections, { hasFiles: true, hasViewer })}</main>`;
  const body = hasViewer
    ? `<div id="exhibits">${filtersHtml(results.runs)}<div>${main}${VIEWER}</div></div><script id="data" type="text/plain">${await packedData(results)}</script>`
    : `${main}<p class="note">A page has no filters for more than ${plural(MOST_PAGE_RUNS, "run")}.</p>`;
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(results.name)} · centralpath</title><link rel="icon" href="data:,"><style>${STYLE}</style></head>
<body><header>${opening(results, findings)}${setUpHtml(setUpOf(results))}</header>
${body}
<footer>${escapeHtml(provenance(results))}</footer>
${licenceComment(["jsep", ...LIBRARIES, "csv-stringify", FONT])}
${LIBRARIES.map(libraryScript).join("\n")}
<script type="module">${sourceOf(packagePath("dist", "page.js"))}</script></body></html>
`;
}

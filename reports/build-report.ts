// From a result folder to its report.html, charts/ and tables/.

import { join } from "node:path";
import { REPORT, refuseUnlessOnlyReport, replaceFiles } from "../experiments/folder/report-files.js";
import { writeWhole } from "../experiments/folder/whole-file.js";
import { toPdf, toSvg } from "./charts/render.js";
import { readCommonProblems } from "./data/common-problems.js";
import { joinedFiles } from "./data/joined-files.js";
import type { Results } from "./data/results.js";
import { readResults } from "./data/results.js";
import { contentsOf, isChart } from "./layout/contents.js";
import { findingsOf } from "./layout/findings.js";
import { pageOf } from "./layout/page.js";
import { setUpLatex, setUpOf } from "./layout/set-up.js";
import { terminalSummary } from "./layout/terminal-summary.js";
import { toCsv, toMarkdown } from "./tables/formats.js";
import { toLatex } from "./tables/latex.js";

interface Report {
  readonly path: string;
  /** The verdict as plain text. */
  readonly summary: string;
  readonly hasViolations: boolean;
}

/** Writes a folder's report from its result files alone, in place of any earlier one. */
export async function buildReport(folder: string, warn?: (message: string) => void): Promise<Report> {
  return writeReport(await readResults(folder, warn), folder);
}

/** Writes to `out` one report on the problems that the folders have in common. */
export async function compareFolders(
  folders: readonly string[],
  out: string,
  warn?: (message: string) => void,
): Promise<Report> {
  refuseUnlessOnlyReport(out);
  const results = await (folders.length > 1 ? readCommonProblems(folders, warn) : readResults(folders[0], warn));
  const report = await writeReport(results, out);
  replaceFiles(out, new Map(folders.length > 1 ? joinedFiles(folders, results.runs) : []));
  return report;
}

async function writeReport(results: Results, folder: string): Promise<Report> {
  const sections = await contentsOf(results);
  const exhibits = sections.flatMap((section) => section.exhibits);
  const [charts, tables] = [new Map<string, string | Buffer>(), new Map<string, string>()];
  for (const exhibit of exhibits) {
    const { name, title } = exhibit;
    if (isChart(exhibit)) {
      const svg = await toSvg(exhibit.spec);
      charts
        .set(`${name}.vl.json`, `${JSON.stringify(exhibit.spec)}\n`)
        .set(`${name}.svg`, svg)
        .set(`${name}.pdf`, await toPdf(svg, title));
    } else
      tables
        .set(`${name}.md`, toMarkdown(exhibit))
        .set(`${name}.csv`, toCsv(exhibit))
        .set(`${name}.tex`, toLatex(exhibit));
  }
  const setUp = setUpOf(results);
  let stem = "set-up";
  while (exhibits.some(({ name }) => name.toLowerCase() === stem)) stem += "-text";
  tables.set(`${stem}.txt`, `${setUp.join("\n\n")}\n`).set(`${stem}.tex`, setUpLatex(setUp));
  replaceFiles(join(folder, REPORT.charts), charts);
  replaceFiles(join(folder, REPORT.tables), tables);
  const findings = findingsOf(results, sections);
  const path = join(folder, REPORT.page);
  writeWhole(path, await pageOf(results, findings, sections));
  return {
    path,
    summary: terminalSummary(results, findings),
    hasViolations: results.runs.some(({ violations }) => violations),
  };
}

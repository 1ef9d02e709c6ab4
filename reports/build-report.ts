// From a result folder to its report.html, charts/ and tables/.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { writeWhole } from "../experiments/folder/ownership.js";
import { withFile } from "../generators/formats/text.js";
import { toPdf, toSvg } from "./charts/render.js";
import { readResults } from "./data/results.js";
import { contentsOf, isChart } from "./layout/contents.js";
import { pageOf } from "./layout/page.js";
import { terminalSummary } from "./layout/terminal-summary.js";
import { toCsv, toMarkdown } from "./tables/formats.js";
import { toLatex } from "./tables/latex.js";

/** Lists what the last report wrote, so that the next removes that and none of a user's own files. */
const INVENTORY = ".generated";

interface Report {
  readonly path: string;
  /** The verdict as plain text. */
  readonly summary: string;
  readonly hasViolations: boolean;
}

function replaceFiles(folder: string, files: Map<string, string | Buffer>): void {
  withFile(folder, () => mkdirSync(folder, { recursive: true }));
  const inventory = join(folder, INVENTORY);
  const earlier = existsSync(inventory) ? readFileSync(inventory, "utf8").split("\n") : [];
  for (const name of earlier)
    if (/^[^.].*\.\w+$/.test(basename(name))) rmSync(join(folder, basename(name)), { force: true });
  writeFileSync(inventory, [...files.keys()].join("\n"));
  for (const [name, contents] of files) writeFileSync(join(folder, name), contents);
}

/** Writes a folder's report from its result files alone, in place of any earlier one. */
export async function buildReport(folder: string, warn?: (message: string) => void): Promise<Report> {
  const results = await readResults(folder, warn);
  const sections = await contentsOf(results);
  const [charts, tables] = [new Map<string, string | Buffer>(), new Map<string, string>()];
  for (const exhibit of sections.flatMap(({ exhibits }) => exhibits)) {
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
  replaceFiles(join(folder, "charts"), charts);
  replaceFiles(join(folder, "tables"), tables);
  const path = join(folder, "report.html");
  writeWhole(path, pageOf(results, sections));
  return {
    path,
    summary: terminalSummary(results.runs),
    hasViolations: results.runs.some(({ violations }) => violations),
  };
}

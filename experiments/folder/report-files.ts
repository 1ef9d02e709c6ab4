import { existsSync, mkdirSync, readdirSync, readFileSync, rmdirSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { withFile } from "../../formats/text/text.js";
import { InputError } from "../../solver/errors/errors.js";
import { writeWhole } from "./whole-file.js";
// The files that a report adds to a result folder. They follow from the others, so they may always be removed.

/** The report's page, and its folders of charts and tables. */
export const REPORT = { page: "report.html", charts: "charts", tables: "tables" } as const;

/** Lists what the last report wrote, so that the next removes that and none of a user's own files. */
const INVENTORY = ".generated";

/** Removes the files that `replaceFiles` last wrote to a folder, and the folder if that empties it. */
export function removeGenerated(folder: string): void {
  const inventory = join(folder, INVENTORY);
  if (!existsSync(inventory)) return;
  for (const name of readFileSync(inventory, "utf8").split(/\r?\n/))
    if (/^[^.].*\.\w+$/.test(basename(name))) rmSync(join(folder, basename(name)), { force: true });
  rmSync(inventory);
  if (readdirSync(folder).length === 0) rmdirSync(folder);
}

/** Writes the files of one of the report's folders, in place of those of the last report. */
export function replaceFiles(folder: string, files: ReadonlyMap<string, string | Buffer>): void {
  removeGenerated(folder);
  withFile(folder, () => mkdirSync(folder, { recursive: true }));
  writeWhole(join(folder, INVENTORY), [...files.keys()].join("\n"));
  for (const [name, contents] of files) writeWhole(join(folder, name), contents);
}

/** Removes all that a report wrote to a result folder. */
export function removeReport(folder: string): void {
  rmSync(join(folder, REPORT.page), { force: true });
  for (const name of [REPORT.charts, REPORT.tables]) removeGenerated(join(folder, name));
}

/** Whether the folder is a report on several others. That lists its joined runs.csv as generated. */
export function isComparison(folder: string): boolean {
  const inventory = join(folder, INVENTORY);
  return existsSync(inventory) && readFileSync(inventory, "utf8").includes("runs.csv");
}

/** Throws unless the folder is absent, is empty, or holds a report and no results. */
export function refuseUnlessOnlyReport(folder: string): void {
  const names = existsSync(folder) ? withFile(folder, () => readdirSync(folder)).filter((name) => name[0] !== ".") : [];
  const isReport =
    existsSync(join(folder, REPORT.tables, INVENTORY)) && (isComparison(folder) || !names.includes("runs.csv"));
  if (names.length > 0 && !isReport)
    throw InputError.at(folder, undefined, "this folder holds results or other files: give an empty or a new one");
}

// From the journal to the CSV files, in plan order, one run at a time.

import {
  closeSync,
  copyFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { stringify } from "csv-stringify/sync";
import { isSolved } from "../../solver/check/verdict.js";
import type { Run } from "../planning/plan.js";
import type { Shard } from "../planning/shards.js";
import type { Versions } from "../planning/versions.js";
import type { Study } from "../study/study.js";
import { CLAIM_COLUMNS, ITERATION_COLUMNS, TIMING_COLUMNS, type TimingCells } from "./columns.js";
import type { Compiled } from "./compiled.js";
import { csvText } from "./csv.js";
import type { Journal } from "./journal.js";
import type { RunRecord } from "./journal-line.js";
import { INPUTS, MANIFEST, manifestText, readManifest } from "./manifest.js";
import { runColumns } from "./parameter-columns.js";
import { isPassingFault } from "./passing-fault.js";
import { removeReport } from "./report-files.js";
import { rowOf } from "./rows.js";
import { publishSolutions } from "./solutions.js";
import { draftOf, makeWhole, publish, writeWhole } from "./whole-file.js";

/** The CSV files of a result folder. */
export const FILES = { runs: "runs.csv", iterations: "iterations.csv", claims: "claims.csv", timings: "timings.csv" };
/** The folder with the output of each run of an outside program. */
const LOGS = "logs";
/** Characters gathered for one write: few system calls, and little memory however large the study. */
const FLUSH_LENGTH = 1 << 16;

/** A file that takes its name only once it is whole. */
class Draft {
  readonly path: string;
  private readonly descriptor: number;
  private pending: string;

  constructor(
    readonly target: string,
    columns: readonly string[],
  ) {
    this.path = draftOf(target);
    this.descriptor = openSync(this.path, "w");
    this.pending = csvText([columns]);
  }

  add(text: string): void {
    this.pending += text;
    if (this.pending.length > FLUSH_LENGTH) this.flush();
  }

  flush(): void {
    writeFileSync(this.descriptor, this.pending);
    this.pending = "";
  }

  discard(): void {
    closeSync(this.descriptor);
    rmSync(this.path, { force: true });
  }
}

/** The journal's key for a run's timing. Other timing settings repeat the timing, and not the run. */
export function timingKey({ key }: Run, { timing }: Study): string {
  return `${key} ${JSON.stringify(timing)}`;
}

/** A run's cells of timings.csv. One that failed in the timing pass has no time, unless it stopped short both times. */
function timingOf(record: RunRecord, timed: RunRecord): TimingCells {
  const { status, message } = timed.cells;
  const hasFailed = timed !== record && status && (isSolved(record.cells) || timed.timing.seconds === undefined);
  return hasFailed ? { mode: "tinybench", failure: status, note: message } : timed.timing;
}

/** A run's lines with all of today's columns. The journal of an earlier release lacks the last ones. */
function padded(text: string, width: number): string {
  const line = text.slice(0, text.indexOf("\n"));
  // Without quotes the commas tell the width, and a parser is slow to set up.
  if (text === "" || (!line.includes('"') && line.split(",").length === width)) return text;
  const [first]: string[][] = parse(text, { to: 1 });
  const missing = Array(width - (first?.length ?? width)).fill("");
  return missing.length > 0 ? stringify(parse(text).map((cells: string[]) => [...cells, ...missing])) : text;
}

/** Whatever git made of its line ends; nothing if the file is absent. */
function contentsOf(path: string): string {
  return existsSync(path) ? readFileSync(path, "latin1").replaceAll("\r\n", "\n") : "";
}

/** Whether the folder's report would stay the same. A run that was done again shows in the timings. */
function keepsReport(folder: string, study: Study, drafts: readonly Draft[]): boolean {
  try {
    const isSameStudy = JSON.stringify(readManifest(folder).study) === JSON.stringify(study);
    return isSameStudy && drafts.every(({ path, target }) => contentsOf(path) === contentsOf(target));
  } catch {
    return false;
  }
}

/** Whether each row of the old CSV text is in the new one, which may have gained rows and columns. */
function keepsRows(old: string, fresh: string): boolean {
  try {
    const [before, after]: string[][][] = [old, fresh].map((text) => parse(text));
    const places = before[0].map((column) => after[0].indexOf(column));
    const kept = new Set(after.map((cells) => JSON.stringify(places.map((at) => cells[at]))));
    return before.every((cells) => kept.has(JSON.stringify(cells)));
  } catch {
    return false;
  }
}

/** Keeps the present result files in a folder of their own if the new ones would lose or change a row. */
function archiveIfSuperseded(folder: string, newRuns: string): string | undefined {
  if (!existsSync(join(folder, FILES.runs))) return undefined;
  const [old, fresh] = [join(folder, FILES.runs), newRuns].map(contentsOf);
  if (old === fresh || keepsRows(old, fresh)) return undefined;
  mkdirSync(join(folder, "previous"), { recursive: true });
  const archive = join(
    folder,
    "previous",
    String(1 + Math.max(0, ...readdirSync(join(folder, "previous")).map((name) => Number(name) || 0))),
  );
  mkdirSync(archive);
  for (const name of [...Object.values(FILES), MANIFEST])
    if (existsSync(join(folder, name))) makeWhole(join(archive, name), (to) => copyFileSync(join(folder, name), to));
  if (existsSync(join(folder, INPUTS)))
    makeWhole(join(archive, INPUTS), (to) => cpSync(join(folder, INPUTS), to, { recursive: true }));
  return archive;
}

function keepLog(folder: string, { id }: Run, log: string): void {
  const path = join(folder, LOGS, `${id}.log`);
  mkdirSync(join(folder, LOGS), { recursive: true });
  if (!existsSync(path) || readFileSync(path, "utf8") !== log) writeWhole(path, log);
}

/** claims.csv has the rest. */
const MOST_BROKEN = 3;

/** Writes the CSV files and the manifest. The journal must hold every one of the runs. */
export function compileResults(
  folder: string,
  study: Study,
  runs: readonly Run[],
  journal: Journal,
  versions: Versions,
  shard?: Shard,
): Compiled {
  const columns = runColumns(study);
  const drafts = [
    new Draft(join(folder, FILES.iterations), ITERATION_COLUMNS),
    new Draft(join(folder, FILES.claims), CLAIM_COLUMNS),
    new Draft(join(folder, FILES.timings), TIMING_COLUMNS),
    new Draft(
      join(folder, FILES.runs),
      columns.map(({ name }) => name),
    ),
  ];
  const [iterations, claims, timings, rows] = drafts;
  const statuses: Record<string, number> = {};
  const passingFaults: string[] = [];
  const timingNotes: string[] = [];
  const withSolution: Run[] = [];
  const broken = new Map<string, string>();
  const applied = new Set<string>();
  let [violations, inconclusive] = [0, 0];
  try {
    for (const run of runs) {
      const record = journal.get(run.key, study.timeLimit ?? Infinity);
      if (!record) throw new Error(`the journal lacks run ${run.id}`);
      if (record.hasSolution) withSolution.push(run);
      const row = rowOf(study, run, record.cells);
      const timed = journal.get(timingKey(run, study)) ?? record;
      const timing = { ...row, ...timingOf(record, timed) };
      if (timing.note) timingNotes.push(String(timing.note));
      const fault = [record.cells, timed.cells].find(isPassingFault);
      if (fault) passingFaults.push(String(fault.message));
      rows.add(csvText([columns.map(({ cellOf }) => cellOf(row))]));
      timings.add(csvText([TIMING_COLUMNS.map((column) => timing[column])]));
      for (const piece of record.trace) iterations.add(padded(piece, ITERATION_COLUMNS.length));
      claims.add(padded(record.claims, CLAIM_COLUMNS.length));
      if (record.log !== undefined) keepLog(folder, run, record.log);
      statuses[String(row.status)] = (statuses[String(row.status)] ?? 0) + 1;
      for (const theorem of record.applied ?? []) applied.add(theorem);
      violations += Number(row.violations ?? 0);
      for (const [, claim, , , , count, step] of (row.violations ? parse(record.claims) : []) as string[][])
        if (Number(count) > 0 && !broken.has(claim) && broken.size < MOST_BROKEN)
          broken.set(claim, `"${claim}" fails${step ? ` at step ${step}` : ""} of ${row.solver} on ${row.problem}`);
      inconclusive += Number(row.inconclusive ?? Number(row.audited_iterations) < Number(row.iterations));
    }
    for (const draft of drafts) draft.flush();
    const archive = archiveIfSuperseded(folder, rows.path);
    if (!keepsReport(folder, study, [rows, timings])) removeReport(folder);
    publishSolutions(folder, withSolution, archive);
    for (const { path, target } of drafts) publish(path, target);
    // Git must not change a line end here, since the inputs are known by their hashes.
    if (!existsSync(join(folder, ".gitattributes"))) writeWhole(join(folder, ".gitattributes"), "* -text\n");
    writeWhole(join(folder, MANIFEST), manifestText(study, versions, shard));
    const counts = { runs: runs.length, statuses, violations, inconclusive, applied: [...applied] };
    return { folder, ...counts, broken: [...broken.values()], passingFaults, timingNotes, archive };
  } finally {
    for (const draft of drafts) draft.discard();
  }
}

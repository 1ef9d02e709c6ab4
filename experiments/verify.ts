// Computes the runs of a result folder again, from its manifest, and compares them with its CSV files.
import { createHash, type Hash } from "node:crypto";
import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { ITERATION_COLUMNS, RUN_COLUMNS } from "./folder/columns.js";
import { FILES } from "./folder/compile.js";
import { csvText, unguarded } from "./folder/csv.js";
import { readManifest, storedStudy } from "./folder/manifest.js";
import { linesIn, readRows } from "./folder/read-csv.js";
import { rowOf } from "./folder/rows.js";
import type { Run } from "./planning/plan.js";
import { planStudy } from "./planning/plan-study.js";
import type { Library } from "./plugins/catalogue.js";
import type { StudyOptions } from "./running/options.js";
import { runAll } from "./running/pool.js";
import { sha256 } from "./study/hash.js";
import { inputsOf } from "./study/study.js";

interface Verification {
  readonly checked: number;
  /** Runs that met the time limit, then or now, and so cannot be compared. */
  readonly skipped: number;
  /** The first in plan order. */
  readonly difference?: string;
}

/** A hash of each run's lines; those of a run that is not planned go under its id all the same. */
async function traceHashes(path: string): Promise<Map<string, string>> {
  const hashes = new Map<string, string>();
  let open: { id: string; hash: Hash } | undefined;
  const close = (): void => void (open && hashes.set(open.id, (hashes.get(open.id) ?? "") + open.hash.digest("hex")));
  for await (const line of linesIn(path)) {
    const id = line.slice(0, line.indexOf(","));
    if (open?.id !== id) {
      close();
      open = { id: Buffer.from(id).toString(), hash: createHash("sha256") };
    }
    open.hash.update(`${line}\n`);
  }
  close();
  return hashes;
}

function cellDifference(
  columns: readonly string[],
  stored: (string | undefined)[],
  fresh: string[],
): string | undefined {
  const at = columns.findIndex((_, index) => stored[index] !== undefined && stored[index] !== fresh[index]);
  return at < 0 ? undefined : `${columns[at]} is "${stored[at]}" in the file and "${fresh[at]}" now`;
}

async function traceDifference(path: string, id: string, trace: string): Promise<string> {
  const fresh = trace.split("\n").slice(0, -1);
  let [number, seen] = [0, 0];
  for await (const line of linesIn(path)) {
    number++;
    if (!line.startsWith(`${id},`) || line === fresh[seen++]) continue;
    const [[stored = []], [now = []]] = [line, fresh[seen - 1] ?? ""].map((text) =>
      parse(text, { relax_quotes: true }),
    );
    return `${path}, line ${number}: ${cellDifference(ITERATION_COLUMNS, stored, now) ?? "the line has changed"}`;
  }
  return `${path}: it has ${seen} rows of the run, and there are ${fresh.length} now`;
}

/** Compares all runs, or `sample` of them, to the byte. It writes nothing. */
export async function verifyFolder(
  folder: string,
  library: Library,
  options: StudyOptions & { readonly sample?: number },
): Promise<Verification> {
  const { workers = availableParallelism(), sample, signal, onProgress, onWarning } = options;
  const manifest = readManifest(folder);
  const { study } = manifest;
  for (const { name } of study.plugins) onWarning?.(`running the folder's copy of the plug-in ${name}`);
  const { runs, versions, bytesOf } = planStudy(storedStudy(folder, study), library, folder, manifest.shard);
  for (const input of inputsOf(study)) bytesOf(input);
  if (versions.code !== manifest.versions.code)
    onWarning?.(`the folder was written by other code (centralpath ${manifest.centralpath})`);
  if (!manifest.reproducible) onWarning?.("OpenBLAS and external solvers may give other bits on another machine");

  const [runsPath, tracePath] = [join(folder, FILES.runs), join(folder, FILES.iterations)];
  const rows = readRows(runsPath, { required: ["run_id", "status"], numeric: [] });
  const misplaced = Array.from({ length: Math.max(rows.length, runs.length) }).findIndex(
    (_, at) => rows[at]?.run_id !== runs[at]?.id,
  );
  if (misplaced >= 0) {
    const [found, planned] = [rows[misplaced]?.run_id, runs[misplaced]?.id].map((id) => id ?? "no run");
    return {
      checked: 0,
      skipped: 0,
      difference: `${runsPath}, line ${misplaced + 2}: it has ${found} where the manifest plans ${planned}`,
    };
  }
  if (!existsSync(tracePath)) return { checked: 0, skipped: 0, difference: `${tracePath} is missing` };
  const hashes = await traceHashes(tracePath);
  const positions = new Map(runs.map((run, at) => [run, at]));
  // Ids are hashes, so the least of them are a fair sample, and the same one every time.
  const sampled = sample === undefined ? runs : runs.toSorted((a, b) => (a.id < b.id ? -1 : 1)).slice(0, sample);
  const chosen = sampled.filter((run) => rows[positions.get(run) ?? 0].status !== "time-limit");

  let [done, checked] = [0, 0];
  let first: { at: number; run: Run; cause?: string; trace: string } | undefined;
  onProgress?.({ pass: "solving", done, total: chosen.length });
  await runAll({ study, folder, workers, signal }, "run", chosen, (run, { cells, trace }) => {
    onProgress?.({ pass: "solving", done: ++done, total: chosen.length });
    if (cells.status === "time-limit") return;
    checked++;
    const at = positions.get(run) ?? 0;
    const row = rowOf(study, run, cells);
    const [fresh] = parse(csvText([RUN_COLUMNS.map((column) => row[column])]));
    const stored = RUN_COLUMNS.map((column) => (column in rows[at] ? String(rows[at][column] ?? "") : undefined));
    const cause = cellDifference(RUN_COLUMNS, stored, fresh.map(unguarded));
    const differs = cause || (hashes.get(run.id) ?? sha256("")) !== sha256(trace);
    if (differs && at < (first?.at ?? Infinity)) first = { at, run, cause, trace };
  });
  const counts = { checked, skipped: sampled.length - checked };
  if (!first) return counts;
  const place = first.cause
    ? `${runsPath}, line ${first.at + 2}: ${first.cause}`
    : await traceDifference(tracePath, first.run.id, first.trace);
  return {
    ...counts,
    difference: `${place} (run ${first.run.id}: ${rows[first.at].solver} on ${rows[first.at].problem})`,
  };
}

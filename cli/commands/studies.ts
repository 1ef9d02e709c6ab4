// The commands that work on result folders.

import * as library from "../../api/library.js";
import { type ExperimentOptions, type ExperimentResult, reporter } from "../../api/run-experiment.js";
import { Journal } from "../../experiments/folder/journal.js";
import { mergeShards } from "../../experiments/merge.js";
import type { PlannedStudy } from "../../experiments/planning/plan-study.js";
import type { Shard } from "../../experiments/planning/shards.js";
import { prepareStudy } from "../../experiments/prepare-study.js";
import { runStudy } from "../../experiments/run-study.js";
import { type fillJournal, missingRuns } from "../../experiments/running/fill-journal.js";
import { fillOnCluster, runClusterTask } from "../../experiments/slurm.js";
import { isToBeFound } from "../../experiments/study/study.js";
import { plural } from "../../formats/text/plural.js";
import { InputError } from "../../solver/errors/errors.js";
import { incomplete } from "../terminal/incomplete.js";
import { interruptible } from "../terminal/interruptible.js";
import { inlineLess, optimiseOnlyHotCode } from "../terminal/optimiser.js";
import { EXIT, escapeControls, print, warn } from "../terminal/output.js";

type RunFlags = ExperimentOptions & {
  readonly dryRun?: boolean;
  readonly slurm?: boolean;
  readonly mustHunt?: boolean;
};

function sizeOf(planned: PlannedStudy, fresh?: boolean): string {
  const { study, runs, folder } = planned;
  if (study.hunts && study.sources.some(isToBeFound)) {
    const evaluations = study.hunts.reduce((total, hunt) => total + hunt.evaluations, 0);
    return `${study.name}: up to ${evaluations} evaluations (hunts: ${study.hunts.length}), and then at least ${plural(runs.length, "run")}, in ${folder}`;
  }
  const left = fresh ? runs.length : missingRuns(planned, new Journal(folder)).unsolved.length;
  const unsupported = runs.filter(({ isSupported }) => !isSupported).length;
  const problems = study.sources.reduce((total, { instances }) => total + instances, 0);
  const counts = `${plural(runs.length, "run")} (problems: ${problems}, solvers: ${study.solvers.length}, unsupported runs: ${unsupported})`;
  return `${study.name}: ${counts}; ${runs.length - left} done, ${left} to do, in ${folder}`;
}

function printPlan(planned: PlannedStudy, fresh?: boolean): void {
  const { sources, solvers } = planned.study;
  print("Problems");
  for (const source of sources)
    print(`  ${"file" in source ? source.file.name : source.family} n=${source.n} × ${source.instances}`);
  print("Solvers");
  const supported = new Set(planned.runs.filter(({ isSupported }) => isSupported).map(({ solver }) => solver));
  for (const [at, { label, goal }] of solvers.entries())
    print(`  ${label}, to ${goal.kind} ${goal.value.toExponential()}${supported.has(at) ? "" : " (nothing to solve)"}`);
  print(sizeOf(planned, fresh));
}

function printOutcome({
  folder,
  statuses,
  violations,
  broken,
  inconclusive,
  passingFaults,
  timingNotes,
  archive,
  report,
  summary,
}: ExperimentResult): void {
  if (archive) warn(`these results replace others, which are kept in ${archive}`);
  if (statuses.error) warn(`${statuses.error} of the runs ended in an error: see the column message in runs.csv`);
  if (timingNotes.length > 0)
    warn(`the time of ${timingNotes.length} of the runs is missing or replaced: see the column note in timings.csv`);
  print(
    summary ??
      [
        ...Object.entries(statuses),
        ["violations", violations],
        ...(inconclusive ? [["inconclusive", inconclusive]] : []),
      ]
        .map(([name, count]) => `${count} ${name}`)
        .join(", "),
  );
  if (!summary) for (const line of broken) print(escapeControls(line));
  print(report ? `Report: ${report}` : `Results: ${folder}`);
  if (passingFaults.length > 0)
    incomplete("the study", passingFaults, "Run it again, without --fresh, to retry only what is missing");
  if (violations > 0) process.exitCode = EXIT.failed;
}

const onCluster: typeof fillJournal = (...study) => fillOnCluster(...study, (message) => warn(message, "slurm"));

/** `centralpath run` and `hunt`: runs or resumes a study, here or on Slurm. */
export async function run(config: string, { dryRun, slurm, report, mustHunt, ...flags }: RunFlags): Promise<void> {
  if (slurm && flags.shard) throw new InputError("--slurm makes its own shards: leave out --shard");
  const planned = prepareStudy(config, library, { ...flags, onWarning: warn });
  if (mustHunt && !planned.study.hunts)
    throw InputError.at(config, undefined, "there is nothing to hunt: add a line such as `hunt: { n: [100, 1000] }`");
  if (slurm && planned.study.sources.some(isToBeFound))
    throw new InputError("a hunt runs on one machine: leave out --slurm");
  if (dryRun) return printPlan(planned, flags.fresh);
  process.stderr.write(`${sizeOf(planned, flags.fresh)}\n`);
  inlineLess();
  await interruptible(
    async (options) => {
      const finish = reporter({ report: report && !flags.shard });
      printOutcome(await runStudy(planned, { ...flags, ...options }, finish, slurm ? onCluster : undefined));
    },
    ` Finished runs are kept: the same command${flags.fresh ? ", without --fresh," : ""} resumes.`,
  );
}

/** `centralpath merge`: joins shard folders into one result folder. */
export async function merge(folders: string[], { out, report }: { out: string; report: boolean }): Promise<void> {
  printOutcome(await mergeShards(folders, library, out, reporter({ report }), warn));
}

/** `centralpath report`: rebuilds a folder's report from its files, or compares several folders. */
export async function report(folders: string[], { out }: { out?: string }): Promise<void> {
  if (folders.length > 1 && !out) throw new InputError("a comparison needs a folder of its own: add --out DIR");
  optimiseOnlyHotCode();
  const { buildReport, compareFolders } = await import("../../reports/build-report.js");
  const { path, summary, hasViolations } = await (out
    ? compareFolders(folders, out, warn)
    : buildReport(folders[0], warn));
  print(`${summary}\nReport: ${path}`);
  if (hasViolations) process.exitCode = EXIT.failed;
}

/** The hidden command that each task of a Slurm array runs. */
export function slurmTask(folder: string, shard: Shard): Promise<void> {
  return interruptible(({ signal }) => runClusterTask(folder, library, shard, signal));
}

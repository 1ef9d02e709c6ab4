import type { Compiled } from "../experiments/folder/compiled.js";
import { prepareStudy } from "../experiments/prepare-study.js";
import { runStudy } from "../experiments/run-study.js";
import type { StudyOptions } from "../experiments/running/options.js";
import { requireKeys } from "../solver/parameters/names.js";
import * as library from "./library.js";

/** Where and how `runExperiment` runs a study. None of these changes a run's result. */
export interface ExperimentOptions extends StudyOptions {
  /** Whether to build the report; by default it is, unless this is a shard. */
  readonly report?: boolean;
}

const OPTIONS: readonly (keyof ExperimentOptions)[] = [
  "out",
  "workers",
  "fresh",
  "shard",
  "report",
  "signal",
  "onProgress",
  "onWarning",
];

/** What `runExperiment` wrote, and how its runs ended. The numbers themselves are in the folder's CSV files. */
export interface ExperimentResult extends Compiled {
  /** The path of report.html, if it was built. */
  readonly report?: string;
  /** The report's verdict as plain text. */
  readonly summary?: string;
}

/** The last step of a study: it builds the report, if the options ask for one. */
export function reporter({
  shard,
  report = !shard,
}: ExperimentOptions): (compiled: Compiled) => Promise<ExperimentResult> {
  return async (compiled) => {
    if (!report) return compiled;
    // Vega takes a second to load, which a program that only solves should not pay.
    const { buildReport } = await import("../reports/build-report.js");
    const { path, summary } = await buildReport(compiled.folder);
    return { ...compiled, report: path, summary };
  };
}

/**
 * Runs a study on worker threads, and writes its CSV files and its report to a result folder. Runs that the folder
 * already holds are not done again. A run that fails is a row with its status, and rejects nothing.
 *
 * @param config A config's path, the object that such a file would hold, the name of a shipped study, or a result folder.
 * @throws InputError if the config or the folder is refused, which happens before any run starts.
 * @example
 * const config = { problems: { generator: "maxcut", n: [10, 20] }, solvers: { direction: ["nt", "hkm"] } };
 * const { statuses } = await runExperiment(config, { out: "results/mine" });
 */
export async function runExperiment(
  config: string | object,
  options: ExperimentOptions = {},
): Promise<ExperimentResult> {
  requireKeys("runExperiment", options, OPTIONS);
  return runStudy(prepareStudy(config, library, options), options, reporter(options));
}

import type { Compiled } from "../experiments/folder/compile.js";
import { prepareStudy } from "../experiments/prepare-study.js";
import { runStudy } from "../experiments/run-study.js";
import type { StudyOptions } from "../experiments/running/options.js";
import * as library from "./library.js";

export interface ExperimentOptions extends StudyOptions {
  /** Whether to build the report; by default it is, unless this is a shard. */
  readonly report?: boolean;
}

export interface ExperimentResult extends Compiled {
  /** The path of report.html, if it was built. */
  readonly report?: string;
  /** The report's verdict as plain text. */
  readonly summary?: string;
}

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

/** Runs a study from a config's path, from the object that it would hold, or by the name of a shipped one. */
export async function runExperiment(
  config: string | object,
  options: ExperimentOptions = {},
): Promise<ExperimentResult> {
  return runStudy(prepareStudy(config, library, options), options, reporter(options));
}

// The columns of the result files. A later release may add to them, but never renames or removes one.

/** The six DIMACS errors, in their usual order. The fifth and the sixth have a sign. */
export const DIMACS_COLUMNS = ["dimacs_1", "dimacs_2", "dimacs_3", "dimacs_4", "dimacs_5", "dimacs_6"] as const;

/** Of runs.csv, which has a row for each run. */
export const RUN_COLUMNS = [
  ...(["run_id", "problem", "generator", "n", "m", "seed", "problem_hash"] as const),
  ...(["solver", "direction", "strategy", "start", "step", "rho", "theta", "tau"] as const),
  ...(["status", "iterations", "outer_iterations", "objective", "initial_gap", "gap", "max_dimacs"] as const),
  ...(["theorem", "bound", "bound_ratio", "violations", "message"] as const),
  ...(["family", "instance", "problem_settings", "settings", "epsilon", "tolerance"] as const),
  ...(["cone_order", "setup_iterations", "final_gap", "known_optimum", "certificate_defect"] as const),
  ...(["proven_exponent", "least_slack", "no_bound", "safeguards", "audited_iterations", "inconclusive"] as const),
  ...(["reduction", "cg_steps"] as const),
  ...(["own_status", "version"] as const),
  ...DIMACS_COLUMNS,
  /** Empty, or a sentence on how the run's verdict contradicts `known_optimum`. A report should show such runs. */
  "contradiction",
  "absolute",
  /** Text, since a double would lose its digits. */
  "precise_objective",
  ...(["recheck", "recheck_digits"] as const),
] as const;

/** The columns of runs.csv that are read back as numbers. */
export const NUMERIC_RUN_COLUMNS = [
  ...([
    "n",
    "m",
    "seed",
    "rho",
    "theta",
    "tau",
    "iterations",
    "outer_iterations",
    "objective",
    "initial_gap",
    "gap",
  ] as const),
  ...(["max_dimacs", "bound", "bound_ratio", "violations", "instance", "epsilon", "tolerance", "cone_order"] as const),
  ...([
    "setup_iterations",
    "final_gap",
    "known_optimum",
    "certificate_defect",
    "proven_exponent",
    "least_slack",
    "audited_iterations",
    "inconclusive",
  ] as const),
  ...(["reduction", "cg_steps", "absolute", "recheck_digits"] as const),
  ...DIMACS_COLUMNS,
] as const;

/** In release 16f9ad7 the parameters' columns came next. */
const RELEASED_COUNT = RUN_COLUMNS.indexOf("cg_steps") + 1;

/** The header of a runs.csv, in which a released parameter makes way for a fixed column that has since taken its name. */
export function presentNames(header: readonly string[]): string[] {
  const fixed: readonly string[] = RUN_COLUMNS;
  const isReleased = fixed.findIndex((name, at) => header[at] !== name) === RELEASED_COUNT;
  return header.map((name, at) =>
    isReleased && at >= RELEASED_COUNT && fixed.includes(name) ? `solver.${name}` : name,
  );
}

/** Of iterations.csv, which has a row for each traced step. */
export const ITERATION_COLUMNS = [
  ...([
    "run_id",
    "iteration",
    "phase",
    "mu",
    "gap",
    "objective",
    "primal_residual",
    "dual_residual",
    "max_dimacs",
  ] as const),
  ...(["primal_step", "dual_step", "proximity", "barrier", "notes", "cg_steps"] as const),
] as const;

/** The columns that claims.csv has had in every release. */
export const FIRST_CLAIM_COLUMNS = ["run_id", "claim", "checks", "least_slack", "iteration", "violations"] as const;

/** Of claims.csv, which has a row for each run and each claim of its theorems. */
export const CLAIM_COLUMNS = [...FIRST_CLAIM_COLUMNS, "first_violation", "universal"] as const;

/** Of timings.csv. Times are kept apart so that the other files are the same on every machine. */
export const TIMING_COLUMNS = [
  ...(["run_id", "problem", "solver", "mode", "seconds", "margin", "samples"] as const),
  ...(["schur_seconds", "factor_seconds", "direction_seconds", "other_seconds"] as const),
  ...(["clock", "process_seconds", "own_seconds", "peak_mb", "failure", "note"] as const),
] as const;

/** A value in a CSV file. Undefined, NaN and ±Infinity are written as empty. */
export type Cell = string | number | undefined;
/** Some cells of a row of runs.csv. */
export type RunCells = Partial<Record<(typeof RUN_COLUMNS)[number], Cell>>;
/** Some cells of a row of timings.csv. */
export type TimingCells = Partial<Record<(typeof TIMING_COLUMNS)[number], Cell>>;

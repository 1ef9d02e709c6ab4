// The keys of a config, apart from the parameters of generators and methods. The JSON Schema is made from these too.

import { CONDITIONS } from "../../solver/solve.js";
import { OBJECTIVES } from "../study/hunt.js";

/** Runs in one study. */
export const MOST_RUNS = 1_000_000;
/** Points in the grid of the problems, and in that of the solvers. */
export const MOST_GRID_POINTS = 20_000;

/** The key `instances`, of the study or of one problem entry. */
export const INSTANCES = {
  about: "seeded instances of each generated problem",
  default: 1,
  min: 1,
  max: MOST_RUNS,
  integer: true,
} as const;
/** The keys that say when a run is done, of the study or of one solver entry. */
export const GOALS = {
  epsilon: CONDITIONS.epsilon,
  tolerance: CONDITIONS.tolerance,
  reduction: CONDITIONS.reduction,
  absolute: CONDITIONS.absolute,
} as const;

/** The top-level keys that hold a single value. */
export const STUDY = {
  seed: {
    about: "seed of the first instance; those of the others follow from it",
    default: 1,
    min: 0,
    max: Number.MAX_SAFE_INTEGER,
    integer: true,
  },
  instances: INSTANCES,
  timeLimit: CONDITIONS.timeLimit,
  kernels: CONDITIONS.kernels,
  solutions: { about: "keep each run's solution or certificate, in solutions/", default: false },
  measures: {
    about: "what the report compares; under accuracy, a run that stops short of its goal is no failure",
    choices: ["iterations", "time", "accuracy"],
    default: "iterations",
  },
} as const;

/** The key `trace`, when it is a number. */
export const TRACE = {
  about: "keep every step of this many in iterations.csv; true is 1, and false keeps none",
  default: 1,
  min: 0,
  integer: true,
} as const;
/** The key `maxN` of a solver entry. */
export const MAX_N = { about: "leave out problems of larger order", min: 1, integer: true } as const;

/** The keys under `timing`. */
export const TIMING = {
  warmup: { about: "solves before the clock starts", default: 2, min: 0, max: 1000, integer: true },
  repeats: { about: "fewest timed solves", default: 5, min: 1, max: 1e6, integer: true },
  seconds: { about: "least time to spend on timed solves", default: 0.1, min: 0, max: 3600 },
} as const;

/** The numeric keys under `slurm`. */
export const SLURM = {
  array: { about: "tasks in the job array", default: 10, min: 1, max: 10_000, integer: true },
  cpus: { about: "cores, and workers, of each task", default: 1, min: 1, max: 1024, integer: true },
} as const;
/** The keys under `slurm` that go to sbatch as text. */
export const SLURM_TEXTS = ["partition", "account", "time", "memory"] as const;

/** The keys under `hunt` that hold a single number or name. */
export const HUNT = {
  m: { about: "constraints", default: 5, min: 1, integer: true },
  evaluations: {
    about: "problems to try for each solver, over all n (ten times as many with steps)",
    default: 2000,
    min: 1,
    max: 1e8,
    integer: true,
  },
  objective: { about: "what to make extreme", choices: OBJECTIVES, default: "iterations" },
  random: { about: "random problems of the same shape, at each n", default: 5, min: 0, max: 1000, integer: true },
  maxIterations: { about: "a longer run earns nothing", default: 10_000, min: 1, integer: true },
  start: {
    about: "on the central path, or wherever the hypotheses allow",
    choices: ["central", "any"],
    default: "central",
  },
  steps: { about: "judge only the first so many steps of a run", min: 1, integer: true },
} as const;

/** The keys under `hunt` that hold a list of numbers. */
export const HUNT_LISTS = {
  n: { about: "orders to search at", min: 2, max: 1e12, integer: true },
  blocks: { about: "block sizes; −k is k diagonal entries", min: -1000, max: 100, integer: true },
} as const;

/** The keys under `hunt` that hold a user's text. */
export const HUNT_TEXTS = ["label", "for", "claim", "against"] as const;

/** The keys of an entry under `tables`. */
export const TABLE_KEYS = [
  "name",
  "caption",
  "where",
  "rows",
  "columns",
  "value",
  "statistic",
  "perIteration",
  "math",
] as const;
/** The keys of an entry under `charts`. */
export const CHART_KEYS = ["name", "caption", "where", "x", "y", "color", "facet", "statistic"] as const;

/** The top-level keys that have a reader of their own. */
export const SECTIONS = [
  "name",
  "question",
  "plugins",
  "problems",
  "hunt",
  "solvers",
  "tables",
  "charts",
  "trace",
  "timing",
  "slurm",
] as const;

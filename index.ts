export {
  defineDirection,
  defineGenerator,
  defineStrategy,
  exp,
  formatSdpa,
  generate,
  InputError,
  lengthsToBoundary,
  log,
  matricesOf,
  moveAlong,
  pow,
  problemFromMatrices,
  readProblem,
  scaledSystem,
  searchDirection,
  solve,
  toMatrix,
  towards,
} from "./api/library.js";
export { type ExperimentOptions, type ExperimentResult, runExperiment } from "./api/run-experiment.js";
export type { Generator } from "./generators/families/generator.js";
export type { Status } from "./solver/check/verdict.js";
export type { Direction } from "./solver/directions/direction.js";
export type { TraceRow } from "./solver/loop/trace.js";
export type { Problem, Solution } from "./solver/problem/problem.js";
export type { SolveOptions, SolveResult } from "./solver/solve.js";
export type { Strategy } from "./solver/strategies/strategy.js";

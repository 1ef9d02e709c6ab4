// The public interface, but for `runExperiment`. A plug-in that imports "centralpath" gets this module.

export type { Cut } from "../generators/answers/hyperplane-rounding.js";
export type { Generator } from "../generators/families/generator.js";
export { defineGenerator } from "../generators/families/generator.js";
export { type ReadOptions, readProblem } from "../generators/formats/read-problem.js";
export { formatSdpa } from "../generators/formats/sdpa-writer.js";
export { generate } from "../generators/registry.js";
export type { Status } from "../solver/check/verdict.js";
export type { Direction } from "../solver/directions/direction.js";
export { defineDirection, towards } from "../solver/directions/direction.js";
export { scaledSystem } from "../solver/directions/scaled.js";
export { InputError } from "../solver/errors/errors.js";
export { type Spectrum, spectrumAlong, spectrumOf } from "../solver/iterates/spectrum.js";
export { atan, cos, cosh, exp, log, pow, sin, sinh, tan, tanh } from "../solver/linalg/elementary.js";
export type { TraceRow } from "../solver/loop/trace.js";
export { matricesOf, problemFromInequalities, problemFromMatrices, toMatrix } from "../solver/problem/matrices.js";
export type { Problem, Solution } from "../solver/problem/problem.js";
export { searchDirection } from "../solver/search-direction.js";
export { lengthsToBoundary } from "../solver/strategies/boundary-steps.js";
export { centredFirst } from "../solver/strategies/centring.js";
export { defineMerit, type Merit } from "../solver/strategies/merit.js";
export { longestAcceptable, minimiser } from "../solver/strategies/search.js";
export type { Strategy } from "../solver/strategies/strategy.js";
export { defineStrategy, moveAlong } from "../solver/strategies/strategy.js";
export { type Claim, defineTheorem, type Subject, type Theorem } from "../solver/theory/theorem.js";
export type { PointView, StepView } from "../solver/theory/view.js";
export { type SolveOptions, type SolveResult, solve } from "./solve.js";

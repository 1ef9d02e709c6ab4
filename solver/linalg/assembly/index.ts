// The routines for double precision.
export * from "./any-width";
export { addOuter, addSquares, spreadEntries, takeEntries } from "./columns";
export { fourSparseDots, interleave, packedDots } from "./packed-dots";
export { factorRankOne, solveRankOne, solveRankOneForFour, solveRankOneTransposed } from "./rank-one";
export { divideByColumns, timesColumns } from "./strips";
export { addOuterToPanels, factorPanels, solvePanels, solvePanelsTransposed } from "./supernodal";
export { addCurvature, addGradient, binaryOrders, discount, misfits } from "./units";
export { factorWhileSparse, listNonzeros, solveColumns, solveColumnsTransposed, transposeColumns } from "./zeros";

/** Where the routines' own buffers end. */
export function firstFreeByte(): usize {
  return __heap_base;
}

/** The natural logarithm, in plain arithmetic. */
export function log(x: f64): f64 {
  return Math.log(x);
}

/** eˣ, in plain arithmetic. */
export function exp(x: f64): f64 {
  return Math.exp(x);
}

/** x to the power y, in plain arithmetic. */
export function pow(x: f64, y: f64): f64 {
  return x ** y;
}

/** The sine, in plain arithmetic. */
export function sin(x: f64): f64 {
  return Math.sin(x);
}

/** The cosine, in plain arithmetic. */
export function cos(x: f64): f64 {
  return Math.cos(x);
}

/** The tangent, in plain arithmetic. */
export function tan(x: f64): f64 {
  return Math.tan(x);
}

/** The inverse tangent, in plain arithmetic. */
export function atan(x: f64): f64 {
  return Math.atan(x);
}

/** The hyperbolic sine, in plain arithmetic. */
export function sinh(x: f64): f64 {
  return Math.sinh(x);
}

/** The hyperbolic cosine, in plain arithmetic. */
export function cosh(x: f64): f64 {
  return Math.cosh(x);
}

/** The hyperbolic tangent, in plain arithmetic. */
export function tanh(x: f64): f64 {
  return Math.tanh(x);
}

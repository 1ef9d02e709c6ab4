// The types that the package publishes. To a plug-in a vector is also the array of its doubles, as in `dy.map(…)`. The
// source is checked without this file, so that no formula of ours can rely on that.
export * from "../index.js";

declare module "../solver/linalg/vector.js" {
  interface Vector extends Float64Array {}
}

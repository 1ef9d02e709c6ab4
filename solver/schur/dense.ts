// Forms all of M, and factors it: by Cholesky, or by LU where it is not symmetric.
import { operatorSchur, symmetricSchur } from "../cones/constraints/schur-matrix.js";
import { readReal, writeReal } from "../linalg/heap.js";
import { sum } from "../linalg/real.js";
import { factorCholesky, factorLu } from "../linalg/square-systems.js";
import { isWideRun } from "../linalg/wasm.js";
import { type FactoringSolver, functionOf, termsOf } from "./schur-solver.js";
import { leastShifted } from "./shifts.js";

/** It needs m² numbers, and m³/3 operations. */
export const dense: FactoringSolver = {
  name: "dense",
  factor(constraints, operator, options) {
    const [m, isSymmetric] = [constraints.count, operator.form !== "general"];
    // The short formulas for second-order cones are in double precision.
    const assemble = () =>
      operator.form === "general" || (isWideRun() && constraints.coneColumns)
        ? operatorSchur(constraints, functionOf(operator))
        : symmetricSchur(constraints, termsOf(operator));
    return leastShifted(m, options, isSymmetric ? "not definite" : "singular", (raise) => {
      const M = options.timed("schur", assemble);
      for (let at = 0; at < m * m; at += m + 1) {
        const shift = raise(M[at]);
        if (shift) writeReal(M, at, sum(readReal(M, at), shift));
      }
      return options.timed("factor", () => (isSymmetric ? factorCholesky(m, M) : factorLu(m, M)));
    });
  },
};

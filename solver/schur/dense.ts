// Forms all of M, and factors it: by Cholesky, or by LU where it is not symmetric.
import type { Constraints } from "../cones/constraints/constraints.js";
import { operatorSchur, productSchur, weightedSchur } from "../cones/constraints/schur-matrix.js";
import { Breakdown } from "../errors/errors.js";
import { childScope, type HeapArray } from "../linalg/heap.js";
import { factorCholesky, factorLu } from "../linalg/square-systems.js";
import type { SchurOperator, SchurSolver } from "./schur-solver.js";

/** Relative amounts added to the diagonal, in turn, once rounding has made M indefinite. */
const SHIFTS = [1e-15, 1e-14, 1e-13, 1e-11, 1e-8];

function assemble(constraints: Constraints, operator: SchurOperator): HeapArray {
  if (operator.form === "product") return productSchur(constraints, operator.P, operator.Q);
  if (operator.form === "weighted") return weightedSchur(constraints, operator.G, operator.w);
  return operatorSchur(constraints, operator.apply);
}

/** It needs m² numbers, and m³/3 operations. */
export const dense: SchurSolver = {
  name: "dense",
  factor(constraints, operator, options) {
    const [m, isSymmetric] = [constraints.count, operator.form !== "general"];
    for (const shift of options.regularise ? [0, ...SHIFTS] : [0]) {
      const attempt = childScope();
      const solver = attempt.enter(() => {
        const M = options.timed("schur", () => assemble(constraints, operator));
        if (shift > 0) for (let i = 0; i < m; i++) M[i * (m + 1)] += shift * (Math.abs(M[i * (m + 1)]) || 1);
        return options.timed("factor", () => (isSymmetric ? factorCholesky(m, M) : factorLu(m, M)));
      });
      if (solver && shift > 0) options.onRegularised();
      if (solver) return solver;
      attempt.release();
    }
    throw new Breakdown("numerical-error", `the Schur matrix is ${isSymmetric ? "not definite" : "singular"}`);
  },
};

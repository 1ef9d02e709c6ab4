// Forms all of M, and factors it: by Cholesky, or by LU where it is not symmetric.
import { operatorSchur, symmetricSchur } from "../cones/constraints/schur-matrix.js";
import { factorCholesky, factorLu } from "../linalg/square-systems.js";
import { type FactoringSolver, termsOf } from "./schur-solver.js";
import { leastShifted } from "./shifts.js";

/** It needs m² numbers, and m³/3 operations. */
export const dense: FactoringSolver = {
  name: "dense",
  factor(constraints, operator, options) {
    const [m, isSymmetric] = [constraints.count, operator.form !== "general"];
    const assemble = () =>
      operator.form === "general"
        ? operatorSchur(constraints, operator.apply)
        : symmetricSchur(constraints, termsOf(operator));
    return leastShifted(m, options, isSymmetric ? "not definite" : "singular", (raise) => {
      const M = options.timed("schur", assemble);
      for (let i = 0; i < m; i++) M[i * (m + 1)] += raise(M[i * (m + 1)]);
      return options.timed("factor", () => (isSymmetric ? factorCholesky(m, M) : factorLu(m, M)));
    });
  },
};

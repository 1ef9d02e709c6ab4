// Forms only the entries of M that the data can fill, and factors it by a sparse Cholesky.
import type { Constraints } from "../cones/constraints/constraints.js";
import { SparseSchur } from "../cones/constraints/sparse-schur.js";
import { childScope } from "../linalg/heap.js";
import type { Analysis } from "../linalg/sparse/analysis.js";
import { type FactoringSolver, symmetric, termsOf } from "./schur-solver.js";
import { leastShifted } from "./shifts.js";

/**
 * The solver for these constraints, given the analysis of their `sparsityOf`. It costs nothing until it is first used,
 * and lasts as long as the present scope.
 */
export function sparse(constraints: Constraints, analysis: Analysis): FactoringSolver {
  const [scope, { apart }] = [childScope(), analysis];
  let kept: SparseSchur | undefined;
  return {
    name: "sparse",
    factor(_constraints, operator, options) {
      kept ??= scope.enter(() => new SparseSchur(constraints, analysis));
      const matrix = kept;
      return leastShifted(constraints.count, options, "not definite", (raise) => {
        const { M, products } = options.timed("schur", () => matrix.assemble(termsOf(symmetric(operator))));
        return options.timed("factor", () => matrix.cholesky.factor(M, products, raise)?.solve);
      });
    },
    notes: () => (apart > 0 ? [`took ${apart} long column${apart === 1 ? "" : "s"} apart`] : []),
  };
}

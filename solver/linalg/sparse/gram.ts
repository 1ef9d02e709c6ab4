import { MOST_GRAM_OPERATIONS } from "../../tuning/linear-algebra.js";
import { allocateZeros } from "../heap.js";
import { factorCholesky } from "../square-systems.js";
import { cheaperFactor, termOf } from "./analysis.js";
import { type Factors, SparseCholesky } from "./cholesky.js";
import type { SparseColumns } from "./columns.js";
import { addOuterProducts } from "./outer-sum.js";

/** Factors a matrix after adding to each row's diagonal entry. Undefined unless that makes it positive definite. */
type Factoriser = (raise: (entry: number, row: number) => number) => Factors | undefined;

/** The means to factor AAᵀ, dense or sparse, unless that takes too long or more than `room` numbers. */
export function gramFactoriser(columns: SparseColumns, room: number): Factoriser | undefined {
  const m = columns.pattern.height;
  const products = { columns, weights: new Float64Array(columns.count).fill(1) };
  const { analysis, cost } = cheaperFactor(m, () => ({ m, terms: [termOf(columns.pattern)], blocks: [] }), room);
  if (cost > MOST_GRAM_OPERATIONS) return undefined;
  const sparse = analysis && new SparseCholesky(analysis);
  if (sparse) return (raise) => sparse.factor(sparse.assemble([products]), [products], raise);
  return (raise) => {
    const M = allocateZeros(m * m);
    addOuterProducts(M, products);
    for (let i = 0; i < m; i++) M[i * (m + 1)] += raise(M[i * (m + 1)], i);
    const solve = factorCholesky(m, M);
    return (
      solve && { solve, pivots: () => Float64Array.from({ length: m }, (_, i) => M[i * (m + 1)] * M[i * (m + 1)]) }
    );
  };
}

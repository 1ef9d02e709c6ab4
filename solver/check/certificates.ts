// Certificates of infeasibility. A defect η proves that any feasible point is 1/η times larger than the data suggest.
// Scaling a constraint, b or C leaves it as it is.
import { type Blocks, constraintNorms, matrixNorm, type Problem } from "../problem/problem.js";
import { indefiniteness } from "./definiteness.js";
import { combination, innerProduct, sumOfProducts } from "./errors.js";

/** Beside a huge entry, rounding can hide a negative eigenvalue that would spoil the proof. */
const DOUBT = Number.EPSILON;

/** Of y as a proof that no X is feasible: bᵀy > 0 and A*(y) ⪯ 0. */
export function primalInfeasibilityDefect(problem: Problem, y: Float64Array): number {
  const { b, blocks } = problem;
  const gain = sumOfProducts(b, y);
  const rounding = b.reduce((total, bi, i) => total + Math.abs(bi * y[i]), 0) * Number.EPSILON * b.length;
  if (!(gain > rounding)) return Infinity;
  const sizeOfX = constraintNorms(problem).reduce(
    (most, size, i) => Math.max(most, size ? Math.abs(b[i]) / size : 0),
    0,
  );
  const slack = combination(
    problem,
    y.map((entry) => -entry),
  );
  return (indefiniteness(slack, blocks, DOUBT) * sizeOfX) / gain;
}

/** Of X as a proof that no (y, S) is feasible: X ⪰ 0, A(X) = 0 and ⟨C,X⟩ < 0. */
export function dualInfeasibilityDefect(problem: Problem, X: Blocks): number {
  const { value, size } = innerProduct(problem, 0, X);
  if (!(-value > size * Number.EPSILON * problem.entries.starts[1])) return Infinity;
  const image = constraintNorms(problem).map((norm, i) => (norm ? innerProduct(problem, i + 1, X).value / norm : 0));
  const defect = Math.sqrt(sumOfProducts(image, image)) + indefiniteness(X, problem.blocks, DOUBT);
  return (defect * matrixNorm(problem, 0)) / -value;
}

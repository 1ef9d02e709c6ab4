// Certificates of infeasibility. A defect η proves that any feasible point is 1/η times larger than the data suggest.
// Scaling a constraint, b or C leaves it as it is.
import { type Blocks, constraintNorms, largestEntry, matrixNorm, type Problem } from "../problem/problem.js";
import { indefiniteness } from "./definiteness.js";
import { combination, innerProduct, sumOfProducts } from "./errors.js";

/** Beside a huge entry, rounding can hide a negative eigenvalue that would spoil the proof. */
const DOUBT = Number.EPSILON;
/** Squares and products of numbers between this and its reciprocal neither underflow nor overflow. */
const TINY = 1e-140;

/** The ray with its largest entry in [1, 4). A power of 4 changes no digit, even under a root. Zero and ∞ give NaN. */
function normalised(ray: Blocks): Blocks {
  const largest = ray.reduce((all, part) => part.reduce((most, entry) => Math.max(most, Math.abs(entry)), all), 0);
  let unit = largest > 0 && largest < Infinity ? 1 : Number.NaN;
  while (unit > largest) unit /= 4;
  while (4 * unit <= largest) unit *= 4;
  return ray.map((part) => part.map((entry) => entry / unit));
}

/** Whether the norm of matrix k can be trusted. One that became 0 or ∞ would hide a constraint. */
function isMeasurable(problem: Problem, k: number): boolean {
  const size = largestEntry(problem, k);
  return size === 0 || (size > TINY && size < 1 / TINY);
}

/** Of y as a proof that no X is feasible: bᵀy > 0 and A*(y) ⪯ 0. */
export function primalInfeasibilityDefect(problem: Problem, ray: Float64Array): number {
  const { b, blocks } = problem;
  const [y] = normalised([ray]);
  const gain = sumOfProducts(b, y);
  const rounding = b.reduce((total, bi, i) => total + Math.abs(bi * y[i]), 0) * Number.EPSILON * b.length;
  if (!(gain > rounding && b.every((_, i) => isMeasurable(problem, i + 1)))) return Infinity;
  const sizeOfX = constraintNorms(problem).reduce(
    (most, size, i) => Math.max(most, size ? Math.abs(b[i]) / size : 0),
    0,
  );
  if (!(gain > TINY * Math.max(1, sizeOfX))) return Infinity;
  const slack = combination(
    problem,
    y.map((entry) => -entry),
  );
  return (indefiniteness(slack, blocks, DOUBT) * sizeOfX) / gain;
}

/** Of X as a proof that no (y, S) is feasible: X ⪰ 0, A(X) = 0 and ⟨C,X⟩ < 0. */
export function dualInfeasibilityDefect(problem: Problem, ray: Blocks): number {
  const X = normalised(ray);
  const { value, size } = innerProduct(problem, 0, X);
  if (!(-value > size * Number.EPSILON * problem.entries.starts[1])) return Infinity;
  if (!(-value > TINY * matrixNorm(problem, 0) && isMeasurable(problem, 0))) return Infinity;
  if (!problem.b.every((_, i) => isMeasurable(problem, i + 1))) return Infinity;
  const image = constraintNorms(problem).map((norm, i) => (norm ? innerProduct(problem, i + 1, X).value / norm : 0));
  const defect = Math.sqrt(sumOfProducts(image, image)) + indefiniteness(X, problem.blocks, DOUBT);
  return (defect * matrixNorm(problem, 0)) / -value;
}

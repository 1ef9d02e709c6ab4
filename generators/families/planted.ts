// A problem with a known optimum (X*, y*, S*) for which X = S = I is feasible too. That needs A(I − X*) = 0 and
// I − S* in the range of A*, hence ⟨I − X*, I − S*⟩ = 0, which holds once tr X* + tr S* = n.

import { mapped, negative, product, ratio, sum } from "../../solver/digits/data-arithmetic.js";
import { type Real, setReal } from "../../solver/digits/words.js";
import { pow } from "../../solver/linalg/elementary.js";
import { dot } from "../../solver/linalg/vector.js";
import { type Blocks, orderOf, type Problem, scaledIdentity } from "../../solver/problem/problem.js";
import type { Random } from "../sampling/random.js";
import { gaussianMatrix, problemThrough } from "../sampling/random-constraints.js";
import { addOuter, type Basis, blockDot, blockPlus, randomBasis, withSpectrum } from "../sampling/spectral.js";

interface Plant {
  readonly m: number;
  readonly rank: number;
  /** n − rank X* − rank S* */
  readonly deficit: number;
  readonly condition: number;
}

/**
 * Wei and Wolkowicz's constraint. It is the identity on the null space that X* and S* share and its right-hand side is
 * 0, so no optimal X reaches into that space. Its coupling of the two ranges keeps the dual solution unique.
 */
function deficitConstraint(basis: Basis, [primal, shared, dual]: number[][], random: Random): Blocks {
  const n = basis[0].length;
  const values = new Float64Array(n);
  for (const k of shared) values[k] = 1;
  for (const k of dual) setReal(values, k, ratio(-shared.length, dual.length));
  const A = withSpectrum([n], values, basis);
  for (const k of primal) addOuter(A[0], basis[0][k], basis[0][dual[random.below(dual.length)]], 1 + random.uniform());
  return A;
}

/** A problem whose X* has rank `rank`, and whose S* has rank n − rank − deficit. */
export function plantedProblem(
  sizes: readonly number[],
  { m, rank, deficit, condition }: Plant,
  random: Random,
): Problem {
  const n = orderOf(sizes);
  const shuffled = random.sample(n, n);
  const roles = [shuffled.slice(0, rank), shuffled.slice(rank, rank + deficit), shuffled.slice(rank + deficit)];
  const [x, s] = [roles[0], roles[2]].map((indices) => {
    const values = new Float64Array(n);
    for (const [k, index] of indices.entries()) values[index] = pow(condition, -k / Math.max(1, indices.length - 1));
    const trace = values.reduce<Real>((total, value) => sum(total, value), 0);
    return mapped(values, (value) => ratio(product(value, n), product(2, trace)));
  });
  const basis = randomBasis(sizes, random);
  const [I, X, S] = [scaledIdentity(sizes), withSpectrum(sizes, x, basis), withSpectrum(sizes, s, basis)];
  const unseen = blockPlus(I, X, -1);
  const squares = blockDot(unseen, unseen);

  function constraint(i: number): Blocks {
    if (i === 0) return blockPlus(I, S, -1);
    if (i === 1 && deficit > 0) return deficitConstraint(basis, roles, random);
    const A = gaussianMatrix(sizes, random);
    return blockPlus(A, unseen, negative(ratio(blockDot(A, unseen), squares)));
  }

  const y = random.normals(m);
  const problem = problemThrough(sizes, constraint, { X, y, S });
  return {
    ...problem,
    optimum: dot(problem.b, y),
    start: { X: I, y: mapped(y, (entry, i) => (i === 0 ? sum(entry, -1) : entry)), S: I },
  };
}

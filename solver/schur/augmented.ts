// The Newton equations with ΔX kept as an unknown (after Toh 2004). Let the scaling W = GGᵀ be Q diag(ω) Qᵀ, and
// d_ij = ω_i ω_j. In the basis Q, E(Z) = √d ∘ K(√d ∘ Z), where K has the direction's weights as its eigenvalues.
// Put s = √(σ/(d + σ)) and ΔX = s√d ∘ U. Then
//
//   A(s√d ∘ U) = r_p,     s√d ∘ A*(Δy) − s ∘ K⁻¹(s ∘ U) = −s ∘ K⁻¹(F/√d).
//
// Every coefficient is bounded: the large part of the scaling, which has low rank, acts as a constraint on Δy. If the
// solution is unique and strictly complementary, the number of steps does not grow as μ falls.

import { BlockMatrix } from "../cones/block-matrix.js";
import type { Constraints } from "../cones/constraints/constraints.js";
import { eigen } from "../cones/decompositions.js";
import { entrywiseInverse, normOfOneCopy, randomSigns, sumOverTriangle, tailOfVectors } from "../cones/entries.js";
import { gram, weighingBetween } from "../cones/products.js";
import { greatest, least } from "../linalg/arrays.js";
import { childScope, scoped } from "../linalg/heap.js";
import { minimalResiduals } from "../linalg/krylov.js";
import { doublesOf, entrywise, quotient, type Vector } from "../linalg/vector.js";
import { LARGE_SHARE, ROW_PROBES } from "../tuning/schur.js";
import { type Equations, type SymmetricOperator, type Weighted, weightedForm } from "./schur-solver.js";

const BISECTIONS = 12;
/** The error in the scaled ΔX that is accepted, over √μ. */
const ACCURACY = 0.1;
const MOST_STEPS = 3000;

type Operator = (Z: BlockMatrix) => BlockMatrix;

interface Scaling {
  readonly Q: BlockMatrix;
  /** 1/√d, s and 1/s. */
  readonly overRoots: BlockMatrix;
  readonly s: BlockMatrix;
  readonly overS: BlockMatrix;
  /** s√d, for A and for A*. A block that stands for r copies has √r times its U. */
  readonly toPrimal: BlockMatrix;
  readonly fromDual: BlockMatrix;
  readonly inverseOfK: Operator;
  /** Δy is measured in these units, in which each row has length 1. */
  readonly rowLengths: Float64Array;
}

function thresholdOf({ cone, count }: Constraints, omega: Float64Array): number {
  let [low, high] = [least(omega) * least(omega), greatest(omega) * greatest(omega)];
  for (let bisection = 0; bisection < BISECTIONS; bisection++) {
    const sigma = Math.sqrt(low * high);
    const large = scoped(() =>
      sumOverTriangle(BlockMatrix.fromPairs(cone, omega, (a, b) => 1 / (1 + sigma / (a * b)))),
    );
    [low, high] = large > LARGE_SHARE * count ? [sigma, high] : [low, sigma];
  }
  return high;
}

/** K⁻¹(Z) = Bᵀ (BZBᵀ / w) B, where B = HᵀQ diag(√ω) is orthogonal. */
function inverseOfKFor({ H, w }: Weighted, Q: BlockMatrix, omega: Float64Array): Operator {
  return weighingBetween(H, entrywiseInverse(w), Q, omega);
}

function rowLengthsOf(constraints: Constraints, Q: BlockMatrix, toPrimal: BlockMatrix): Float64Array {
  const squares = new Float64Array(constraints.count);
  for (let probe = 0; probe < ROW_PROBES; probe++) {
    const image = doublesOf(scoped(() => constraints.apply(Q.around(randomSigns(Q.cone, probe).hadamard(toPrimal)))));
    for (let i = 0; i < image.length; i++) squares[i] += image[i] * image[i];
  }
  return squares.map((total) => Math.sqrt(total / ROW_PROBES) || 1);
}

function scalingOf(constraints: Constraints, operator: SymmetricOperator): Scaling {
  const { cone } = constraints;
  const weighted = operator.form === "product" && operator.P === operator.Q ? undefined : weightedForm(operator);
  const { values, vectors: Q } = eigen(weighted ? gram(weighted.G) : (operator as { P: BlockMatrix }).P);
  const omega = values.map((value) => Math.abs(value) || Number.EPSILON * greatest(values));
  const sigma = thresholdOf(constraints, omega);
  const rootsOfCopies = cone.multiplicities?.map(Math.sqrt) ?? omega.map(() => 1);
  const ofD = (f: (d: number) => number): BlockMatrix => BlockMatrix.fromPairs(cone, omega, (a, b) => f(a * b));
  const bounded = ofD((d) => Math.sqrt((d * sigma) / (d + sigma)));
  const toPrimal = bounded.timesDiagonal(rootsOfCopies.map((root) => 1 / root));
  return {
    Q,
    overRoots: ofD((d) => 1 / Math.sqrt(d)).timesDiagonal(rootsOfCopies),
    s: ofD((d) => Math.sqrt(sigma / (d + sigma))),
    overS: ofD((d) => Math.sqrt((d + sigma) / sigma)),
    toPrimal,
    fromDual: bounded.timesDiagonal(rootsOfCopies),
    inverseOfK: weighted ? inverseOfKFor(weighted, Q, omega) : (Z) => Z,
    rowLengths: rowLengthsOf(constraints, Q, toPrimal),
  };
}

function solve(constraints: Constraints, scaling: Scaling, { F, primal, mu, accepts }: Equations) {
  const { cone, count: m } = constraints;
  const { Q, overRoots, s, overS, toPrimal, fromDual, inverseOfK, rowLengths } = scaling;
  const dyOf = (x: Float64Array): Float64Array => quotient(x.subarray(0, m), rowLengths);
  const { length, read: matrixOf, write } = tailOfVectors(cone, m);
  const dXOf = (x: Float64Array): BlockMatrix => Q.around(matrixOf(x).hadamard(toPrimal));
  const join = (vector: Vector, matrix: BlockMatrix, out: Float64Array): void => {
    out.set(quotient(doublesOf(vector), rowLengths));
    write(matrix, out);
  };
  const times = (x: Float64Array, out: Float64Array): void =>
    scoped(() => {
      const dual = constraints.adjoint(dyOf(x)).inBasis(Q).hadamard(fromDual);
      join(constraints.apply(dXOf(x)), dual.add(inverseOfK(matrixOf(x).hadamard(s)).hadamard(s), -1), out);
    });
  const isAccurate = (residual: Float64Array): boolean =>
    accepts(entrywise(rowLengths, residual)) &&
    scoped(() => normOfOneCopy(matrixOf(residual).hadamard(overS))) <= ACCURACY * Math.sqrt(mu);
  const rightSide = new Float64Array(length);
  scoped(() => join(primal, inverseOfK(F.inBasis(Q).hadamard(overRoots)).hadamard(s).scaled(-1), rightSide));
  const { x, ...effort } = minimalResiduals(times, rightSide, { mostSteps: MOST_STEPS, accepts: isAccurate });
  return { ...effort, dy: dyOf(x), dX: scoped(() => dXOf(x)) };
}

/** Solves the equations of one iterate. It costs nothing until it is first used, and lasts as long as the present scope. */
export function augmentedSystem(
  constraints: Constraints,
  operator: SymmetricOperator,
): (equations: Equations) => ReturnType<typeof solve> {
  const scope = childScope();
  let scaling: Scaling | undefined;
  return (equations) => {
    scaling ??= scope.enter(() => scalingOf(constraints, operator));
    return solve(constraints, scaling, equations);
  };
}

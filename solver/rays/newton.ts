// One round of Newton's method towards a ray whose eigenvalues λ below a cut are zero, or are a small floor. At a ray on
// the boundary the system is singular, so it gets a damping d (after Levenberg and Marquardt). With weights E in the
// eigenbasis, and N the part of a matrix between two zeros, less the floor:
//
//   X ← X − N(X) + E ∘ A*(w)    A(E ∘ A*(w)) + dw = −A(X − N(X))    E_ij = λ_i + λ_j
//   y ← y + w                   A(E ∘ A*(w)) + dw = A(N(−A*(y)))    E_ij = d/(d + λ_i + λ_j)
//
// These weights keep the second-order terms below the residual.

import { examineX, examineY } from "../check/certificates.js";
import type { RayForm } from "../check/ray-form.js";
import { exactImage, exactSlack } from "../check/sums.js";
import { BlockMatrix } from "../cones/block-matrix.js";
import { loadBlocks, saveBlocks } from "../cones/blocks.js";
import { eigen, eigenvalues } from "../cones/decompositions.js";
import { square } from "../linalg/elementary.js";
import { scoped } from "../linalg/heap.js";
import { conjugateGradients } from "../linalg/krylov.js";
import { doublesOf, entrywise, norm, plus, quotient, scaled } from "../linalg/vector.js";
import { type Blocks, constraintNorms } from "../problem/problem.js";
import type { Data } from "../starts/formulation.js";

/** Conjugate gradients stop at this share of their first residual, or after so many steps. */
const [SOLVED, MOST_STEPS] = [1e-8, 1000];

/** What a round aims at. */
interface Aim {
  readonly cut: number;
  readonly floor: number;
  dampingFor(residual: number): number;
}

/** One round of Newton's method: the ray after the cut, its residual there, and the change that removes that. */
interface Round {
  readonly from: Blocks;
  readonly residual: number;
  readonly change: Blocks;
}

/** The kind of ray, in the checker's form. A y is one block. */
export interface Side {
  /** All that a cut may take for zero. */
  sizesIn(ray: Blocks): number[];
  round(ray: Blocks, aim: Aim): Round;
  proves(ray: Blocks, remainder: Blocks): boolean;
}

/** A matrix seen through the cut. */
interface Face {
  /** N of that matrix. */
  readonly excess: BlockMatrix;
  /** Z ↦ E ∘ Z, where E_ij = f(λ_i + λ_j). */
  weighted(f: (sum: number) => number): (Z: BlockMatrix) => BlockMatrix;
}

/** An index with nothing on its diagonal must have nothing beside it either, so its whole row counts as a zero. */
function faceOf(at: BlockMatrix, { cut, floor }: Aim): Face {
  const kept = BlockMatrix.fromPairs(at.cone, at.diagonalEntries(), (a, b) => Number(a > cut && b > cut));
  const { values, vectors } = eigen(at.hadamard(kept));
  const spectrum = values.map((value) => (value > cut ? value : 0));
  const weighted: Face["weighted"] = (f) => {
    const weights = BlockMatrix.fromPairs(at.cone, spectrum, (a, b) => f(a + b));
    return (Z) => {
      const inner = Z.hadamard(kept);
      return vectors.around(inner.inBasis(vectors).hadamard(weights)).hadamard(kept).add(Z.minus(inner), f(0));
    };
  };
  const lowered = at.minus(BlockMatrix.identity(at.cone, floor).hadamard(kept));
  return { weighted, excess: weighted((sum) => Number(sum === 0))(lowered) };
}

/** The w with times(w) + damping · ‖A_i‖² w = r. */
function dampedSolution(
  norms: Float64Array,
  times: (w: Float64Array) => Float64Array,
  damping: number,
  r: Float64Array,
): Float64Array {
  const [squares, enough] = [norms.map(square), SOLVED * norm(quotient(r, norms))];
  const damped = (w: Float64Array): Float64Array => scoped(() => plus(times(w), entrywise(squares, w), damping));
  const accepts = (left: Float64Array): boolean => norm(quotient(left, norms)) <= enough;
  return conjugateGradients(damped, squares, r, { mostSteps: MOST_STEPS, accepts }).x;
}

/** The ray X, which shows that the dual is infeasible. */
export function sideOfX(form: RayForm, { cone, constraints }: Data): Side {
  const { problem } = form;
  const norms = constraintNorms(problem).map((size) => size || 1);
  return {
    sizesIn: (ray) => [...eigenvalues(loadBlocks(cone, ray))],
    round(ray, aim) {
      const X = loadBlocks(cone, ray);
      const { excess, weighted } = faceOf(X, aim);
      const from = saveBlocks(X.minus(excess), problem.blocks);
      const image = exactImage(problem, [from]);
      const residual = norm(quotient(image, norms));
      const E = weighted((sum) => sum);
      const changeFor = (w: Float64Array): BlockMatrix => E(constraints.adjoint(w));
      const w = dampedSolution(
        norms,
        (own) => doublesOf(constraints.apply(changeFor(own))),
        aim.dampingFor(residual),
        scaled(image, -1),
      );
      return { from, residual, change: saveBlocks(changeFor(w), problem.blocks) };
    },
    proves: (X, remainder) => examineX(form, X, remainder).isProof,
  };
}

/** The ray y, which shows that the primal is infeasible. */
export function sideOfY(form: RayForm, { cone, constraints }: Data): Side {
  const norms = constraintNorms(form.problem).map((size) => size || 1);
  const slackOf = (ray: Blocks): BlockMatrix => loadBlocks(cone, exactSlack(form.problem, ray), "dual");
  return {
    sizesIn: (ray) => [...eigenvalues(slackOf(ray)), ...ray[0].map(Math.abs)],
    round([y], aim) {
      const kept = y.map((entry) => Number(Math.abs(entry) > aim.cut));
      const measured = (Z: BlockMatrix): Float64Array => entrywise(doublesOf(constraints.apply(Z)), kept);
      const from = [entrywise(y, kept)];
      const { excess, weighted } = faceOf(slackOf(from), aim);
      const residual = excess.norm();
      const damping = aim.dampingFor(residual);
      const E = weighted((sum) => damping / (damping + sum));
      const w = dampedSolution(norms, (own) => measured(E(constraints.adjoint(own))), damping, measured(excess));
      return { from, residual, change: [w] };
    },
    proves: ([y], [remainder]) => examineY(form, y, remainder).isProof,
  };
}

// Maximises the last of a few unknowns w under linear matrix inequalities F_0 + Σ w_k F_k ⪰ 0, loosely, with this
// project's own solver. A large block is replaced by its restriction to a few vectors, which grow in number while
// the full inequality is violated. That costs a few eigen-decompositions in place of a solve of order 3n.

import type { BlockMatrix } from "../../cones/block-matrix.js";
import { kindsOf, type Segment, segmentsOf } from "../../cones/blocks.js";
import { stepToBoundary } from "../../cones/boundary.js";
import { cholesky, choleskyInverse, eigen } from "../../cones/decompositions.js";
import { hkm } from "../../directions/hkm.js";
import { scoped } from "../../linalg/heap.js";
import { dot, norm, plus, scaled } from "../../linalg/vector.js";
import { EntryList } from "../../problem/entry-list.js";
import { MINIMISATION, type Problem, positionIn } from "../../problem/problem.js";
import { checkedRepeats } from "../../problem/repeats.js";
import { directFormulation } from "../../starts/direct.js";
import { loadData } from "../../starts/formulation.js";
import { mehrotra } from "../mehrotra.js";
import type { Context } from "../strategy.js";

/** F_0, F_1, …; an absent matrix is zero. */
export type Inequality = [BlockMatrix, ...(BlockMatrix | undefined)[]];

/** Up to this order the whole block costs less than rounds of restricted ones. */
const LARGEST_WHOLE_BLOCK = 24;
/** Few eigenvalues bind, as there are few unknowns; and any feasible answer serves. */
const [ROUNDS, VECTORS_A_ROUND] = [8, 4];
/** The rounds end once this share of the way from the start to their answer is feasible. */
const NEARLY_FEASIBLE = 0.999;
const LOOSELY = { kind: "tolerance", value: 1e-4 } as const;
const SETTINGS = { maxIterations: 30, refine: 0 };

interface Block extends Segment {
  readonly matrices: Inequality;
  /** Orthonormal vectors, if the block is restricted to their span. */
  readonly basis?: Float64Array[];
}

function valueAt([constant, ...slopes]: Inequality, w: Float64Array): BlockMatrix {
  return slopes.reduce<BlockMatrix>((total, slope, k) => (slope ? total.add(slope, w[k]) : total), constant.copy());
}

function column(block: Float64Array, size: number, j: number): Float64Array {
  return block.subarray(j * size, (j + 1) * size);
}

/** The dual form: max w_last with C − Σ w_k A_k ⪰ 0. */
function restrictedProblem(blocks: Block[], count: number): Problem {
  const list = new EntryList();
  for (const [at, { matrices, entriesIn, size, basis }] of blocks.entries()) {
    for (const [k, matrix] of matrices.entries()) {
      if (!matrix) continue;
      const [F, sign] = [entriesIn(matrix), k === 0 ? 1 : -1];
      for (let j = 0; j < (basis?.length ?? Math.abs(size)); j++) {
        if (basis) {
          const image = basis[j].map((_, i) => dot(column(F, size, i), basis[j]));
          for (let i = j; i < basis.length; i++) list.add(k, at, i, j, sign * dot(basis[i], image));
        } else
          for (let i = j; i < (size < 0 ? j + 1 : size); i++) list.add(k, at, i, j, sign * F[positionIn(size, i, j)]);
      }
    }
  }
  const b = new Float64Array(count).fill(1, count - 1);
  const sizes = blocks.map(({ size, basis }) => basis?.length ?? size);
  const repeats = checkedRepeats(
    sizes,
    blocks.map((block) => block.repeats),
  );
  return { blocks: sizes, repeats, ...kindsOf(blocks), b, entries: list.finish(count), terms: MINIMISATION };
}

/** From a strictly feasible w, so that every iterate is feasible too. */
function solveFrom(solve: Context["solveSubproblem"], problem: Problem, y: Float64Array): Float64Array {
  return scoped(() => {
    const data = loadData(problem);
    const slack = (): BlockMatrix => data.constraints.addAdjoint(data.C.copy(), y, -1);
    const factor = cholesky(slack());
    if (!factor) return y;
    const formulation = directFormulation(data, () => ({ X: choleskyInverse(factor), y, S: slack() }), false);
    return solve(problem, formulation, { direction: hkm, strategy: mehrotra, settings: SETTINGS }, LOOSELY).y;
  });
}

function addLeastEigenvectors(blocks: Block[], matrices: Inequality, w: Float64Array): void {
  const { vectors } = eigen(valueAt(matrices, w));
  for (const { entriesIn, size, basis } of blocks.filter((block) => block.matrices === matrices)) {
    for (let j = 0; basis && j < VECTORS_A_ROUND; j++) {
      const rest = basis.reduce(
        (vector, other) => plus(vector, other, -dot(vector, other)),
        Float64Array.from(column(entriesIn(vectors), size, j)),
      );
      if (norm(rest) > 1e-4) basis.push(scaled(rest, 1 / norm(rest)));
    }
  }
}

/** A feasible w that is nearly the best. `start` must be strictly feasible; `guess` hints at which vectors matter. */
export function maximiseLast(
  solve: Context["solveSubproblem"],
  inequalities: Inequality[],
  start: Float64Array,
  guess: Float64Array,
): Float64Array {
  const blocks = inequalities.flatMap((matrices) =>
    segmentsOf(matrices[0].cone).map(
      (segment): Block => ({ ...segment, matrices, basis: segment.size > LARGEST_WHOLE_BLOCK ? [] : undefined }),
    ),
  );
  const restricted = inequalities.filter((matrices) =>
    blocks.some((block) => block.matrices === matrices && block.basis),
  );
  const feasibleShare = (matrices: Inequality, w: Float64Array): number =>
    scoped(() => {
      const F = valueAt(matrices, start);
      const L = cholesky(F);
      return L ? stepToBoundary(F, L, valueAt(matrices, w).add(F, -1), 1) : 0;
    });
  let [w, best, violated] = [guess, start, restricted];
  for (let round = 0; round < ROUNDS; round++) {
    for (const matrices of violated) scoped(() => addLeastEigenvectors(blocks, matrices, w));
    w = solveFrom(solve, restrictedProblem(blocks, start.length), start);
    const shares = restricted.map((matrices) => feasibleShare(matrices, w));
    const feasible = plus(start, plus(w, start, -1), Math.min(1, ...shares));
    if (feasible[start.length - 1] > best[start.length - 1]) best = feasible;
    violated = restricted.filter((_, k) => shares[k] < NEARLY_FEASIBLE);
    if (violated.length === 0) break;
  }
  return best;
}

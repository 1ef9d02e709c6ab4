import { againstDual, againstPrimal } from "../check/certificates.js";
import { widenedSolution, widthOfSolution } from "../check/precision.js";
import { precisely } from "../digits/data-arithmetic.js";
import { wideArray, wordsOf } from "../digits/words.js";
import { pow } from "../linalg/elementary.js";
import type { Problem, Solution } from "../problem/problem.js";
import { zeroBlocks } from "../problem/problem.js";
import { cleanRay } from "../rays/clean.js";
import { alignNullVector } from "./align-null-vector.js";
import { dependentFree, dropFree } from "./dependent-free.js";
import { dropRows, findDependencies } from "./dependent-rows.js";
import { eliminateFree } from "./eliminate-free.js";
import { equilibrate } from "./equilibrate.js";
import { type Reduction, unchanged } from "./reduction.js";
import { reorder } from "./reorder.js";
import { scaleBlocks } from "./scale-blocks.js";
import { splitBlocks } from "./split-blocks.js";
import { findSplitPairs } from "./split-pairs.js";

function andThen(first: Reduction, step: (problem: Problem) => Reduction): Reduction {
  const second = step(first.problem);
  return {
    problem: second.problem,
    restore: (solution) => first.restore(second.restore(solution)),
    rowSize: first.rowSize ?? second.rowSize,
    notes: [...first.notes, ...second.notes],
  };
}

/** In a wide run, a dependence must hold to this share of the digits. */
const SHARE_OF_DIGITS = 15 / 16;

/** Which of the optional reductions to make. */
interface Options {
  readonly equilibrate: "never" | "auto" | "always";
  readonly eliminate: boolean;
  readonly sparsify: boolean;
  /** Above 16, every step is exact or has four words. */
  readonly digits: number;
}

/** A certificate of infeasibility that the equations give by themselves, and its cause. */
interface Contradiction {
  readonly solution: Solution;
  readonly message: string;
}

type Presolved = Reduction & { contradiction?: Contradiction };

/** A ray of the reduced problem, as one of the original. */
function restoredRay({ problem: { blocks, b }, restore }: Reduction, ray: Partial<Solution>): Solution {
  return restore({ X: zeroBlocks(blocks), y: new Float64Array(b.length), S: zeroBlocks(blocks), ...ray });
}

function noteOfNear(count: number, what: string): string[] {
  return count > 0 ? [`kept ${count} ${what}${count > 1 ? "s" : ""} whose dependence holds only in double`] : [];
}

/** The reductions in turn, as far as the first contradiction. */
function reduced(problem: Problem, options: Options, tolerance?: number): Presolved {
  const scale = (own: Problem): Reduction =>
    options.equilibrate === "never" ? scaleBlocks(own) : equilibrate(own, options.equilibrate === "always");
  const align = (own: Problem): Reduction => alignNullVector(own, options.sparsify);
  const steps = [splitBlocks, scale, align, ...(options.sparsify ? [reorder] : [])];
  // A problem with repeats keeps its blocks as they are.
  const reduction = (problem.repeats ? [] : steps).reduce(andThen, unchanged(problem));
  const { rows, conflicts, near } = findDependencies(reduction.problem, tolerance);
  // Cleaning costs a few solves, so only the first ray that fails gets it.
  let isCleaned = false;
  function certificate(ray: Solution): Solution | undefined {
    if (againstPrimal(problem, ray.y).isProof || againstDual(problem, ray.X).isProof) return ray;
    if (isCleaned) return undefined;
    isCleaned = true;
    return cleanRay(problem, ray);
  }
  for (const { row, y } of conflicts) {
    const solution = certificate(restoredRay(reduction, { y }));
    const message = `constraint ${row + 1} is empty or a combination of others, and its right-hand side contradicts that`;
    if (solution) return { ...reduction, contradiction: { solution, message } };
  }
  const independent = andThen(reduction, (own) => dropRows(own, rows));
  independent.notes.push(...noteOfNear(near, "constraint"));
  if (!(options.eliminate || problem.hasFreeVariables) || problem.repeats) return independent;

  const pairs = findSplitPairs(independent.problem);
  if (pairs.length === 0) return independent;
  const { needed, redundant, rays, near: nearFree } = dependentFree(independent.problem, pairs, tolerance);
  independent.notes.push(...noteOfNear(nearFree, "free variable"));
  for (const X of rays) {
    const solution = certificate(restoredRay(independent, { X }));
    const message = problem.terms.swapsSides
      ? "an equation is empty or a combination of others, and its right-hand side contradicts that"
      : "a combination of free variables changes the objective and no constraint";
    if (solution) return { ...independent, contradiction: { solution, message } };
  }
  return [
    (own: Problem): Reduction => dropFree(own, redundant),
    (own: Problem): Reduction => eliminateFree(own, needed),
    // Splitting removes the entries of X that the free variables had.
    (own: Problem): Reduction => ({ ...splitBlocks(own), notes: [] }),
  ].reduce(andThen, independent);
}

/** The reduced problem and the way back, or a contradiction. It must be called outside a wide run's arithmetic. */
export function presolve(problem: Problem, options: Options): Presolved {
  const { digits } = options;
  if (digits === 16) return precisely(() => reduced(problem, options), false);
  const reduction = precisely(() => reduced(problem, options, pow(10, -SHARE_OF_DIGITS * digits)));
  function restore(solution: Solution): Solution {
    // The checker and the output take a solution's precision from its words.
    const words = widthOfSolution(solution);
    const { X, y, S } = widenedSolution(
      precisely(() => reduction.restore(solution)),
      words,
    );
    const cut = (array: Float64Array): Float64Array => wideArray(wordsOf(array).slice(0, words));
    return { X: X.map(cut), y: cut(y), S: S.map(cut) };
  }
  return { ...reduction, restore };
}

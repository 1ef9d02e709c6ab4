import { againstPrimal } from "../check/certificates.js";
import { dot, scaled, sumOf } from "../linalg/vector.js";
import type { Problem } from "../problem/problem.js";
import { zeroBlocks } from "../problem/problem.js";
import { alignNullVector } from "./align-null-vector.js";
import { type Dependency, findDependencies, selectRows } from "./dependent-rows.js";
import { eliminateFree } from "./eliminate-free.js";
import { equilibrate } from "./equilibrate.js";
import { type Reduction, unchanged } from "./reduction.js";
import { reorder } from "./reorder.js";
import { scaleBlocks } from "./scale-blocks.js";
import { splitBlocks } from "./split-blocks.js";

/** Right-hand sides that agree to this relative error are consistent. */
const CONSISTENT = 1e-9;

function andThen(first: Reduction, step: (problem: Problem) => Reduction): Reduction {
  const second = step(first.problem);
  return {
    problem: second.problem,
    restore: (solution) => first.restore(second.restore(solution)),
    rowSize: first.rowSize ?? second.rowSize,
    notes: [...first.notes, ...second.notes],
  };
}

function dropRows(problem: Problem, dependencies: Dependency[]): Reduction {
  if (dependencies.length === 0) return unchanged(problem);
  const dropped = new Set(dependencies.map(({ row }) => row));
  const kept = Array.from(problem.b, (_, i) => i).filter((i) => !dropped.has(i));
  return {
    problem: selectRows(problem, kept),
    restore(solution) {
      const y = new Float64Array(problem.b.length);
      for (const [k, i] of kept.entries()) y[i] = solution.y[k];
      return { ...solution, y };
    },
    notes: [`dropped ${dropped.size} empty or dependent constraint${dropped.size > 1 ? "s" : ""}`],
  };
}

/** Which of the optional reductions to make. */
interface Options {
  readonly equilibrate: "never" | "auto" | "always";
  readonly eliminate: boolean;
  readonly sparsify: boolean;
}

/** `contradiction` is a y with A*(y) = 0 and bᵀy > 0, where the constraints have one. */
export function presolve(problem: Problem, options: Options): Reduction & { contradiction?: Dependency } {
  const scale = (own: Problem): Reduction =>
    options.equilibrate === "never" ? scaleBlocks(own) : equilibrate(own, options.equilibrate === "always");
  const align = (own: Problem): Reduction => alignNullVector(own, options.sparsify);
  const steps = [splitBlocks, scale, align, ...(options.sparsify ? [reorder] : [])];
  // A problem with repeats keeps its blocks as they are.
  const reduction = (problem.repeats ? [] : steps).reduce(andThen, unchanged(problem));
  const dependencies = findDependencies(reduction.problem);
  const { b, blocks } = reduction.problem;
  for (const { row, y } of dependencies) {
    const mismatch = dot(b, y);
    if (Math.abs(mismatch) <= CONSISTENT * sumOf(y, (weight, i) => Math.abs(weight * b[i]))) continue;
    const certificate = reduction.restore({
      X: zeroBlocks(blocks),
      y: scaled(y, 1 / mismatch),
      S: zeroBlocks(blocks),
    }).y;
    if (againstPrimal(problem, certificate).isProof) return { ...reduction, contradiction: { row, y: certificate } };
  }
  const independent = andThen(reduction, (reduced) => dropRows(reduced, dependencies));
  const eliminated =
    (options.eliminate || problem.hasFreeVariables) && !problem.repeats
      ? andThen(independent, eliminateFree)
      : independent;
  // Splitting removes the entries of X that the free variables had.
  return eliminated.problem === independent.problem
    ? independent
    : andThen(eliminated, (own) => ({ ...splitBlocks(own), notes: [] }));
}

import { primalInfeasibilityDefect } from "../check/certificates.js";
import { CERTIFIED } from "../check/verdict.js";
import { dot, scaled, sumOf } from "../linalg/vector.js";
import type { Problem } from "../problem/problem.js";
import { alignNullVector } from "./align-null-vector.js";
import { type Dependency, findDependencies, selectRows } from "./dependent-rows.js";
import { type Reduction, unchanged } from "./reduction.js";
import { scaleBlocks } from "./scale-blocks.js";
import { splitBlocks } from "./split-blocks.js";

/** Right-hand sides that agree to this relative error are consistent. */
const CONSISTENT = 1e-9;

function andThen(first: Reduction, step: (problem: Problem) => Reduction): Reduction {
  const second = step(first.problem);
  return {
    problem: second.problem,
    restore: (solution) => first.restore(second.restore(solution)),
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

/** `contradiction` is a y with A*(y) = 0 and bᵀy > 0, where the constraints have one. */
export function presolve(problem: Problem): Reduction & { contradiction?: Dependency } {
  const reduction = [splitBlocks, scaleBlocks, alignNullVector].reduce(andThen, unchanged(problem));
  const dependencies = findDependencies(reduction.problem);
  for (const { row, y } of dependencies) {
    const mismatch = dot(problem.b, y);
    if (Math.abs(mismatch) <= CONSISTENT * sumOf(y, (weight, i) => Math.abs(weight * problem.b[i]))) continue;
    const certificate = scaled(y, 1 / mismatch);
    if (primalInfeasibilityDefect(problem, certificate) <= CERTIFIED)
      return { ...reduction, contradiction: { row, y: certificate } };
  }
  return andThen(reduction, (reduced) => dropRows(reduced, dependencies));
}

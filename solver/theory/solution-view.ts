// What a theorem sees of the solution that a run found. It is that of the problem as its author stated it.

import { loadBlocks } from "../cones/blocks.js";
import { eigenvalues } from "../cones/decompositions.js";
import { ProductCone } from "../cones/product-cone.js";
import { scoped } from "../linalg/heap.js";
import type { Problem, Solution } from "../problem/problem.js";

/** A solution that the checker has accepted. `toMatrix(problem, X)` gives X in full. */
export interface SolutionView extends Pick<Solution, "X" | "y" | "S"> {
  readonly problem: Problem;
  /** ⟨X,S⟩, which says how inexact it is. */
  readonly gap: number;
  /** Those of ofX · X + ofS · S, rising. A repeated block's are listed once. */
  eigenvalues(ofX: number, ofS: number): number[];
}

/** The view of a problem's solution. It has copies, so a theorem cannot change the result. */
export function solutionView(problem: Problem, solution: Solution, gap: number): SolutionView {
  const { X, y, S } = structuredClone(solution);
  return {
    ...{ problem, gap, X, y, S },
    eigenvalues: (ofX, ofS) =>
      scoped(() => {
        const cone = new ProductCone([...problem.blocks], problem);
        const sum = loadBlocks(cone, solution.X).add(loadBlocks(cone, solution.S, "dual"), ofS, ofX);
        return [...eigenvalues(sum).sort()];
      }),
  };
}

// One Newton step outside any run, for those who study directions.

import type { Matrix } from "ml-matrix";
import { loadBlocks, saveBlocks } from "./cones/blocks.js";
import { towards } from "./directions/target.js";
import { InputError } from "./errors/errors.js";
import { scoped } from "./linalg/heap.js";
import { doublesOf } from "./linalg/vector.js";
import { resolveMethod, whyUnsupported } from "./method/method.js";
import { contextOf } from "./method/setup.js";
import { type FullPoint, toMatrix, toSolution } from "./problem/matrices.js";
import { orderOf, type Problem } from "./problem/problem.js";
import { goalOf, type SolveOptions, separateDefinitions } from "./solve.js";
import { directFormulation } from "./starts/direct.js";
import { loadData } from "./starts/formulation.js";

/** The direction towards XS = μI from an interior point, which need not be feasible. */
export function searchDirection(
  problem: Problem,
  point: FullPoint,
  { mu, ...options }: SolveOptions & { readonly mu: number },
): { dX: Matrix; dy: number[]; dS: Matrix } {
  const { blocks, b } = problem;
  const [settings, registry] = separateDefinitions({
    direction: "nt",
    ...options,
    strategy: "fixed-sigma",
    start: "infeasible",
  });
  const method = resolveMethod(settings, false, registry);
  const reason = whyUnsupported(method, orderOf(blocks, problem), false);
  if (reason) throw new InputError(reason);
  if (!(mu >= 0 && mu < Infinity)) throw new InputError(`mu must be a number ≥ 0, not ${mu}`);
  if (mu === 0 && method.direction?.inverts) throw new InputError("this direction has no limit at mu = 0");
  const { X, y, S } = toSolution(point, blocks, b.length);
  return scoped(() => {
    const data = loadData(problem);
    const formulation = directFormulation(
      data,
      () => ({ X: loadBlocks(data.cone, X), y, S: loadBlocks(data.cone, S, "dual") }),
      false,
    );
    if (!formulation.start.isInterior) throw new InputError("X and S must be positive definite");
    const context = contextOf({ problem, formulation, method, goal: goalOf({}) });
    const { dX, dy, dS } = context.factor(formulation.start, mu)(towards(mu));
    return {
      dX: toMatrix(problem, saveBlocks(dX, blocks)),
      dy: [...doublesOf(dy)],
      dS: toMatrix(problem, saveBlocks(dS, blocks, 1, "dual")),
    };
  });
}

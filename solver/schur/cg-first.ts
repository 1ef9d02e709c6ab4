// Far from the optimum M is well conditioned, and a few steps of conjugate gradients cost much less than a factor.

import { childScope } from "../linalg/heap.js";
import { LAST_SHARE } from "../tuning/schur.js";
import { plainSystem } from "./cg.js";
import { type FactoringSolver, type SchurSolver, symmetric } from "./schur-solver.js";

/** Plain conjugate gradients until they cost nearly as much as a factor, which is worth `stepsAFactor` of them. */
export function cgFirst(factoring: FactoringSolver, stepsAFactor: number): SchurSolver {
  let [steps, latest, iterations, isOver] = [0, 0, 0, false];
  return {
    name: factoring.name,
    factor(constraints, operator, options) {
      isOver ||= latest > LAST_SHARE * stepsAFactor;
      if (isOver) return factoring.factor(constraints, operator, options);
      const [plain, scope] = [plainSystem(constraints, symmetric(operator), options), childScope()];
      latest = 0;
      iterations++;
      return {
        approximate(equations) {
          const attempt = plain(equations, stepsAFactor / 2);
          [steps, latest, isOver] = [steps + attempt.steps, latest + attempt.steps, !attempt.isAccepted];
          return isOver ? scope.enter(() => factoring.factor(constraints, operator, options)) : { dy: attempt.x };
        },
      };
    },
    steps: () => steps,
    notes: () => [
      `began with cg for ${iterations} iteration${iterations === 1 ? "" : "s"}`,
      ...(isOver ? (factoring.notes?.() ?? []) : []),
    ],
  };
}

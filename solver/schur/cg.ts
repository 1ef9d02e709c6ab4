// Conjugate gradients on M Δy = r, preconditioned by M's diagonal. A product with M is A(E(A*(Δy))), so M is never formed.
// Near the optimum M may have many eigenvalues near 1/μ and many near 1. The run then goes on with the augmented system.

import type { Constraints } from "../cones/constraints/constraints.js";
import { schurDiagonal } from "../cones/constraints/schur-diagonal.js";
import { applyToTriple, gram } from "../cones/products.js";
import { scoped } from "../linalg/heap.js";
import { type Approximation, conjugateGradients } from "../linalg/krylov.js";
import { doublesOf, plus, type Vector } from "../linalg/vector.js";
import { MOST_PLAIN_STEPS, ROUNDS_IF_SMALL, SMALL_SYSTEM } from "../tuning/schur.js";
import { augmentedSystem } from "./augmented.js";
import {
  type Equations,
  functionOf,
  type SchurOptions,
  type SchurSolver,
  type SymmetricOperator,
  symmetric,
} from "./schur-solver.js";

function timesSchur(constraints: Constraints, operator: SymmetricOperator, y: Vector): Vector {
  const Z = constraints.adjoint(y);
  if (operator.form === "weighted") return constraints.apply(functionOf(operator)(Z));
  return applyToTriple(constraints, operator.P, Z, operator.Q);
}

/** Weights stay near 1, so the preconditioner leaves them out. */
function diagonalOf(constraints: Constraints, operator: SymmetricOperator): Float64Array {
  const P = operator.form === "product" ? operator.P : gram(operator.G);
  const diagonal = schurDiagonal(constraints, P, operator.form === "product" ? operator.Q : P);
  return diagonal.map((entry) => Math.abs(entry) || 1);
}

/** Solves the equations of one iterate by plain steps, of which each round takes so many at most. */
export function plainSystem(
  constraints: Constraints,
  operator: SymmetricOperator,
  options: SchurOptions,
): (equations: Equations, mostSteps: number, rounds?: number) => Approximation {
  const diagonal = options.timed("schur", () => scoped(() => diagonalOf(constraints, operator)));
  const times = (y: Float64Array): Float64Array => doublesOf(scoped(() => timesSchur(constraints, operator, y)));
  return ({ F, primal, accepts }, mostSteps, rounds = 1) => {
    const [rightSide, stopping] = [doublesOf(plus(primal, constraints.apply(F), -1)), { mostSteps, accepts }];
    let total = conjugateGradients(times, diagonal, rightSide, stopping);
    for (let round = 1; round < rounds && !total.isAccepted; round++) {
      const { x, steps, isAccepted } = conjugateGradients(
        times,
        diagonal,
        plus(rightSide, times(total.x), -1),
        stopping,
      );
      total = { x: plus(total.x, x), steps: total.steps + steps, isAccepted };
    }
    return total;
  };
}

/** The solver for one run. `missed` counts its solves that ended short of their accuracy. */
export function cg(): SchurSolver & { missed(): number } {
  let [steps, augmentedSteps, missed, isHard] = [0, 0, 0, false];
  return {
    name: "cg",
    factor(constraints, given, options) {
      const [operator, m] = [symmetric(given), constraints.count];
      const plain = isHard ? undefined : plainSystem(constraints, operator, options);
      const augmented = augmentedSystem(constraints, operator);
      return {
        approximate(equations) {
          if (plain && !isHard) {
            const attempt =
              m <= SMALL_SYSTEM ? plain(equations, m, ROUNDS_IF_SMALL) : plain(equations, MOST_PLAIN_STEPS);
            steps += attempt.steps;
            isHard = !attempt.isAccepted && m > SMALL_SYSTEM;
            if (!(attempt.isAccepted || isHard)) missed++;
            if (!isHard) return { dy: attempt.x };
          }
          const { dX, dy, ...effort } = augmented(equations);
          augmentedSteps += effort.steps;
          if (!effort.isAccepted) missed++;
          return { dX, dy };
        },
      };
    },
    steps: () => steps + augmentedSteps,
    missed: () => missed,
    notes: () => [
      ...(isHard ? [`${augmentedSteps} of the cg steps were on the augmented system`] : []),
      ...(missed > 0 ? [`${missed} cg solves missed their accuracy`] : []),
    ],
  };
}

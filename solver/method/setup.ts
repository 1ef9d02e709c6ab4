// Joins a direction, a strategy and a formulation into what the loop runs.

import { type Goal, judge, type Verdict } from "../check/verdict.js";
import { saveBlocks } from "../cones/blocks.js";
import { byWords } from "../digits/words.js";
import type { Numerics } from "../directions/direction.js";
import { sharesOf, termsOf } from "../directions/target.js";
import type { Iterate } from "../iterates/iterate.js";
import { withDigits } from "../linalg/backend.js";
import { childScope } from "../linalg/heap.js";
import { ratio } from "../linalg/real.js";
import { dot, doublesOf, largestMagnitude, quotient, scaled, widened } from "../linalg/vector.js";
import { Candidates } from "../loop/candidates.js";
import { monitor } from "../loop/info.js";
import { Limits } from "../loop/limits.js";
import { iterate, type Loop } from "../loop/loop.js";
import { canonicalSettings, valuesAt } from "../parameters/parameters.js";
import type { Reduction } from "../presolve/reduction.js";
import type { Problem, Solution } from "../problem/problem.js";
import { cleanRay } from "../rays/clean.js";
import { chooseSchurSolver } from "../schur/choice.js";
import type { SchurSolver } from "../schur/schur-solver.js";
import type { Formulation } from "../starts/formulation.js";
import type { Context, NewtonSolve } from "../strategies/strategy.js";
import { type Method, parametersOf, traitsOf, whyDense } from "./method.js";
import { hasSecondOrder, takingEveryForm, targetOf } from "./released.js";
import { safeguardsIn } from "./safeguards.js";

/** Refinement stops at this share of the goal, and takes any goal for at least as tight as the default. */
const [NEGLIGIBLE_SHARE, LOOSEST_GOAL] = [1e-2, 1e-7];

/** One method on one loaded problem. */
interface Setup {
  readonly problem: Problem;
  readonly formulation: Formulation;
  readonly method: Omit<Method, "start">;
  readonly goal: Goal;
  readonly observers?: Partial<Pick<Numerics, "onRegularised" | "onNote" | "timed">>;
  /** By default the one that the method's settings choose. */
  readonly schur?: SchurSolver;
  /** Sees each Newton step that the strategy asks for. */
  onSolve?(solve: NewtonSolve): void;
  /** A value of `performance.now()`. */
  readonly deadline?: number;
  /** The problem that presolve turned into this one, and the way back to it. */
  readonly original?: { readonly problem: Problem; readonly reduction: Reduction };
}

/** The Schur solver that the method's settings choose. */
export function schurSolverOf({
  problem,
  formulation,
  method,
}: Pick<Setup, "problem" | "formulation" | "method">): SchurSolver {
  const { cone, constraints } = formulation.data;
  const { schur, cgFirst, qrLast, presolve } = safeguardsIn(parametersOf(method), method.settings, cone.order);
  // Without presolve a singular M may come from dependent constraints, which need the shift.
  const wishes = { schur, cgFirst, qrLast: qrLast && presolve, needsDense: Boolean(whyDense(method, cone.order)) };
  return chooseSchurSolver(wishes, problem, constraints);
}

function numericsOf(setup: Setup): Numerics {
  const { formulation, method, goal, observers, original } = setup;
  const { cone, constraints, b } = formulation.data;
  const { refine, regularise } = safeguardsIn(parametersOf(method), method.settings, cone.order);
  // The stricter of the checker's two measures: DIMACS's, and each row's own.
  const [sizeOfB, sizeOfX] = [1 + largestMagnitude(b), 1 + largestMagnitude(quotient(b, constraints.scales))];
  const relativeGoal = goal.value / (goal.kind === "absolute" ? 1 + largestMagnitude(original?.problem.b ?? b) : 1);
  return {
    schur: setup.schur ?? schurSolverOf(setup),
    refine,
    regularise,
    rowSizes: constraints.scales.map((scale) =>
      Math.min(sizeOfB, scale * sizeOfX, original?.reduction.rowSize ?? Infinity),
    ),
    negligible: NEGLIGIBLE_SHARE * Math.min(relativeGoal, LOOSEST_GOAL),
    relativeGap: ({ gap, y }) => (formulation.keepsErrors ? 0 : gap / (1 + Math.abs(dot(b, y)))),
    onRegularised() {},
    onNote() {},
    timed: (_phase, work) => work(),
    ...observers,
  };
}

const solveSubproblem: Context["solveSubproblem"] = (problem, formulation, parts, goal) => {
  const method = { ...parts, settings: canonicalSettings(parametersOf(parts), parts.settings) };
  return iterate(loopOf({ problem, formulation, method, goal })).solution;
};

/** What the strategy gets to work with. */
export function contextOf(setup: Setup): Context {
  const { formulation, method, goal } = setup;
  const { cone, constraints } = formulation.data;
  const [n, numerics, wholeRun] = [cone.order, numericsOf(setup), childScope()];
  const ownValues = valuesAt(method.direction?.parameters ?? {}, method.settings, n);
  return {
    n,
    formulation,
    direction: traitsOf(method, n),
    numerics,
    epsilon: goal.kind === "epsilon" && formulation.feasible && !formulation.coupled ? goal.value : undefined,
    factor(at, mu, other) {
      const used = other ?? method.direction;
      if (!used) throw new Error("this strategy has no direction");
      const values = other ? valuesAt(other.parameters, canonicalSettings(other.parameters, {}), n) : ownValues;
      const newton = numerics.timed("direction", () =>
        formulation.newton(
          takingEveryForm(used, used.linearise({ at, constraints, mu, numerics }, values)),
          at,
          numerics,
        ),
      );
      return (...call) => {
        const target = targetOf(...call);
        const terms = termsOf(target);
        const step = numerics.timed("direction", () => newton(terms, ...sharesOf(target)));
        setup.onSolve?.({ at, direction: other, usual: terms.t || hasSecondOrder(terms) ? undefined : terms, step });
        return step;
      };
    },
    keep: (matrix) => wholeRun.enter(() => matrix.copy()),
    solveSubproblem,
  };
}

/** The loop's parts, without observers. */
export function loopOf(setup: Setup): Loop {
  const { problem, formulation, method, goal, deadline, original } = setup;
  const context = contextOf(setup);
  const { keepBest, maxIterations } = safeguardsIn(parametersOf(method), method.settings, context.n);
  const stepper = method.strategy.begin(context, valuesAt(method.strategy.parameters, method.settings, context.n));

  function save(at: Iterate): Solution {
    const { wideTau: tau } = formulation.view(at);
    const [X, S] = [saveBlocks(at.X, problem.blocks, tau), saveBlocks(at.S, problem.blocks, tau, "dual")];
    const solution = { X, y: byWords(doublesOf(scaled(widened(at.y), ratio(1, tau))), (word) => word.slice()), S };
    return original ? withDigits(16, () => original.reduction.restore(solution)) : solution;
  }

  // A method's own rule may leave a gap above ε, but not so far above that half of the digits asked for are missing.
  const mostExcused = Math.max(10 * goal.value, Math.sqrt(goal.value * formulation.start.gap));
  const check = (solution: Solution): Verdict => {
    const allowedGap = stepper.allowedGap && Math.min(stepper.allowedGap(), mostExcused);
    return withDigits(16, () => judge(original?.problem ?? problem, solution, goal, allowedGap));
  };
  return {
    start: formulation.start,
    stepper,
    limits: new Limits(stepper.patience ?? 1e4 + 100 * context.n, maxIterations, deadline),
    candidates: new Candidates({
      keepBest,
      stopsItself: Boolean(stepper.allowedGap),
      save,
      judge: check,
      clean: (solution) => original && withDigits(16, () => cleanRay(original.problem, solution)),
    }),
    measure: monitor(problem, formulation, goal),
  };
}

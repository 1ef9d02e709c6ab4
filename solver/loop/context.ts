// Joins a direction, a strategy and a formulation into what the loop runs.
import { type Goal, judge } from "../check/verdict.js";
import type { Direction, Numerics } from "../directions/direction.js";
import type { Iterate } from "../iterates/iterate.js";
import { largestMagnitude, quotient, scaled } from "../linalg/vector.js";
import { canonicalSettings, type Settings, valuesAt } from "../parameters/parameters.js";
import type { Problem, Solution } from "../problem/problem.js";
import { type Formulation, saveBlocks } from "../starts/formulation.js";
import type { Context, DirectionTraits, Strategy } from "../strategies/strategy.js";
import { monitor } from "./info.js";
import type { Run } from "./loop.js";
import { SAFEGUARDS } from "./safeguards.js";

export interface Plan {
  readonly problem: Problem;
  readonly formulation: Formulation;
  readonly direction?: Direction;
  readonly traits: DirectionTraits;
  readonly strategy: Strategy;
  readonly settings: Settings;
  readonly goal: Goal;
  readonly observers?: Partial<Pick<Numerics, "onRegularised" | "timed">>;
}

export function contextOf({ formulation, direction, traits, settings, goal, observers }: Plan): Context {
  const { cone, constraints, b } = formulation.data;
  const n = cone.order;
  const { refine, regularise } = valuesAt(SAFEGUARDS, settings, n);
  // The stricter of the checker's two measures: DIMACS's, and each row's own.
  const [sizeOfB, sizeOfX] = [1 + largestMagnitude(b), 1 + largestMagnitude(quotient(b, constraints.scales))];
  const rowSizes = constraints.scales.map((scale) => Math.min(sizeOfB, scale * sizeOfX));
  const negligible = 1e-2 * Math.min(goal.value, 1e-7);
  const numerics: Numerics = {
    refine,
    regularise,
    rowSizes,
    negligible,
    onRegularised() {},
    timed: (_phase, work) => work(),
    ...observers,
  };
  const ownValues = valuesAt(direction?.parameters ?? {}, settings, n);
  return {
    n,
    formulation,
    direction: traits,
    numerics,
    epsilon: goal.kind === "epsilon" && formulation.feasible && !formulation.coupled ? goal.value : undefined,
    factor(at, mu, other) {
      const used = other ?? direction;
      if (!used) throw new Error("this strategy has no direction");
      const values = other ? valuesAt(other.parameters, canonicalSettings(other.parameters, {}), n) : ownValues;
      const newton = numerics.timed("direction", () =>
        formulation.newton(used.linearise({ at, constraints, mu, numerics }, values), at),
      );
      return (...request) => numerics.timed("direction", () => newton(...request));
    },
  };
}

/** A run without a clock or observers, judged on the problem that it iterates on. */
export function plainRun(plan: Plan, context = contextOf(plan)): Run {
  const { problem, formulation, strategy, settings, goal } = plan;
  const { keepBest, maxIterations = Infinity } = valuesAt(SAFEGUARDS, settings, context.n);
  const stepper = strategy.begin(context, valuesAt(strategy.parameters, settings, context.n));
  return {
    start: formulation.start,
    stepper,
    maxIterations,
    keepBest,
    isOutOfTime: () => false,
    read: monitor(problem, formulation, goal),
    save(at: Iterate): Solution {
      const { tau } = formulation.view(at);
      return {
        X: saveBlocks(at.X, problem.blocks, tau),
        y: scaled(at.y, 1 / tau),
        S: saveBlocks(at.S, problem.blocks, tau),
      };
    },
    judge: (solution) => judge(problem, solution, goal),
  };
}

// One method on one problem, from presolve to the checker's verdict and the theorem's findings.

import { type Goal, judge, type Status, type Verdict } from "./check/verdict.js";
import type { Numerics } from "./directions/direction.js";
import { InputError } from "./errors/errors.js";
import { type Backend, withBackend } from "./linalg/backend.js";
import { scoped } from "./linalg/heap.js";
import { iterate } from "./loop/loop.js";
import { type TraceRow, tracer } from "./loop/trace.js";
import { type Method, traitsOf, whyUnsupported } from "./method/method.js";
import { loopOf } from "./method/setup.js";
import { presolve } from "./presolve/presolve.js";
import { type Reduction, unchanged } from "./presolve/reduction.js";
import { orderOf, type Problem, type Solution, zeroBlocks } from "./problem/problem.js";
import { whyTooLarge } from "./problem/size-limit.js";
import { Audit, type Findings } from "./theory/audit.js";

/** What a run needs beside its problem and its method. */
export interface Conditions {
  readonly goal: Goal;
  readonly kernels: Backend;
  /** In seconds; it is checked between iterations. */
  readonly timeLimit?: number;
  readonly onIteration?: (row: TraceRow) => void;
  /** Whether trace rows have `proximity` and `barrier`. */
  readonly centrality?: boolean;
  /** Whether to hold the run against its theorem; by default it is. */
  readonly audit?: boolean;
  readonly timed?: Numerics["timed"];
}

/** How a run ended, what it cost, and what the checker and the audit found. */
export interface Result {
  readonly status: Status;
  /** Why the run ended, unless it is solved. */
  readonly message: string;
  /** In the problem's own terms. Absent for an infeasible problem. */
  readonly objective?: number;
  readonly iterations: number;
  /** Centring or warm-start steps before the method proper. */
  readonly setupIterations: number;
  readonly outerIterations: number;
  /** The six DIMACS errors, by the checker. */
  readonly dimacs?: readonly number[];
  readonly maxDimacs?: number;
  /** For an infeasible problem, how far the solution is from an exact certificate. */
  readonly defect?: number;
  /** ⟨X,S⟩ of the solution. */
  readonly gap?: number;
  /** The order of the cone that the method ran on, with its first and last ⟨X,S⟩. */
  readonly order?: number;
  readonly initialGap?: number;
  readonly finalGap?: number;
  /** What presolve and the safeguards did. */
  readonly safeguards: readonly string[];
  readonly findings?: Findings;
  readonly solution?: Solution;
}

/** The result of a run that never began to iterate. */
export function withoutIterations(status: Status, message: string): Result {
  return { status, message, iterations: 0, setupIterations: 0, outerIterations: 0, safeguards: [] };
}

/** The part of a result that the checker supplies. */
export function measuresOf({ objective, dimacs, maxDimacs, defect, gap }: Verdict): Partial<Result> {
  return { objective, dimacs, maxDimacs, defect, gap };
}

function follow(
  original: Problem,
  { problem, restore, notes }: Reduction,
  method: Method,
  conditions: Conditions,
  deadline: number,
): Result {
  const { goal, timed, onIteration } = conditions;
  const formulation = method.start.formulate(problem);
  const { start, feasible, coupled } = formulation;
  const n = start.cone.order;
  let regularisations = 0;
  const observers = { onRegularised: () => regularisations++, ...(timed && { timed }) };
  const loop = loopOf({
    problem,
    formulation,
    method,
    goal,
    observers,
    deadline,
    original: { problem: original, restore },
  });
  const audit =
    conditions.audit === false
      ? undefined
      : new Audit({
          n,
          strategy: method.strategy.name,
          direction: traitsOf(method, n),
          settings: method.settings,
          feasible,
        });
  const trace = tracer(problem.terms, conditions.centrality ?? false);
  let initialGap = start.gap;

  const { last, verdict, ...outcome } = iterate({
    ...loop,
    onMove: (from, move) => audit?.observe(from, move),
    onIterate(at, info, move) {
      if (move?.setup) initialGap = at.gap;
      onIteration?.(trace(at, info, move));
    },
  });
  const isOpen = outcome.status === "stalled" || outcome.status === "numerical-error";
  const diagnosis = isOpen ? formulation.diagnose?.(last) : undefined;
  // A run to a tolerance, and any on the embedding, takes its last gap for the theorem's ε.
  const epsilon =
    goal.kind === "epsilon" && !coupled
      ? Math.min(goal.value, verdict.status === "optimal" ? Infinity : last.gap)
      : last.gap;
  return {
    ...outcome,
    ...measuresOf(verdict),
    ...(diagnosis && { status: "stalled", message: diagnosis }),
    outerIterations: loop.stepper.outerIterations?.() ?? outcome.iterations,
    order: n,
    initialGap,
    finalGap: last.gap,
    safeguards: regularisations > 0 ? [...notes, `regularised ${regularisations} factorisations`] : notes,
    findings: audit?.findings(initialGap, epsilon),
  };
}

/** Runs a method. Refuses a problem that is too large; any other outcome is a status. */
export function runMethod(problem: Problem, method: Method, conditions: Conditions): Result {
  const deadline = performance.now() + 1000 * (conditions.timeLimit ?? Infinity);
  const tooLarge = whyTooLarge(problem.blocks, problem.b.length, problem.entries.value.length);
  if (tooLarge) throw new InputError(tooLarge);
  const reason = whyUnsupported(method, orderOf(problem.blocks), problem.start !== undefined);
  if (reason) return withoutIterations("unsupported", reason);
  return withBackend(conditions.kernels, () => {
    const reduction: ReturnType<typeof presolve> = method.settings.presolve ? presolve(problem) : unchanged(problem);
    if (!reduction.contradiction) return scoped(() => follow(problem, reduction, method, conditions, deadline));
    const { row, y } = reduction.contradiction;
    const solution = { X: zeroBlocks(problem.blocks), y, S: zeroBlocks(problem.blocks) };
    const verdict = judge(problem, solution, conditions.goal);
    const message = `constraint ${row + 1} is empty or a combination of others, and its right-hand side contradicts that`;
    return { ...withoutIterations(verdict.status ?? "stalled", message), ...measuresOf(verdict), solution };
  });
}

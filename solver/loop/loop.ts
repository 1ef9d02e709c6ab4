// The one loop: it asks the strategy for moves, and owns stopping and tracing.
import type { Status, Verdict } from "../check/verdict.js";
import { Breakdown } from "../errors/errors.js";
import type { Iterate } from "../iterates/iterate.js";
import { scoped } from "../linalg/heap.js";
import type { Solution } from "../problem/problem.js";
import type { Move, Stepper } from "../strategies/strategy.js";
import { type Info, Progress } from "./info.js";

/** A run stops early only for a certificate this good, since a feasible problem may pass near a weaker one. */
const CONCLUSIVE_DEFECT = 1e-12;

export interface Run {
  readonly start: Iterate;
  readonly stepper: Stepper;
  readonly maxIterations: number;
  readonly keepBest: boolean;
  isOutOfTime(): boolean;
  read(at: Iterate): Info;
  /** The iterate as a solution of the original problem. */
  save(at: Iterate): Solution;
  judge(solution: Solution): Verdict;
  /** Sees every move, even one that leaves the cone. */
  onMove?(from: Iterate, move: Move): void;
  /** Sees every interior iterate. */
  onIterate?(at: Iterate, info: Info, move?: Move): void;
}

interface Outcome {
  readonly status: Status;
  readonly message: string;
  readonly solution: Solution;
  readonly verdict: Verdict;
  readonly iterations: number;
  readonly setupIterations: number;
  readonly last: Iterate;
}

type Stop = { status: Status; message: string };

function shortfall({ shortfalls }: Info): number {
  return Math.max(...shortfalls);
}

export function iterate(run: Run): Outcome {
  const { stepper } = run;
  const progress = new Progress();
  const counts = { iterations: 0, setupIterations: 0 };
  let at = run.start;
  let info = run.read(at);
  /** An earlier iterate that was better than all since. */
  let best: { solution: Solution; shortfall: number } | undefined;

  function judged(solution: Solution, { status, message }: Stop): Outcome {
    const verdict = run.judge(solution);
    const isLimit = status === "iteration-limit" || status === "time-limit";
    const final = verdict.status === "inaccurate" && isLimit ? status : (verdict.status ?? status);
    return {
      status: final,
      message: final === status || final === "inaccurate" ? message : "",
      solution,
      verdict,
      ...counts,
      last: at,
    };
  }

  function conclusion(): Outcome | undefined {
    const looksSolved = !stepper.allowedGap && shortfall(info) <= 1;
    if (!looksSolved && !(info.defect <= CONCLUSIVE_DEFECT)) return undefined;
    const outcome = judged(run.save(at), { status: "stalled", message: "" });
    return outcome.status === "optimal" || outcome.verdict.defect !== undefined ? outcome : undefined;
  }

  function limitReached(): Stop | undefined {
    const { iterations, setupIterations } = counts;
    if (Math.max(iterations, setupIterations) >= run.maxIterations)
      return { status: "iteration-limit", message: `stopped after ${run.maxIterations} iterations` };
    if (run.isOutOfTime()) return { status: "time-limit", message: "the time limit was reached" };
    if (progress.idleness > stepper.patience)
      return { status: "stalled", message: `no progress in ${progress.idleSteps} steps` };
    return undefined;
  }

  function advance(): Iterate | undefined {
    const move = stepper.step(at);
    if (!move) return undefined;
    run.onMove?.(at, move);
    if (!move.next.isInterior) throw new Breakdown("numerical-error", "the step leaves the cone");
    const next = run.read(move.next);
    if (!Number.isFinite(next.error)) throw new Breakdown("numerical-error", "the iterates overflow");
    counts[move.setup ? "setupIterations" : "iterations"]++;
    run.onIterate?.(move.next, next, move);
    if (run.keepBest && shortfall(next) > shortfall(info) && shortfall(info) < (best?.shortfall ?? Infinity)) {
      best = { solution: run.save(at), shortfall: shortfall(info) };
    }
    info = next;
    progress.observe(info);
    return move.next;
  }

  function finish(stop: Stop): Outcome {
    const outcome = judged(run.save(at), stop);
    const isSettled = outcome.status === "optimal" || outcome.verdict.defect !== undefined;
    return best && !isSettled && best.shortfall < shortfall(info) ? judged(best.solution, stop) : outcome;
  }

  run.onIterate?.(at, info);
  for (;;) {
    const outcome = conclusion();
    if (outcome) return outcome;
    const limit = limitReached();
    if (limit) return finish(limit);
    try {
      const next = scoped(advance);
      if (!next) return finish({ status: "stalled", message: "the method's own stopping rule was met" });
      at.holding.release();
      at = next;
    } catch (error) {
      if (error instanceof Breakdown) return finish({ status: error.status, message: error.message });
      throw error;
    }
  }
}

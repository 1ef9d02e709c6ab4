// One run within a hunt. It ignores the time limit, which would differ between machines.

import { stepToBoundary } from "../../solver/cones/boundary.js";
import { messageOf } from "../../solver/errors/errors.js";
import type { Iterate } from "../../solver/iterates/iterate.js";
import type { TraceRow } from "../../solver/loop/trace.js";
import { type Method, parametersOf } from "../../solver/method/method.js";
import { type Conditions, type RunResult, withoutIterations } from "../../solver/method/result.js";
import { hasSafeguard } from "../../solver/method/safeguards.js";
import { orderOf, type Problem } from "../../solver/problem/problem.js";
import { runMethod } from "../../solver/run-method.js";
import { digitsIn } from "../../solver/solve.js";
import type { Move } from "../../solver/strategies/strategy.js";
import { TheoremFault } from "../../solver/theory/own-theorem.js";
import { isPassingFault } from "../folder/passing-fault.js";
import { methodOf } from "../planning/pinning.js";
import type { Catalogue } from "../plugins/catalogue.js";
import { type Hunt, isSmooth } from "../study/hunt.js";
import type { Study } from "../study/study.js";

/** A step that would meet the boundary only when this many times longer is simply far from it. */
const FARTHEST = 1e3;

/** In double the allowance of a first step grows as n², and from here on it would hide a small slack. */
const WIDE_ORDER = 1000;

/** A run, with the two measures that a search can climb. */
export interface Trial extends RunResult {
  /** The sum over the steps of the share of the gap that each leaves. A count alone is too flat to climb. */
  readonly slowness: number;
  /** The largest share of the way to the cone's boundary that a step went, if asked for. Otherwise it is 0 until one leaves. */
  readonly reach: number;
  readonly digits: number;
}

/** How one trial differs from the solver's usual run. */
interface Terms extends Pick<Conditions, "audit" | "onMove"> {
  readonly steps?: number;
  /** The least digits. */
  readonly digits?: number;
  readonly measuresReach?: boolean;
}

/** Runs one solver. */
export type Runner = (problem: Problem, terms?: Terms) => Trial;

function reachOf({ X, L, S, R }: Iterate, { next }: Move): number {
  if (!Number.isFinite(next.gap)) return FARTHEST;
  const lengths = [stepToBoundary(X, L, next.X.minus(X), FARTHEST), stepToBoundary(S, R, next.S.minus(S), FARTHEST)];
  return Math.min(FARTHEST, 1 / Math.min(...lengths));
}

/** Such a side would count as a violation, and the hunt would present a slip as a counterexample. */
function refuseNaN({ findings }: RunResult): void {
  const slip = findings?.claims.find(
    ({ witness: { lesser, greater } }) => Number.isNaN(lesser) || Number.isNaN(greater),
  );
  if (slip && !slip.witness.equal)
    throw new TheoremFault(
      `the claim "${slip.claim}" has a side that is not a number (lesser is ${slip.witness.lesser}, greater is ${slip.witness.greater}), at step ${slip.witness.step} of a problem that the hunt tried: look for a misspelt name, and make the claim only where its formulas have a value`,
    );
}

/** The method, cut short after so many steps unless it ends sooner of itself. */
export function limitedTo(method: Method, steps = Infinity): Method {
  const maxIterations = Math.min(Number(method.settings.maxIterations ?? Infinity), steps);
  const isCut = Number.isFinite(maxIterations) && maxIterations !== method.settings.maxIterations;
  return isCut ? { ...method, settings: { ...method.settings, maxIterations } } : method;
}

/** The runner of the study's solver at this place, within a hunt. `onError` hears of each run that a plug-in ends. */
export function runnerOf(
  { solvers, kernels }: Study,
  at: number,
  hunt: Hunt,
  catalogue: Catalogue,
  onError: (message: string) => void,
): Runner {
  const own = methodOf(solvers[at], true, catalogue);
  if (!own) throw new Error("a hunt cannot run an outside program");
  const method = limitedTo(
    own,
    hunt.steps ?? (own.settings.maxIterations === undefined ? hunt.maxIterations : Infinity),
  );
  const usual = { goal: solvers[at].goal, theorems: catalogue.theorems, measuresNoise: true };
  const run: Runner = (problem, { audit, onMove, steps, digits: least, measuresReach } = {}) => {
    const digits = Math.max(least ?? 0, digitsIn(method.settings));
    let [slowness, last, reach] = [0, Infinity, 0];
    const observers = {
      onIteration({ phase, gap }: TraceRow): void {
        if (phase === "step") slowness += Math.min(1, gap / last);
        last = gap;
      },
      onMove(from: Iterate, move: Move): void {
        if (measuresReach || !move.next.isInterior) reach = Math.max(reach, reachOf(from, move));
        onMove?.(from, move);
      },
    };
    const measured = (result: RunResult): Trial => ({ slowness, reach, digits, ...result });
    if (least && !hasSafeguard(parametersOf(method), "digits"))
      return measured(withoutIterations("unsupported", "the method has a parameter digits of its own"));
    const asked = limitedTo(least ? { ...method, settings: { ...method.settings, digits } } : method, steps);
    try {
      const result = runMethod(problem, asked, { ...usual, ...observers, audit, kernels: least ? "wasm" : kernels });
      refuseNaN(result);
      return measured(result);
    } catch (error) {
      // A plug-in may fail on an odd problem. A machine that fails must stop the hunt, or its result would differ.
      if (isPassingFault({ status: "error", message: messageOf(error) }) || error instanceof TheoremFault) throw error;
      onError(messageOf(error));
      return measured(withoutIterations("error", messageOf(error)));
    }
  };
  return (problem, terms = {}) => {
    const isWide = isSmooth(hunt) && !terms.digits && orderOf(problem.blocks, problem) >= WIDE_ORDER;
    const trial = isWide ? run(problem, { ...terms, digits: 32 }) : undefined;
    return trial && trial.status !== "unsupported" ? trial : run(problem, terms);
  };
}

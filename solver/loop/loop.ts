// The one loop: stop if the iterate settles the problem or a limit is reached, else take the strategy's move.
import { Breakdown } from "../errors/errors.js";
import type { Iterate } from "../iterates/iterate.js";
import { endEarly, scoped } from "../linalg/heap.js";
import type { Move, Stepper } from "../strategies/strategy.js";
import { type Candidates, type Outcome, OWN_RULE, type Stop } from "./candidates.js";
import type { Info } from "./info.js";
import type { Counts, Limits } from "./limits.js";

/** What the loop works with. */
export interface Loop {
  readonly start: Iterate;
  readonly stepper: Stepper;
  readonly limits: Limits;
  readonly candidates: Candidates;
  measure(at: Iterate): Info;
  /** Sees every move, even one that leaves the cone. */
  onMove?(from: Iterate, move: Move): void;
  /** Sees every interior iterate. */
  onIterate?(at: Iterate, info: Info, move?: Move): void;
}

interface State {
  readonly at: Iterate;
  readonly info: Info;
}

/** One iteration, or the reason why there is none. */
function advance(loop: Loop, { at, info }: State): State | Stop {
  try {
    const move = loop.stepper.step(at);
    if (!move) return OWN_RULE;
    loop.onMove?.(at, move);
    if (!move.next.isInterior) throw new Breakdown("numerical-error", "the step leaves the cone");
    const next = loop.measure(move.next);
    if (!Number.isFinite(next.error)) throw new Breakdown("numerical-error", "the iterates overflow");
    loop.limits.count(move, next);
    loop.onIterate?.(move.next, next, move);
    loop.candidates.leave(at, info, next);
    return { at: move.next, info: next };
  } catch (error) {
    if (error instanceof Breakdown) return { status: error.status, message: error.message };
    throw error;
  }
}

/** Iterates to the end. The status is the checker's. */
export function iterate(loop: Loop): Outcome & Counts & { last: Iterate } {
  const { limits, candidates } = loop;
  let state: State = { at: loop.start, info: loop.measure(loop.start) };
  loop.onIterate?.(state.at, state.info);
  for (;;) {
    const { at, info } = state;
    const settled = candidates.settle(at, info);
    if (settled) return { ...settled, ...limits.counts, last: at };
    // However little a step took, it is freed, so that a plug-in which holds on to it fails on every problem alike.
    const next = limits.reached() ?? scoped(() => advance(loop, state), 0);
    if ("status" in next) return { ...candidates.conclude(at, info, next), ...limits.counts, last: at };
    endEarly(at.holding);
    state = next;
  }
}

import { towards } from "../directions/target.js";
import type { Iterate } from "../iterates/iterate.js";
import { scaleStep } from "../iterates/scaled-step.js";
import { BARRIER, searchedLength } from "./merits.js";
import { type Context, type Move, moveAlong, type Stepper } from "./strategy.js";

type Membership = (at: Iterate) => boolean;

/** A step towards the path at the present μ: the full one if that arrives, else the one that minimises Φ. */
export function centringMove(context: Context, at: Iterate, hasArrived: Membership): Move {
  const step = context.factor(at, at.mu)(towards(at.mu));
  const full = moveAlong(at, step, at.mu, 1);
  if (full.next.isInterior && hasArrived(full.next)) return full;
  return moveAlong(at, step, at.mu, searchedLength(BARRIER, scaleStep(at, step, at.mu), 1));
}

/** Centres a start that lies outside the method's neighbourhood, in steps that are counted apart. */
export function centredFirst(context: Context, admits: Membership, stepper: Stepper): Stepper {
  let admitted = false;
  return {
    ...stepper,
    step(at) {
      admitted ||= admits(at);
      return admitted ? stepper.step(at) : { ...centringMove(context, at, admits), setup: true };
    },
  };
}

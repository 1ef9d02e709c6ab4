// What a hunt can catch a run at: a broken claim, however the run ends, or a failure if that is what it looks for.

import type { Problem } from "../../solver/problem/problem.js";
import { STAYS_INSIDE } from "../../solver/theory/audit.js";
import type { Fault, Lead } from "../study/hunt.js";
import type { Runner, Trial } from "./trial.js";

/** A fault this deep is plain to see, and survives the rounding of its problem to short numbers. */
export const PLAIN_DEPTH = 0.05;

/** A step that ends this near the boundary may be on either side of it: targets and lengths are doubles in every precision. */
const ON_THE_BOUNDARY = 1e-6;

/** Whether the method itself failed. A limit on its steps is no failure. */
function hasFailed({ status }: Trial): boolean {
  return !["optimal", "iteration-limit", "unsupported", "error"].includes(status);
}

/** How deep this fault is in a run, or if negative how far off. It has no depth where the run says nothing of it. */
export function depthIn(trial: Trial, { claim }: Pick<Fault, "claim">): number | undefined {
  const { findings, reach, iterations } = trial;
  const beyond = reach - 1 - ON_THE_BOUNDARY;
  if (claim === undefined && hasFailed(trial) && reach < 1 - ON_THE_BOUNDARY) return PLAIN_DEPTH;
  if (claim === undefined) return iterations > 0 || hasFailed(trial) ? beyond : undefined;
  const record = findings?.claims.find((own) => own.claim === claim);
  if (claim !== STAYS_INSIDE) return record && -record.witness.room;
  // The audit makes this claim only once it is broken.
  return record || (findings?.theorem && reach > 0 && reach < 1) ? beyond : undefined;
}

/** All that the run shows. */
export function faultsIn(trial: Trial, countsFailure: boolean): Fault[] {
  const broken = trial.findings?.claims.filter(({ violations }) => violations > 0) ?? [];
  const faults = [
    ...broken.map(({ claim, witness: { step } }) => ({ claim, step })),
    ...(countsFailure && hasFailed(trial) ? [{ claim: undefined, step: trial.iterations + 1 }] : []),
  ];
  return faults.map((fault) => ({ ...fault, depth: Number(depthIn(trial, fault)) })).filter(({ depth }) => depth > 0);
}

/**
 * The run with these digits, if it has the same fault by the same step. A method that takes only 16 digits is believed,
 * and the run is then one in double.
 */
export function confirming(run: Runner, problem: Problem, fault: Fault, digits: number): Trial | undefined {
  const wide = run(problem, { steps: fault.step, digits });
  const trial = wide.status === "unsupported" ? run(problem, { steps: fault.step }) : wide;
  return faultsIn(trial, true).some(({ claim }) => claim === fault.claim) ? trial : undefined;
}

/** Whether `lead` makes a better counterexample than `other`: it is the hunted fault, or else plainer. */
export function isBetterLead(lead: Lead, other: Lead | undefined): boolean {
  const rank = ({ isHunted, depth }: Lead): number => Number(isHunted) + Math.min(depth, PLAIN_DEPTH);
  return !other || rank(lead) > rank(other);
}

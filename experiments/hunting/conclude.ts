// What the end of a search has to show: how near it came to the hunted claim, and a counterexample if it has a lead.

import { formatJsonProblem } from "../../formats/json/json-problem.js";
import { parseProblem } from "../../formats/read-problem.js";
import { DIGITS } from "../../solver/digits/words.js";
import { orderOf } from "../../solver/problem/problem.js";
import { STAYS_INSIDE } from "../../solver/theory/audit.js";
import type { Conclusion, Ending, Fault, Hunt, Lead, NamedCheck } from "../study/hunt.js";
import type { Solver } from "../study/study.js";
import { sketchOf } from "./candidate.js";
import { counterexampleLatex } from "./counterexample-latex.js";
import { confirming, depthIn, faultsIn, PLAIN_DEPTH } from "./faults.js";
import { recordStep } from "./recorded-step.js";
import type { Judge } from "./score.js";
import { deepened, shorter, smaller } from "./shrink.js";
import { printableProblemOf, problemOf, type Sketch } from "./sketch.js";
import type { Runner, Trial } from "./trial.js";

/** Each phase of shrinking gets about so many steps, but within these numbers of evaluations. */
const [SHRINKING_STEPS, FEWEST, MOST] = [100_000, 100, 6000];
/** Shrinking keeps at least this depth, so that three digits tell the two sides apart. */
const VISIBLE_DEPTH = PLAIN_DEPTH / 5;
const WIDEST = DIGITS[DIGITS.length - 1];

function checkIn({ findings, reach }: Trial, claim: string | undefined): NamedCheck | undefined {
  const record = findings?.claims.find((own) => own.claim === claim);
  // Its two sides are the step, and the longest one that stays inside.
  if (claim === STAYS_INSIDE)
    return { claim, step: record?.witness.step ?? 0, lesser: reach, greater: 1, room: 1 - reach };
  if (!record) return undefined;
  const { step, lesser, greater, equal, room } = record.witness;
  return { claim: record.claim, step, lesser, greater, equal, room };
}

function shrunk(given: Sketch, run: Runner, lead: Lead, movesStart: boolean): Sketch {
  const measuresReach = lead.claim === undefined || lead.claim === STAYS_INSIDE;
  const depthWithin = (steps: number) => {
    let left = Math.max(FEWEST, Math.min(MOST, SHRINKING_STEPS / steps));
    return (own: Sketch): number | undefined => {
      if (left-- <= 0) return undefined;
      const trial = run(problemOf(own), { steps, measuresReach });
      return trial.regularisations || trial.setupIterations > 0 ? undefined : depthIn(trial, lead);
    };
  };
  const least = Math.min(VISIBLE_DEPTH, lead.depth / 2);
  // A fault at the first step can be checked by hand.
  const atOnce = depthWithin(1);
  const [first, depth] = deepened(given, atOnce(given) ?? -Number.MAX_VALUE, atOnce, movesStart);
  const [sketch, steps] = depth >= least ? [first, 1] : [given, lead.step];
  return shorter(smaller(sketch, depthWithin(steps), least, movesStart), depthWithin(steps), least);
}

/** The counterexample in its files, if the problem as written has the fault both in double and with the most digits. */
function written(sketch: Sketch, run: Runner, { claim, step }: Fault, solver: Solver): Conclusion["counterexample"] {
  const json = formatJsonProblem(printableProblemOf(sketch));
  const problem = parseProblem("the counterexample", json);
  const fault = faultsIn(run(problem, { steps: step }), true).find((own) => own.claim === claim);
  const trial = fault && confirming(run, problem, fault, WIDEST);
  if (!trial) return undefined;
  const check = checkIn(trial, claim);
  const refutation = {
    step: check?.step ?? trial.iterations + 1,
    ...(check ? { check } : { failure: `${trial.status}${trial.message && `: ${trial.message}`}` }),
    digits: trial.digits,
  };
  const method = solver.methods?.withPoint ?? {};
  // From another start, the method runs on another problem than the one that is printed.
  const shown = method.start === "feasible" ? recordStep(run, problem, refutation.step) : undefined;
  const latex = counterexampleLatex(problem, method, refutation, shown);
  return { ...refutation, n: orderOf(problem.blocks, problem), json, latex };
}

/** Shrinks and confirms the lead, if there is one. Should the small problem fail the test, the lead itself is tried. */
export function conclude(hunt: Hunt, solver: Solver, { run, claim }: Judge, { n, summit }: Ending): Conclusion {
  const { candidate, lead } = summit;
  const hasNearest = claim !== undefined && "worth" in summit;
  const nearest = hasNearest
    ? checkIn(run(problemOf(sketchOf(hunt, candidate, n)), { measuresReach: true }), claim)
    : undefined;
  if (!lead) return { nearest };
  const sketch = sketchOf(hunt, lead.candidate, n);
  const small = shrunk(sketch, run, lead, hunt.start !== undefined);
  return { nearest, counterexample: written(small, run, lead, solver) ?? written(sketch, run, lead, solver) };
}

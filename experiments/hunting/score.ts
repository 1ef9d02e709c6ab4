// What a problem earns in a hunt.

import { Random } from "../../generators/sampling/random.js";
import type { Problem } from "../../solver/problem/problem.js";
import { STAYS_INSIDE } from "../../solver/theory/audit.js";
import { unapplied } from "../../solver/theory/own-theorem.js";
import type { Catalogue } from "../plugins/catalogue.js";
import type { Fault, Hunt } from "../study/hunt.js";
import type { Study } from "../study/study.js";
import { firstCandidate, sketchOf } from "./candidate.js";
import { confirming, depthIn, faultsIn } from "./faults.js";
import { problemOf } from "./sketch.js";
import { type Runner, runnerOf, type Trial } from "./trial.js";

/** The names of a solver's claims are gathered from so many runs, of so many steps at most. */
const [SAMPLE_RUNS, SAMPLE_STEPS] = [40, 20];

/** Higher is worse for the solver. A run that earns nothing has the reason instead. */
export type Score = number | string;

/** The ways in which one hunt judges problems. */
export interface Judge {
  /** The hunted claim's whole name. */
  readonly claim?: string;
  readonly run: Runner;
  /** Quick, and smooth enough to climb. */
  guide(problem: Problem, onFault?: (fault: Fault) => void): Score;
  /** The objective itself, from an audited run. */
  worth(problem: Problem, onFault?: (fault: Fault) => void): Score;
}

/** The one claim whose name is or contains the hunt's words. Otherwise those words, which a rare claim may yet match. */
function claimOf(hunt: Hunt, run: Runner): string | undefined {
  const [{ claim, orders }, random, names] = [hunt, new Random("claims"), new Set<string>()];
  if (claim === undefined) return claim;
  for (let k = 0; k < SAMPLE_RUNS && !names.has(claim); k++) {
    const sketch = sketchOf(hunt, firstCandidate(hunt, random), orders[0]);
    for (const record of run(problemOf(sketch), { steps: SAMPLE_STEPS }).findings?.claims ?? [])
      names.add(record.claim);
  }
  const matches = [...names].filter((name) => name.toLowerCase().includes(claim.toLowerCase()));
  return names.has(claim) || matches.length !== 1 ? claim : matches[0];
}

function endOf({ status, message }: Trial): string {
  return status === "error"
    ? `the run ended in an error: ${message}`
    : `the run ended ${status}${message && `: ${message}`}`;
}

function whyDoubtful({ findings, regularisations }: Trial): string | undefined {
  if (findings?.inconclusive) return "the audit was inconclusive";
  return regularisations ? `regularised ${regularisations} factorisations` : undefined;
}

/** The judge of one of the study's hunts. */
export function judgeOf(
  study: Study,
  hunt: Hunt,
  catalogue: Catalogue,
  onError: (message: string) => void = () => {},
): Judge {
  const { objective, solver, against, steps, maxIterations } = hunt;
  const run = runnerOf(study, solver, hunt, catalogue, onError);
  const runRival = against === undefined ? undefined : runnerOf(study, against, hunt, catalogue, onError);
  const claim = claimOf(hunt, run);
  const measuresReach = objective === "failure" || claim === STAYS_INSIDE;

  function countScore(problem: Problem, own: Trial, audit: boolean, count: "slowness" | "iterations"): Score {
    const rival = runRival?.(problem, { audit });
    for (const trial of rival ? [own, rival] : [own]) {
      const cause = trial.status === "optimal" ? whyDoubtful(trial) : endOf(trial);
      if (cause) return cause;
    }
    if (rival) return own[count] / (rival[count] || 1);
    if (objective === "iterations" || !own.findings) return own[count];
    return own.findings.bound ? own[count] / own.findings.bound : `the run has no bound: ${own.findings.noBound}`;
  }

  function smoothScore(own: Trial): Score {
    const [{ findings, status }, depth] = [own, depthIn(own, { claim })];
    if (!findings || (status === "iteration-limit" && !steps && !(Number(depth) > 0))) return endOf(own);
    const others = findings.claims.map((record) => `"${record.claim}"`).join(", ");
    if (depth === undefined && claim !== undefined) {
      const found = others ? `its claims are ${others}` : (findings.noBound ?? endOf(own));
      return `the run has no claim "${claim}": ${[...unapplied(catalogue.theorems, findings.applied), found].join("; ")}`;
    }
    if (depth === undefined) return "the run takes no step";
    // A method that always stops short of the boundary alike can still be slowed down until it stalls.
    const lift = objective === "failure" && depth < 0 ? own.slowness / maxIterations : 0;
    return (depth > 0 ? undefined : whyDoubtful(own)) ?? Math.min(depth + lift, Math.max(depth, 0));
  }

  const scorer =
    (isWorth: boolean) =>
    (problem: Problem, onFault?: (fault: Fault) => void): Score => {
      const audit = isWorth || (objective !== "iterations" && objective !== "ratio");
      const own = run(problem, { audit, measuresReach });
      if (hunt.start && own.setupIterations > 0) return "the start is outside the method's neighbourhood";
      const faults = faultsIn(own, objective === "failure");
      for (const fault of faults) onFault?.(fault);
      if (objective !== "slack" && objective !== "failure")
        return countScore(problem, own, audit, isWorth ? "iterations" : "slowness");
      const hunted = isWorth ? faults.find((fault) => fault.claim === claim) : undefined;
      return hunted && !confirming(run, problem, hunted, 32) ? "the fault is gone with 32 digits" : smoothScore(own);
    };
  return { claim, run, guide: scorer(false), worth: scorer(true) };
}

// What a problem earns in a hunt.

import { messageOf } from "../../solver/errors/errors.js";
import type { TraceRow } from "../../solver/loop/trace.js";
import type { RunResult } from "../../solver/method/result.js";
import type { Problem } from "../../solver/problem/problem.js";
import { runMethod } from "../../solver/run-method.js";
import type { Findings } from "../../solver/theory/findings.js";
import { isPassingFault } from "../folder/passing-fault.js";
import { methodOf } from "../planning/pinning.js";
import type { Catalogue } from "../plugins/catalogue.js";
import type { Hunt } from "../study/hunt.js";
import type { Study } from "../study/study.js";

/** Higher is worse for the solver. A run that earns nothing has the reason instead. */
export type Score = number | string;

/** The ways in which one hunt judges problems. */
export interface Judge {
  /** Quick, and smooth enough to climb. */
  guide(problem: Problem): Score;
  /** The objective itself, from an audited run. */
  worth(problem: Problem): Score;
}

interface Measured extends RunResult {
  /** The sum over the steps of the share of the gap that each leaves. A count alone is too flat to climb. */
  readonly slowness: number;
}

function whyWorthless({ status, message, findings, regularisations }: RunResult): string | undefined {
  if (status !== "optimal") return `the run ended ${status}${message && `: ${message}`}`;
  if (findings?.inconclusive) return "the audit was inconclusive";
  return regularisations ? `regularised ${regularisations} factorisations` : undefined;
}

function slackScore(claim: string | undefined, { claims, noBound }: Findings): Score {
  const record = claims.find((own) => own.claim === claim);
  if (record) return -record.leastSlack;
  const others = claims.map((own) => `"${own.claim}"`).join(", ");
  return `the run has no claim "${claim}": ${others ? `its claims are ${others}` : (noBound ?? "it has none")}`;
}

/** The judge of one of the study's hunts. It ignores the time limit, which would differ between machines. */
export function judgeOf({ solvers, kernels }: Study, hunt: Hunt, catalogue: Catalogue): Judge {
  const { objective, claim, solver, against, maxIterations } = hunt;
  const runners = [solver, against].flatMap((at) => {
    const method = at !== undefined && methodOf(solvers[at], true, catalogue);
    if (!method) return [];
    const limited = {
      ...method,
      settings: { ...method.settings, maxIterations: method.settings.maxIterations ?? maxIterations },
    };
    return (problem: Problem, audit: boolean): Measured => {
      let [slowness, last] = [0, Infinity];
      const onIteration = ({ phase, gap }: TraceRow): void => {
        if (phase === "step") slowness += Math.min(1, gap / last);
        last = gap;
      };
      const conditions = { goal: solvers[at].goal, kernels, audit, onIteration, theorems: catalogue.theorems };
      return { ...runMethod(problem, limited, conditions), slowness };
    };
  });

  function score(problem: Problem, audit: boolean, count: "slowness" | "iterations"): Score {
    const [own, rival] = runners.map((run) => run(problem, audit));
    const { findings } = own;
    const cause = whyWorthless(own) ?? (rival && whyWorthless(rival));
    if (cause) return cause;
    if (rival) return own[count] / (rival[count] || 1);
    if (objective === "iterations" || !findings) return own[count];
    if (objective === "slack") return slackScore(claim, findings);
    return findings.bound ? own[count] / findings.bound : `the run has no bound: ${findings.noBound}`;
  }

  const guarded = (audit: boolean, count: "slowness" | "iterations") => (problem: Problem) => {
    try {
      return score(problem, audit, count);
    } catch (error) {
      // A plug-in may fail on an odd problem. A machine that fails must stop the hunt, or its result would differ.
      if (isPassingFault({ status: "error", message: messageOf(error) })) throw error;
      return `the run ended in an error: ${messageOf(error)}`;
    }
  };
  return {
    guide: guarded(objective === "bound" || objective === "slack", "slowness"),
    worth: guarded(true, "iterations"),
  };
}

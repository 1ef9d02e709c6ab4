// Which iterate goes to the checker, and what its verdict makes of the run.
import type { Status, Verdict } from "../check/verdict.js";
import type { Iterate } from "../iterates/iterate.js";
import type { Solution } from "../problem/problem.js";
import { type Info, shortfall } from "./info.js";

/** An iterate goes to the checker as a certificate once the loop's own estimate of its defect is this small. */
const PROMISING_DEFECT = 1e-12;
/** At this estimate it is kept, to be cleaned should the run fail. */
const RAY_LIKE = 1e-3;

/** Why the iteration ended. */
export interface Stop {
  readonly status: Status;
  readonly message: string;
}

/** The stop of a method that has no further step. */
export const OWN_RULE: Stop = { status: "stalled", message: "the method's own stopping rule was met" };

/** The point that a run returns, and what the checker says of it. */
export interface Outcome extends Stop {
  readonly solution: Solution;
  readonly verdict: Verdict;
}

interface Rules {
  readonly keepBest: boolean;
  /** Whether the method stops by a rule of its own, and so is not to be stopped at the goal. */
  readonly stopsItself: boolean;
  /** The iterate as a solution of the original problem. */
  save(at: Iterate): Solution;
  judge(solution: Solution): Verdict;
  /** A certificate near the solution, if one can be found. */
  clean(solution: Solution): Solution | undefined;
}

function isSettled({ status, verdict }: Outcome): boolean {
  return status === "optimal" || verdict.defect !== undefined;
}

function isLimit({ status }: Stop): boolean {
  return status === "iteration-limit" || status === "time-limit";
}

/** Whether it is an approximate certificate of infeasibility, which bounds the norm of any solution from below. */
function boundsSolutions({ verdict }: Outcome): boolean {
  return !verdict.status && verdict.remark !== undefined;
}

/** Why the run ended, where the status does not say it all. A gap above ε is never passed over. */
function messageOf(status: Status, stop: Stop, { gap, gapOverEpsilon }: Verdict): string {
  const message = status === stop.status || status === "inaccurate" ? stop.message : "";
  if (!gapOverEpsilon) return message;
  const excess = `a gap of ${gap.toExponential(2)}, which is ${Number(gapOverEpsilon.toPrecision(3))} times ε`;
  if (status === "optimal") return `the method's own stopping rule leaves ${excess}`;
  return message === OWN_RULE.message ? `${message} at ${excess}` : message;
}

/** The iterates that a run may end with: the present one, and the best before it. */
export class Candidates {
  /** An earlier iterate that was better than all since. */
  private best?: { solution: Solution; shortfall: number };

  /** The best of those that met the goal by the loop's measures, but not by the checker's. */
  private nearOptimal?: Outcome;
  /** The latest approximate certificate of infeasibility. */
  private nearCertificate?: Outcome;
  /** An earlier iterate that was nearer to a ray than all since. */
  private nearestRay?: { solution: Solution; defect: number };

  constructor(private readonly rules: Rules) {}

  /** The iterate as a point of the original problem. */
  solutionAt(at: Iterate): Solution {
    return this.rules.save(at);
  }

  /** The outcome, if the iterate looks like a solution or a certificate and the checker agrees. */
  settle(at: Iterate, info: Info): Outcome | undefined {
    const looksSolved = !this.rules.stopsItself && info.looksSolved;
    if (!looksSolved && !(info.defect <= PROMISING_DEFECT)) return undefined;
    const outcome = this.judged(this.rules.save(at), { status: "stalled", message: "" });
    if (isSettled(outcome)) return outcome;
    if (boundsSolutions(outcome)) this.nearCertificate = outcome;
    if (looksSolved && outcome.verdict.shortfall < (this.nearOptimal?.verdict.shortfall ?? Infinity))
      this.nearOptimal = outcome;
    return undefined;
  }

  /** Saves an iterate that the run leaves for a worse one. */
  leave(at: Iterate, info: Info, next: Info): void {
    const own = shortfall(info);
    if (this.rules.keepBest && shortfall(next) > own && own < (this.best?.shortfall ?? Infinity)) {
      this.best = { solution: this.rules.save(at), shortfall: own };
    }
    if (this.rules.keepBest && next.defect > info.defect && info.defect < (this.nearestRay?.defect ?? RAY_LIKE)) {
      this.nearestRay = { solution: this.rules.save(at), defect: info.defect };
    }
  }

  /** The outcome of a run that has to stop here. */
  conclude(at: Iterate, info: Info, stop: Stop): Outcome {
    const last = this.judged(this.rules.save(at), stop);
    const outcome = this.bestOf(last, info, stop);
    if (isSettled(outcome) || isLimit(stop)) return outcome;
    for (const { solution } of this.nearestRay ? [this.nearestRay, last] : [last]) {
      const ray = this.rules.clean(solution);
      const certified = ray && this.judged(ray, stop);
      if (certified && isSettled(certified)) return certified;
    }
    return outcome;
  }

  private bestOf(last: Outcome, info: Info, stop: Stop): Outcome {
    if (isSettled(last) || boundsSolutions(last) || !this.rules.keepBest) return last;
    if (this.nearCertificate && !last.verdict.status) return this.judged(this.nearCertificate.solution, stop);
    const earlier = [this.best && this.best.shortfall < shortfall(info) ? this.best : undefined, this.nearOptimal];
    return earlier
      .flatMap((candidate) => (candidate ? this.judged(candidate.solution, stop) : []))
      .reduce((best, other) => (best.verdict.shortfall <= other.verdict.shortfall ? best : other), last);
  }

  /** The checker's status stands, except that a limit says more than `inaccurate` does. */
  private judged(solution: Solution, stop: Stop): Outcome {
    const verdict = this.rules.judge(solution);
    const status = verdict.status === "inaccurate" && isLimit(stop) ? stop.status : (verdict.status ?? stop.status);
    if (verdict.remark && !isLimit(stop))
      return { status: verdict.status ?? "stalled", message: verdict.remark, solution, verdict };
    return { status, message: messageOf(status, stop, verdict), solution, verdict };
  }
}

// A user's theorem may be plain JavaScript, where a slip gives `undefined` or NaN and no compiler says so.

import { Breakdown, InputError, messageOf } from "../errors/errors.js";
import type { Claim, Hypothesis, Theorem } from "./theorem.js";

/** A fault in a user's theorem, which no other problem would excuse. */
export class TheoremFault extends InputError {}

const CLAIMS_SHAPE = "must have the form claims: (run) => (step) => [claim, …]";

function faultOf(claim: Claim): string | undefined {
  if (typeof claim?.name !== "string") return "makes a claim without a name";
  const { name, lesser, greater, allowance = 0 } = claim;
  if (typeof lesser !== "number" || typeof greater !== "number")
    return `needs the numbers lesser and greater in its claim "${name}", which has ${Object.keys(claim).join(", ")}`;
  return allowance >= 0 ? undefined : `gives its claim "${name}" the allowance ${allowance}, which must be 0 or more`;
}

/** The same theorem, which throws an `InputError` where it would return something without meaning. */
export function guarded(theorem: Theorem): Theorem {
  const { name, hypothesesAtEnd, bound, claims } = theorem;
  function refuse(fault: string): never {
    throw new TheoremFault(`the theorem "${name}" ${fault}`);
  }
  function checked(ask: () => Hypothesis[], form: string): Hypothesis[] {
    const pairs = asked(ask, `in ${form}`);
    const arePairs = Array.isArray(pairs) && pairs.every((pair) => Array.isArray(pair) && pair[1] !== undefined);
    return arePairs ? pairs : refuse(`must have the form ${form} => [[condition, "words"], …]`);
  }
  function asked<T>(ask: () => T, where: string): T {
    try {
      return ask();
    } catch (error) {
      if (error instanceof Breakdown || error instanceof InputError) throw error;
      return refuse(`fails ${where}: ${messageOf(error)}`);
    }
  }
  return {
    ...theorem,
    concerns: (run) => asked(() => theorem.concerns(run), "in concerns"),
    hypotheses: (run) => checked(() => theorem.hypotheses(run), "hypotheses: (run)"),
    boundNeeds: (run) => checked(() => (theorem.boundNeeds ? theorem.boundNeeds(run) : []), "boundNeeds: (run)"),
    hypothesesAtEnd:
      hypothesesAtEnd &&
      ((run, solution) => checked(() => hypothesesAtEnd(run, solution), "hypothesesAtEnd: (run, solution)")),
    bound:
      bound &&
      ((...given) => {
        const most = asked(() => bound(...given), "in bound");
        if (typeof most === "number" && most >= 0) return most;
        return refuse(`gives the bound ${most}, which is no count of steps; run.value(key) is a parameter's number`);
      }),
    claims:
      claims &&
      ((run) => {
        const check = asked(() => claims(run), `before any step, and ${CLAIMS_SHAPE}`);
        if (typeof check !== "function") refuse(CLAIMS_SHAPE);
        return (step) => {
          const made = asked(() => check(step), `at step ${step.iteration}`);
          const fault = Array.isArray(made) ? made.map(faultOf).find(Boolean) : CLAIMS_SHAPE;
          return fault ? refuse(fault) : made;
        };
      }),
  };
}

/** A sentence for each of the user's theorems that is not among those applied, since silence would read as a pass. */
export function unapplied(theorems: readonly Theorem[], applied: readonly string[] = []): string[] {
  return theorems.flatMap(({ name }) =>
    applied.includes(name)
      ? []
      : `the theorem "${name}" was never checked, which needs an audited run that it concerns and that meets its hypotheses`,
  );
}

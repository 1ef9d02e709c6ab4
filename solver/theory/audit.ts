// Holds one run against its theorems, step by step.

import type { Iterate } from "../iterates/iterate.js";
import { log } from "../linalg/elementary.js";
import { scoped } from "../linalg/heap.js";
import type { Formulation } from "../starts/formulation.js";
import type { Move } from "../strategies/strategy.js";
import { type Findings, holds, Tally } from "./findings.js";
import { THEOREMS } from "./registry.js";
import { LARGEST_ALLOWANCE, Rounding } from "./rounding.js";
import { type Claim, obeys, onlyIf, type Subject, type Theorem } from "./theorem.js";
import { type StepView, stepView } from "./view.js";

const BOUND = "the iteration bound";

/** Whether there are failures, and rounding could explain them all. */
function isExcusable(failed: Claim[]): boolean {
  return failed.length > 0 && failed.every(({ allowance }) => allowance === undefined);
}

/** Sees each move of one run. */
export class Audit {
  /** Those whose hypotheses hold: the user's own, then the built-in one. */
  private readonly theorems: Theorem[];
  private readonly noTheorem: string;
  private readonly checks: { theorem: string; check(step: StepView): Claim[] }[];
  /** The theorem that first made a claim of each name. */
  private readonly authors = new Map<string, string>();
  private readonly tally = new Tally();
  private readonly rounding: Rounding;
  /** The steps seen, those checked, and those that double precision resolved. */
  private steps = 0;
  private audited = 0;
  private resolved = 0;

  constructor(
    private readonly run: Subject,
    private readonly formulation: Formulation,
    own: readonly Theorem[] = [],
  ) {
    const concerns = (theorem: Theorem): boolean => theorem.concerns(run);
    const candidates = [...own.filter(concerns), ...THEOREMS.filter(concerns).slice(0, 1)];
    const needs = candidates.map((theorem) => theorem.hypotheses(run).find(([isMet]) => !isMet)?.[1]);
    this.theorems = candidates.filter((_, at) => needs[at] === undefined);
    this.noTheorem = candidates[0] ? `${candidates[0].name} needs ${needs[0]}` : `no theorem covers ${run.strategy}`;
    this.checks = this.theorems.flatMap((theorem) =>
      theorem.claims ? { theorem: theorem.name, check: theorem.claims(run) } : [],
    );
    this.rounding = new Rounding(formulation, Math.max(1, ...this.theorems.map((theorem) => theorem.fall?.(run) ?? 1)));
  }

  observe(from: Iterate, move: Move): void {
    if (this.theorems.length === 0 || (move.setup && this.steps === 0)) return;
    if (this.steps++ > this.audited) return;
    scoped(() => {
      const needed = this.rounding.allowanceAt(from);
      const [allowance, claims] = [Math.min(needed, LARGEST_ALLOWANCE), this.claimsAbout(from, move)];
      if (needed === allowance) this.resolved++;
      else if (isExcusable(claims.filter((claim) => !holds(claim, allowance)))) return;
      this.audited++;
      for (const claim of claims) this.tally.add(claim, this.steps, allowance);
      this.rounding.learn(from, move);
    });
  }

  /** `epsilon` is the gap that the run was to reach, or else the one that it did reach. */
  findings(initialGap: number, epsilon: number): Findings {
    const { theorems, run, steps, audited, tally } = this;
    const [first] = theorems;
    if (!first) return { noBound: this.noTheorem, inconclusive: false, violations: 0, claims: [] };
    const bounds = theorems.map((theorem) => theorem.bound?.(run, Math.max(0, log(initialGap / epsilon))));
    // Steps beyond a bound refute it only if rounding cannot have caused them.
    const excused = bounds.map((bound) => Boolean(bound && this.resolved <= bound && bound < steps));
    for (const [at, bound] of bounds.entries()) {
      if (!bound || bound === Infinity || excused[at]) continue;
      const name = at === 0 ? BOUND : `${theorems[at].name}: ${BOUND}`;
      tally.add({ name, lesser: steps, greater: bound }, Math.min(steps, Math.floor(bound) + 1), 0);
    }
    const order = first.order(run);
    const hasOrder = Number.isFinite(order);
    const noBound = first.bound ? undefined : `${first.name} gives ${hasOrder ? "the order only" : "no bound"}`;
    return {
      theorem: first.name,
      order: hasOrder ? order : undefined,
      bound: excused[0] ? undefined : bounds[0],
      noBound: excused[0] ? "the run went on beyond what double precision resolves" : noBound,
      audited,
      inconclusive: audited < steps || excused.includes(true),
      violations: tally.records.reduce((total, { violations }) => total + violations, 0),
      claims: tally.records,
    };
  }

  private claimsAbout(from: Iterate, move: Move): Claim[] {
    // A step that called itself setup would otherwise escape both the claims and the count.
    if (move.setup) return [obeys("setup steps come first", false)];
    if (!move.next.isInterior)
      return onlyIf(this.checks.length > 0, { name: "the step stays in the cone", lesser: 1, greater: 0 });
    return this.checks.flatMap(({ theorem, check }) =>
      check(stepView(this.steps, from, move, this.formulation)).map((claim) => {
        if (!this.authors.has(claim.name)) this.authors.set(claim.name, theorem);
        return this.authors.get(claim.name) === theorem ? claim : { ...claim, name: `${theorem}: ${claim.name}` };
      }),
    );
  }
}

// Holds one run against its theorem, step by step.

import type { Iterate } from "../iterates/iterate.js";
import { log } from "../linalg/elementary.js";
import { scoped } from "../linalg/heap.js";
import type { Formulation } from "../starts/formulation.js";
import type { Move } from "../strategies/strategy.js";
import { THEOREMS } from "./registry.js";
import { LARGEST_ALLOWANCE, roundingAllowance } from "./rounding.js";
import type { Claim, Subject, Theorem } from "./theorem.js";
import type { StepView } from "./view.js";
import { stepView } from "./view.js";

/** One claim over all steps of a run: a row of claims.csv. */
export interface ClaimRecord {
  readonly claim: string;
  checks: number;
  /** The least (greater − lesser)/max(|greater|, |lesser|); an equation's is never above 0. */
  leastSlack: number;
  /** The iteration at which the slack was least. */
  iteration: number;
  violations: number;
}

/** What the audit says of a run. */
export interface Findings {
  /** Present only if all its hypotheses hold. */
  readonly theorem?: string;
  /** The p in the theorem's O(n^p ln(1/ε)). */
  readonly order?: number;
  readonly bound?: number;
  /** Why the run has no bound. */
  readonly noBound?: string;
  /** How many steps were checked: all, unless rounding swamped one. */
  readonly audited?: number;
  readonly violations: number;
  readonly claims: readonly ClaimRecord[];
}

function measure({ lesser, greater, equal }: Claim): { margin: number; size: number } {
  const margin = equal ? -Math.abs(greater - lesser) : greater - lesser;
  return { margin, size: Math.max(Math.abs(lesser), Math.abs(greater)) };
}

function holds(claim: Claim, allowance: number): boolean {
  const { margin, size } = measure(claim);
  return Number.isFinite(margin) && margin >= -(claim.allowance ?? allowance) * (1 + size);
}

/** Sees each move of one run. */
export class Audit {
  private readonly theorem?: Theorem;
  private readonly noBound?: string;
  private readonly check?: (step: StepView) => Claim[];
  private readonly records = new Map<string, ClaimRecord>();
  private steps = 0;
  private audited = 0;
  private allowance = 1e-12;

  constructor(
    private readonly run: Subject,
    private readonly formulation: Formulation,
    own: readonly Theorem[] = [],
  ) {
    const theorem = [...own, ...THEOREMS].find((candidate) => candidate.concerns(run));
    const failed = theorem?.hypotheses(run).find(([isMet]) => !isMet);
    if (!theorem) this.noBound = `no theorem covers ${run.strategy}`;
    else if (failed) this.noBound = `${theorem.name} needs ${failed[1]}`;
    else {
      this.theorem = theorem;
      this.check = theorem.claims?.(run);
      if (!theorem.bound) this.noBound = `${theorem.name} gives the order only`;
    }
  }

  observe(from: Iterate, move: Move): void {
    const { check } = this;
    if (!check || move.setup) return;
    if (this.steps++ > this.audited) return;
    const claims = move.next.isInterior
      ? scoped(() => check(stepView(this.steps, from, move, this.formulation)))
      : [{ name: "the step stays in the cone", lesser: 1, greater: 0 }];
    // The error of a step stays in the iterates, so the allowance never falls.
    this.allowance = Math.max(this.allowance, roundingAllowance(from, move));
    if (this.allowance > LARGEST_ALLOWANCE && !claims.every((claim) => holds(claim, LARGEST_ALLOWANCE))) return;
    this.audited++;
    for (const claim of claims) this.record(claim, this.allowance);
  }

  /** `epsilon` is the gap that the run was to reach, or else the one that it did reach. */
  findings(initialGap: number, epsilon: number): Findings {
    const { theorem, run, steps, audited } = this;
    const proven = theorem?.bound?.(run, Math.max(0, log(initialGap / epsilon)));
    if (proven) this.record({ name: "the iteration bound", lesser: audited, greater: proven }, 0);
    const isExcused = proven !== undefined && audited <= proven && proven < steps;
    const claims = [...this.records.values()];
    const order = theorem?.order(run);
    return {
      theorem: theorem?.name,
      order: Number.isFinite(order) ? order : undefined,
      bound: isExcused ? undefined : proven,
      noBound: isExcused ? "the run went on beyond what double precision resolves" : this.noBound,
      audited: this.check && audited,
      violations: claims.reduce((total, { violations }) => total + violations, 0),
      claims,
    };
  }

  private record(claim: Claim, allowance: number): void {
    const { name } = claim;
    const record = this.records.get(name) ?? {
      claim: name,
      checks: 0,
      leastSlack: Infinity,
      iteration: 0,
      violations: 0,
    };
    this.records.set(name, record);
    const { margin, size } = measure(claim);
    const slack = Number.isFinite(margin) ? margin / (size || 1) : -1;
    record.checks++;
    if (slack < record.leastSlack) [record.leastSlack, record.iteration] = [slack, this.steps];
    if (!holds(claim, allowance)) record.violations++;
  }
}

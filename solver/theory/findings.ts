// What an audit says of a run, and the tally of claims that it comes from.

import type { Claim } from "./theorem.js";

/** One check of a claim. */
export interface Check {
  readonly step: number;
  readonly lesser: number;
  readonly greater: number;
  readonly equal?: boolean;
  /** The slack with the allowance for rounding added, so it is negative exactly for a violation. */
  readonly room: number;
}

/** What the audit knows of a step beside its claims. */
export interface Moment {
  readonly step: number;
  /** ⟨X,S⟩ before it. */
  readonly gap: number;
  readonly allowance: number;
}

/** A claim with the most by which it was seen to move when its eigenvalues were rounded otherwise. */
export interface NoisyClaim extends Claim {
  readonly noise?: number;
}

/** One claim over all steps of a run: a row of claims.csv. */
export interface ClaimRecord {
  readonly claim: string;
  checks: number;
  /** The least (greater − lesser)/max(|greater|, |lesser|); an equation's is never above 0. */
  leastSlack: number;
  /** The iteration at which the slack was least. */
  iteration: number;
  violations: number;
  /** The iteration of the first counterexample. */
  firstViolation?: number;
  /** Whether the claim holds for every spectrum, and so says nothing of the run. */
  readonly universal: boolean;
  /** The first violation, or else the check with the least room. */
  witness: Check & Moment;
}

/** What the audit says of a run. */
export interface Findings {
  /** Present only if all its hypotheses hold. */
  readonly theorem?: string;
  /** The user's theorems that the run was held against, if any. */
  readonly applied?: readonly string[];
  /** The p in the theorem's O(n^p ln(1/ε)). */
  readonly order?: number;
  readonly bound?: number;
  /** Why the run has no bound, and what each of the user's theorems needs that does not apply. */
  readonly noBound?: string;
  /** How many steps were checked: all, unless the audit is inconclusive. */
  readonly audited?: number;
  /** Whether some of the run could not be judged. It then does not confirm the theorem. */
  readonly inconclusive: boolean;
  readonly whyInconclusive?: string;
  /** Present if the cause is rounding, which more digits may cure. */
  readonly gaveOut?: true;
  /** Present if a user's claim missed by less than the allowance, but by enough for more digits to decide. */
  readonly hasNearMiss?: true;
  readonly violations: number;
  readonly claims: readonly ClaimRecord[];
  /** Present if the first audit left a violation or a doubt. The findings are then those that stand. */
  readonly recheck?: Recheck;
}

/** What came of repeating a run with more digits. */
export interface Recheck {
  /** Such as "confirmed with 32 digits", or that it was rounding, or why the run was not repeated. */
  readonly verdict: string;
  /** Of the repeat that decided, if there was one. */
  readonly digits?: number;
  /** The claims that fail whatever the rounding. */
  readonly confirmed: readonly string[];
  /** The findings in the run's own precision. */
  readonly first: Findings;
}

/** The names of the claims that were violated. */
export function brokenIn({ claims }: Findings): string[] {
  return claims.flatMap(({ claim, violations }) => (violations > 0 ? claim : []));
}

function marginOf({ lesser, greater, equal }: Claim): number {
  return equal ? -Math.abs(greater - lesser) : greater - lesser;
}

function sizeOf({ lesser, greater }: Claim): number {
  return Math.max(Math.abs(lesser), Math.abs(greater));
}

function toleranceOf(claim: NoisyClaim, allowance: number, size: number): number {
  return (claim.allowance ?? allowance) * (1 + size) + (claim.noise ?? 0);
}

function isWithin(margin: number, tolerance: number): boolean {
  return margin === Infinity || (Number.isFinite(margin) && margin >= -tolerance);
}

/** Whether a claim misses by no more than its noise and its own allowance, or else this one. */
export function holds(claim: NoisyClaim, allowance: number): boolean {
  return isWithin(marginOf(claim), toleranceOf(claim, allowance, sizeOf(claim)));
}

function witnessOf({ lesser, greater, equal }: Claim, { step, gap, allowance }: Moment, room: number): Check & Moment {
  return { step, gap, allowance, lesser, greater, equal, room };
}

/** The records of one run's claims. */
export class Tally {
  private readonly byName = new Map<string, ClaimRecord>();

  /** In the order in which they first came. */
  get records(): ClaimRecord[] {
    return [...this.byName.values()];
  }

  /** Counts one check. */
  add(claim: NoisyClaim, moment: Moment): void {
    const margin = marginOf(claim);
    const size = sizeOf(claim);
    const tolerance = toleranceOf(claim, moment.allowance, size);
    const slack = Number.isFinite(margin) ? margin / (size || 1) : Math.sign(margin) || -1;
    const room = Number.isFinite(margin) ? slack + tolerance / (size || 1) : slack;
    const isMet = isWithin(margin, tolerance);
    const record = this.byName.get(claim.name) ?? this.open(claim, witnessOf(claim, moment, room));
    record.checks++;
    if (slack < record.leastSlack) {
      record.leastSlack = slack;
      record.iteration = moment.step;
    }
    if (record.violations === 0 && (!isMet || room < record.witness.room))
      record.witness = witnessOf(claim, moment, room);
    if (isMet) return;
    record.violations++;
    record.firstViolation ??= moment.step;
  }

  private open({ name, universal = false }: Claim, witness: Check & Moment): ClaimRecord {
    const record = { claim: name, checks: 0, leastSlack: Infinity, iteration: 0, violations: 0, universal, witness };
    this.byName.set(name, record);
    return record;
  }
}

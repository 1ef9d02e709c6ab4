// Holds one run against its theorem, step by step.
import type { Iterate } from "../iterate.js";
import { log } from "../linalg/elementary.js";
import { scoped } from "../linalg/heap.js";
import type { Move } from "../strategies/strategy.js";
import { THEOREMS } from "./registry.js";
import type { Claim, Subject, Theorem } from "./theorem.js";

export interface ClaimRecord {
  readonly claim: string;
  checks: number;
  /** The least (greater − lesser)/max(|greater|, |lesser|); an equation's is never above 0. */
  leastSlack: number;
  /** The iteration at which the slack was least. */
  iteration: number;
  violations: number;
}

export interface Findings {
  /** Present only if all its hypotheses hold. */
  readonly theorem?: string;
  /** The p in the theorem's O(n^p ln(1/ε)). */
  readonly order?: number;
  readonly bound?: number;
  /** Why the run has no bound. */
  readonly noBound?: string;
  readonly violations: number;
  readonly claims: readonly ClaimRecord[];
}

/** Rounding in the Schur system may leave ⟨ΔX,ΔS⟩ at up to this share of ‖X‖‖S‖; more is not excused. */
const EXCUSED_OVERLAP = 1e-10;

/**
 * Storing X and S moves an eigenvalue of XS by about ε‖X‖‖S‖, and a claim is a smooth function of n such eigenvalues
 * over μ; the factor 8 covers the factorisations that compute them. The proofs also take ⟨ΔX,ΔS⟩ to be exactly 0.
 */
function roundingAllowance({ X, S, cone, mu }: Iterate, { step, next }: Move): number {
  const size = X.norm() * S.norm();
  const overlap = Math.min(Math.abs(step?.dX.dot(step.dS) ?? 0), EXCUSED_OVERLAP * size);
  return (
    (8 * Number.EPSILON * Math.sqrt(cone.order) * size + overlap) / Math.min(mu, next.isInterior ? next.mu : mu) + 1e-12
  );
}

export class Audit {
  private readonly theorem?: Theorem;
  private readonly noBound?: string;
  private readonly check?: (from: Iterate, move: Move) => Claim[];
  private readonly records = new Map<string, ClaimRecord>();
  private steps = 0;

  constructor(private readonly run: Subject) {
    const theorem = THEOREMS.find((candidate) => candidate.concerns(run));
    const failed = theorem?.hypotheses(run).find(([holds]) => !holds);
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
    this.steps++;
    const { next } = move;
    const claims = next.isInterior
      ? scoped(() => check(from, move))
      : [{ name: "the step stays in the cone", lesser: 1, greater: 0 }];
    const allowance = roundingAllowance(from, move);
    for (const claim of claims) this.record(claim, allowance);
  }

  /** `epsilon` is the gap that the run was to reach, or else the one that it did reach. */
  findings(initialGap: number, epsilon: number): Findings {
    const { theorem, run, noBound } = this;
    const bound = theorem?.bound?.(run, Math.max(0, log(initialGap / epsilon)));
    if (bound) this.record({ name: "the iteration bound", lesser: this.steps, greater: bound }, 0);
    const claims = [...this.records.values()];
    const order = theorem?.order(run);
    return {
      theorem: theorem?.name,
      order: Number.isFinite(order) ? order : undefined,
      bound,
      noBound,
      violations: claims.reduce((total, { violations }) => total + violations, 0),
      claims,
    };
  }

  private record({ name, lesser, greater, equal }: Claim, allowance: number): void {
    const record = this.records.get(name) ?? {
      claim: name,
      checks: 0,
      leastSlack: Infinity,
      iteration: 0,
      violations: 0,
    };
    this.records.set(name, record);
    const size = Math.max(Math.abs(lesser), Math.abs(greater));
    const margin = equal ? -Math.abs(greater - lesser) : greater - lesser;
    const slack = Number.isFinite(margin) ? margin / (size || 1) : -1;
    record.checks++;
    if (slack < record.leastSlack) [record.leastSlack, record.iteration] = [slack, this.steps];
    if (!(margin >= -allowance * (1 + size))) record.violations++;
  }
}

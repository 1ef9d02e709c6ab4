// What a run's row in runs.csv says of its rows in the other files, whichever release wrote them.

import type { TextRow } from "./agreement.js";

/** A run's rows of claims.csv in sum. A later release may add or rename claims, so their names play no part. */
export interface ClaimTotals {
  readonly leastSlack: number;
  readonly violations: number;
}

/** The totals after one more row. */
export function withClaim(totals: ClaimTotals | undefined, claim: Record<string, string>): ClaimTotals {
  return {
    leastSlack: Math.min(totals?.leastSlack ?? Infinity, Number(claim.least_slack || Number.NaN)),
    violations: (totals?.violations ?? 0) + Number(claim.violations || Number.NaN),
  };
}

/** How a run's claims contradict its row, if they do. `hasClaimsNow` is said of the fresh run. */
export function claimsContradiction(
  row: TextRow,
  totals: ClaimTotals | undefined,
  hasClaimsNow: boolean,
): string | undefined {
  const { least_slack = "", violations = "" } = row;
  if (!totals) {
    const isAudited = hasClaimsNow && Boolean(Number(row.audited_iterations) || row.bound);
    return isAudited || least_slack || Number(violations) ? "it has no claim of an audited run" : undefined;
  }
  if (totals.violations !== Number(violations))
    return `the violations add up to ${totals.violations}, and runs.csv has "${violations}"`;
  if (!least_slack || totals.leastSlack !== Number(least_slack))
    return `the least slack is ${totals.leastSlack}, and runs.csv has "${least_slack}"`;
  // A slack is (greater − lesser)/max(|greater|, |lesser|).
  return Math.abs(totals.leastSlack) > 2 ? `the least slack is ${least_slack}, which no claim can have` : undefined;
}

/** How a run's trace contradicts its row, if it does. It has every `stride`th iterate and the last; 0 means none. */
export function traceContradiction(
  row: TextRow,
  { count, last }: { count: number; last: Record<string, string> },
  stride: number,
): string | undefined {
  const expected = stride && 1 + Math.ceil((Number(row.iterations) + Number(row.setup_iterations)) / stride);
  if (expected && count && last.iteration !== row.iterations)
    return `the trace ends at iteration ${last.iteration}, and runs.csv has ${row.iterations}`;
  return count === expected ? undefined : `it has ${count} rows of the run, and runs.csv calls for ${expected}`;
}

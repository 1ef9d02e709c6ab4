// The verdict: each method against its theorem.

import { methodLabels, orderLabel, theoremLabel } from "../data/labels.js";
import { distinct, groupsOf, isFailed, isInconclusive, isSolved, numbersIn } from "../data/results.js";
import type { RunRow } from "../data/run-row.js";
import { growthByFamily, pooledExponent } from "../statistics/growth.js";
import { measuredExponent } from "../statistics/growth-in-words.js";
import { maximum, sum } from "../statistics/summaries.js";
import { estimateOf, type Figure, NOTHING, percentage, type Table, withDigits } from "./table.js";

/** What the caption says of each column that the table has. */
const MEANINGS: Readonly<Record<string, string>> = {
  proven: "“Proven” is how fast the theorem allows the iterations to grow with n.",
  "measured exponent":
    "The measured exponent is the slope of ln(iterations / ln(gap₀/ε)) against ln n, with a 95% interval. " +
    "It is an estimate, and may exceed the proven one without contradicting the theorem.",
  "bound used": "“Bound used” is the largest ratio of a run's iterations to the number that the theorem allows.",
  violations: "A violation is a check of one of the theorem's claims that failed.",
  solved: "“Solved” counts the runs that were solved, out of those tried.",
};

/** Such as "9/10". Unsupported runs do not count as tried. */
export function solvedOutOfTried(runs: readonly RunRow[]): string {
  const solved = runs.filter(isSolved).length;
  const tried = solved + runs.filter(isFailed).length;
  return tried > 0 ? `${solved}/${tried}` : NOTHING;
}

/** The cells "proven", "measured exponent" and "bound used" of one method's runs. */
export function againstBound(runs: readonly RunRow[]): (string | Figure)[] {
  const orders = distinct(runs, ({ proven_exponent }) => proven_exponent).map(orderLabel);
  const share = maximum(numbersIn(runs, "bound_ratio"));
  const used = { shown: percentage(share), exact: Number.isFinite(share) ? `${100 * share}%` : NOTHING };
  const pooled = pooledExponent(growthByFamily(runs));
  return [orders.join(", ") || NOTHING, pooled ? estimateOf(pooled) : (measuredExponent(runs) ?? NOTHING), used];
}

/** Whether a claim was checked in a run. A theorem may give only an order, and so nothing to check. */
export function isChecked({ least_slack, violations }: RunRow): boolean {
  return least_slack !== undefined || Boolean(violations);
}

/** Such as "0", or "0 (2 inconclusive)". */
function violationsIn(runs: readonly RunRow[]): string {
  const [violations, open] = [sum(numbersIn(runs, "violations")), runs.filter(isInconclusive).length];
  if (open > 0) return `${violations} (${open} inconclusive)`;
  return runs.some(isChecked) ? String(violations) : NOTHING;
}

/** Each method's measurements beside what its theorem proves, without the columns that no method fills. */
export function verdictTable(runs: readonly RunRow[]): Table {
  const labels = methodLabels(runs);
  const table = {
    name: "verdict",
    title: "Each method against its theorem",
    header: ["method", "theorem", "proven", "measured exponent", "bound used", "violations", "solved"],
    ...withDigits(
      groupsOf(runs, ({ method }) => [method]).map((own) => [
        labels.of(own[0]),
        distinct(own, ({ theorem }) => theorem)
          .map(theoremLabel)
          .join("; ") || (own.every(({ status }) => status === "unsupported") ? "unsupported" : "none"),
        ...againstBound(own),
        violationsIn(own),
        solvedOutOfTried(own),
      ]),
    ),
  };
  const isFilled = table.header.map((_, at) => table.rows.some((row) => row[at] !== NOTHING));
  const filled = (line: readonly string[]): string[] => line.filter((_, at) => isFilled[at]);
  const [header, rows, exact] = [filled(table.header), table.rows.map(filled), table.exact.map(filled)];
  const meanings = header.flatMap((name) => MEANINGS[name] ?? []).join(" ");
  return { ...table, header, rows, exact, caption: meanings + labels.note };
}

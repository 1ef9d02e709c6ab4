// The verdict: each method against its theorem.
import { distinct, groupsOf, isFailed, isInconclusive, isSolved, numbersIn, type RunRow } from "../data/results.js";
import { exponentInN } from "../statistics/growth.js";
import { maximum, sum } from "../statistics/summaries.js";
import { interval, NOTHING, orderInN, percentage, type Table } from "./table.js";

/** A count with its noun, such as "1 run" or "1,200 runs". */
export function plural(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Such as "9/10". Unsupported runs do not count as tried. */
export function solvedOutOfTried(runs: readonly RunRow[]): string {
  const solved = runs.filter(isSolved).length;
  const tried = solved + runs.filter(isFailed).length;
  return tried > 0 ? `${solved}/${tried}` : NOTHING;
}

/** A theorem may give only an order, and so nothing to check. */
function isChecked({ least_slack, violations }: RunRow): boolean {
  return least_slack !== undefined || Boolean(violations);
}

/** Such as "0", or "0 (2 inconclusive)". */
function violationsIn(runs: readonly RunRow[]): string {
  const [violations, open] = [sum(numbersIn(runs, "violations")), runs.filter(isInconclusive).length];
  if (open > 0) return `${violations} (${open} inconclusive)`;
  return runs.some(isChecked) ? String(violations) : NOTHING;
}

/** The report's first table: each method's measurements beside what its theorem proves. */
export function verdictTable(runs: readonly RunRow[]): Table {
  return {
    name: "verdict",
    title: "Each method against its theorem",
    caption:
      "The exponent is the slope of ln(iterations / ln(gap₀/ε)) on ln n, common to all families, with a 95% bootstrap interval; " +
      "it needs three sizes, and the interval covers only the scatter between instances. It is an estimate: only the explicit bound and the lemmas can be violated.",
    header: ["method", "theorem", "proven", "measured exponent", "bound used", "violations", "solved"],
    rows: groupsOf(runs, ({ method }) => [method]).map((own) => [
      own[0].method,
      distinct(own, ({ theorem }) => theorem).join(", ") ||
        (own.every(({ status }) => status === "unsupported") ? "unsupported" : "none"),
      distinct(own, ({ proven_exponent }) => proven_exponent)
        .map(orderInN)
        .join(", ") || NOTHING,
      interval(exponentInN(own)),
      percentage(maximum(numbersIn(own, "bound_ratio"))),
      violationsIn(own),
      solvedOutOfTried(own),
    ]),
  };
}

function followsSchedule({ strategy, step, theorem }: RunRow): boolean {
  return (strategy === "short-step" || strategy === "long-step") && step === "theory" && theorem !== undefined;
}

/** The headline, then the sentences under it. */
export function verdictInWords(runs: readonly RunRow[]): [string, ...string[]] {
  const count = (test: (run: RunRow) => unknown): number => runs.filter(test).length;
  const [checked, violating, failed] = [count(isChecked), count(({ violations }) => violations), count(isFailed)];
  const [bounded, unsupported] = [count(({ bound }) => bound), count(({ status }) => status === "unsupported")];
  let headline =
    checked > 0
      ? `No violation in the ${plural(checked, "run")} checked against a theorem.`
      : "No theorem has a claim to check in these runs.";
  const cutShort = count(isInconclusive);
  if (cutShort > 0)
    headline = `INCONCLUSIVE: the audit of ${plural(cutShort, "run")} ended early. No violation was found.`;
  if (violating > 0) headline = `VIOLATION: ${plural(violating, "run")} broke a theorem's claims.`;
  const sentences = [
    `Of ${plural(runs.length, "run")}, ${count(isSolved)} ended solved and ${failed} failed${unsupported > 0 ? `; ${unsupported} are unsupported` : ""}.`,
    bounded > 0 &&
      `An explicit bound applies to ${bounded}, and the most that any used of it is ${percentage(maximum(numbersIn(runs, "bound_ratio")))}.`,
    cutShort > 0 &&
      `In ${plural(cutShort, "run")}, a claim failed where rounding could explain it, and the steps from there on are unchecked.`,
    runs.some(followsSchedule) &&
      "With their theory step, short-step and long-step follow a schedule: their counts are no discovery.",
  ];
  return [headline, ...sentences.filter((sentence) => sentence !== false)];
}

// What hunts found out about claims: the counterexamples, and how near the others came to failing.

import type { NamedCheck, Refutation } from "../../experiments/study/hunt.js";
import type { FileSource } from "../../experiments/study/study.js";
import { methodLabels } from "../data/labels.js";
import type { Results } from "../data/results.js";
import { figure, figureOf, NOTHING, type Table, withDigits } from "./table.js";

/** From this share on, no better constant is possible, to the accuracy of a search. */
const SHARP = 0.98;
/** With more claims, a conclusion only counts them. */
const MOST_NAMED = 3;

/** The hunts' problems that the report's runs cover, each with the name of the solver that it was found for. */
function findsIn({ manifest, runs }: Results): { source: FileSource; method: string }[] {
  const { sources = [], hunts = [], solvers = [] } = manifest?.study ?? {};
  const labels = methodLabels(runs);
  return sources.flatMap((source) => {
    if (!("file" in source) || !(source.nearest || source.refutes)) return [];
    const solver =
      solvers[source.onlyFor?.solver ?? hunts.find(({ family }) => family === source.family)?.solver ?? -1];
    const run = runs.find(({ problem, solver: label }) => problem === source.file.name && label === solver?.label);
    return run ? { source, method: labels.of(run) } : [];
  });
}

/** Both sides, with the digits that tell them apart. */
function sidesOf({ lesser, greater }: NamedCheck): string[] {
  let digits = 4;
  while (digits < 12 && figure(lesser, digits) === figure(greater, digits)) digits++;
  return [lesser, greater].map((side) => figure(side, digits));
}

function faultOf({ check, failure }: Refutation): string {
  return check ? `“${check.claim}” fails` : `the run ends ${failure}`;
}

/** A row for each counterexample. */
export function counterexampleTable(results: Results): Table {
  const found = findsIn(results).flatMap(({ source, method }) =>
    source.refutes ? { source, method, ...source.refutes } : [],
  );
  const sentences = found
    .slice(0, MOST_NAMED)
    .map(
      (own) =>
        `A counterexample of order ${own.source.n} for “${own.method}”: ${faultOf(own)} at step ${own.step}, as computed with ${own.digits} digits. ` +
        `It is in ${own.source.file.name}, and as LaTeX beside it.`,
    );
  return {
    name: "counterexamples",
    title: "Counterexamples",
    caption:
      "Each was made as small as a search could, and then computed again with the digits given. A claim says that its left side is at most its right.",
    conclusion:
      [...sentences, ...(found.length > MOST_NAMED ? [`There are ${found.length} in all.`] : [])].join(" ") ||
      undefined,
    keys: 2,
    header: ["method", "what fails", "n", "step", "left side", "right side", "digits", "problem"],
    rows: found.map(({ source, method, check, failure, step, digits }) => [
      ...[method, check?.claim ?? String(failure), figure(source.n), figure(step)],
      ...(check ? sidesOf(check) : [NOTHING, NOTHING]),
      ...[String(digits), source.file.name],
    ]),
  };
}

/** The left side over the right, where that says how tight the claim is. Two negative sides change places. */
function shareOf({ lesser, greater, equal }: NamedCheck): number {
  if (!equal && lesser < 0 && greater < 0) return greater / lesser;
  return equal || !(greater > 0) ? Number.NaN : lesser / greater;
}

function verdictOf(check: NamedCheck): string {
  if (check.room < 0) return "false";
  if (check.equal) return "an equation";
  const share = shareOf(check);
  return share >= SHARP ? "sharp" : Number.isNaN(share) ? "not refuted" : "has room";
}

function sharpnessInWords(
  found: readonly { source: FileSource; method: string; check: NamedCheck }[],
): string | undefined {
  const measured = found.filter(({ check }) => shareOf(check) > -Infinity);
  const having = (verdict: string) => measured.filter(({ check }) => verdictOf(check) === verdict);
  const [sharp, roomy] = [having("sharp"), having("has room").sort((a, b) => shareOf(a.check) - shareOf(b.check))];
  if (sharp.length + roomy.length === 0) return undefined;
  const doubt = "A share is a lower estimate: a longer search, or another shape, may come nearer.";
  const inWords = ({ method, check }: (typeof found)[number]): string =>
    `under “${method}”, the left side of “${check.claim}” reached ${shareOf(check).toFixed(3)} of the right`;
  if (measured.length <= MOST_NAMED) {
    const each = [...sharp, ...roomy].map((own) => `${inWords(own)}, on ${own.source.file.name}`);
    return `With no counterexample to show, the hunt came this near: ${each.join("; ")}. ${doubt}`;
  }
  const claims = [...new Set(sharp.map(({ check }) => `“${check.claim}”`))];
  const among = claims.length > MOST_NAMED ? `, among ${claims.length} claims` : "";
  const tight = claims.length > 0 ? ` Sharp${among}: ${claims.slice(0, MOST_NAMED).join(", ")}.` : "";
  const most = roomy.length > 0 ? ` The most room: ${roomy.slice(0, MOST_NAMED).map(inWords).join("; ")}.` : "";
  return `Of ${measured.length} hunts on a claim, ${sharp.length} found it sharp, ${roomy.length} left it room, and ${having("false").length} refuted it.${tight}${most} ${doubt}`;
}

/** A row for each hunt on a claim, and each n. */
export function sharpnessTable(results: Results): Table {
  const found = findsIn(results).flatMap(({ source, method }) =>
    source.nearest ? { source, method, check: source.nearest } : [],
  );
  const refuted = findsIn(results).flatMap(({ source }) => source.refutes?.family ?? []);
  return {
    name: "sharpness",
    title: "How near each claim came to failing",
    caption:
      "A claim says that its left side is at most its right. The share is the largest ratio of the two that the hunt found, so the right side cannot be multiplied by less; of two negative sides it is the right over the left. " +
      `From ${SHARP} on, the claim counts as sharp. A share is a lower estimate, so a claim with room may yet be sharp.`,
    // A hunt that ends in another fault has its counterexample to show.
    conclusion: sharpnessInWords(
      found.filter(({ source, check }) => check.room < 0 || !refuted.includes(source.family)),
    ),
    keys: 2,
    header: ["method", "claim", "n", "step", "left side", "right side", "share", "verdict", "problem"],
    ...withDigits(
      found.map(({ source, method, check }) => [
        ...[
          method,
          check.claim,
          figure(source.n),
          figure(check.step),
          ...[check.lesser, check.greater].map((side) => figureOf(side, figure(side, 4))),
        ],
        ...[
          figureOf(shareOf(check), Number.isFinite(shareOf(check)) ? shareOf(check).toFixed(3) : NOTHING),
          verdictOf(check),
          source.file.name,
        ],
      ]),
    ),
  };
}

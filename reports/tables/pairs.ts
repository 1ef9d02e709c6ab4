// Paired comparisons: of methods with each other, and of one method between folders.

import { type Labels, methodLabels } from "../data/labels.js";
import type { RunRow } from "../data/results.js";
import { endsOf, twoDecimals, withInterval } from "../statistics/estimate.js";
import { folderPairs, methodPairs, type Pair } from "../statistics/pairs.js";
import { type Grid, NOTHING, type Table } from "./table.js";

const CAPTION =
  "B / A is the geometric mean of the ratio of iterations, with set-up steps, on the problems that both solved, and its 95% interval. " +
  "A wins a problem if it takes fewer iterations, or if only B fails. A method is better if the interval excludes 1 and it fails no more often, " +
  "or if it fails less often and its wins pass a sign test at 5%.";

/** A method that solves this share of what the leader does solves about as many. */
const ABOUT_AS_MANY = 0.9;

/** How the leader of the largest field fares, against all its rivals and against the nearest. */
function leaderInWords(fields: readonly Pair[][], { of }: Labels): string | undefined {
  const [pairs] = fields.toSorted((a, b) => b.length - a.length);
  if (!pairs) return undefined;
  const own = pairs.filter(({ a }) => a.method === pairs[0].a.method);
  const share = ({ solved }: Pair): number => Math.min(ABOUT_AS_MANY, solved.b / solved.a);
  const [{ a, b, ratio, solved, wins, ties, losses }] = own.toSorted(
    (p, q) => share(q) - share(p) || (p.ratio.value || Infinity) - (q.ratio.value || Infinity),
  );
  const beaten = own.filter(({ better }) => better === "A").length;
  const [factor, low, high] = [twoDecimals(ratio.value), ...endsOf(ratio)];
  const [leader, rival] = [a, b].map((run) => `“${of(run)}”`);
  const isTie = wins + losses === 0 && solved.both > 0;
  const standing =
    own.length > 1
      ? `${leader} ${isTie ? "shares first place" : "ranks first"} by problems solved and then by iterations. It is clearly better than ${beaten === own.length ? "each" : beaten || "none"} of the ${own.length} other methods with the same goal. Its closest rival, ${rival},`
      : `${leader} is ${beaten > 0 ? "" : "not "}clearly better than ${rival}, which`;
  if (isTie) return `${standing} takes the same number of iterations on every problem that they solve.`;
  const cost = Number.isNaN(ratio.value)
    ? "solves none of the same problems"
    : `takes ${factor} times as many iterations${high ? ` (95% interval: ${low} to ${high})` : ""} on the ${solved.both === 1 ? "one problem" : `${solved.both} problems`} that both solved`;
  return `${standing} ${cost}. Problem by problem, the leader wins ${wins}, ties ${ties} and loses ${losses}.`;
}

function foldersInWords(pairs: readonly Pair[]): string | undefined {
  if (pairs.length === 0) return undefined;
  const winners = pairs.flatMap(({ a, b, better }) => (better ? (better === "A" ? a : b).folder : []));
  const counts = [...new Set(winners)].map(
    (name) => `“${name}” is better in ${winners.filter((own) => own === name).length}`,
  );
  const clauses =
    winners.length < pairs.length
      ? [...counts, `there is no clear difference in ${pairs.length - winners.length}`]
      : counts;
  return `Of the comparisons of a method between folders, ${new Intl.ListFormat("en").format(clauses)}.`;
}

function gridOf(pairs: readonly Pair[], nameOf: (run: RunRow) => string): Grid & Pick<Table, "keys"> {
  return {
    keys: 2,
    header: ["A", "B", "B / A", "wins", "ties", "losses", "better"],
    rows: pairs.map(({ a, b, ratio, wins, ties, losses, better = "unclear" }) => [
      ...[a, b].map(nameOf),
      Number.isNaN(ratio.value) ? NOTHING : withInterval(ratio),
      ...[wins, ties, losses].map(String),
      better,
    ]),
  };
}

/** Is A better than B? One table for the same method in several folders, and one for different methods. */
export function pairTables(runs: readonly RunRow[]): Table[] {
  const [labels, between, fields] = [methodLabels(runs), folderPairs(runs), methodPairs(runs)];
  const grid = (pairs: readonly Pair[]) => ({
    caption: CAPTION + labels.note,
    keys: 2,
    ...gridOf(pairs, labels.of),
    data: gridOf(pairs, ({ method }) => method),
  });
  return [
    {
      name: "folders",
      title: "Each method, folder against folder",
      conclusion: foldersInWords(between),
      ...grid(between),
    },
    {
      name: "pairs",
      title: "Method against method",
      conclusion: leaderInWords(fields, labels),
      ...grid(fields.flat()),
    },
  ];
}

// Paired comparisons: of methods with each other, and of one method between folders.

import { type Labels, methodLabels } from "../data/labels.js";
import { isSolved } from "../data/results.js";
import type { RunRow } from "../data/run-row.js";
import { type Cost, ITERATIONS, TIME } from "../statistics/cost.js";
import { endsOf, twoDecimals } from "../statistics/estimate.js";
import { LONGEST_START } from "../statistics/fairness.js";
import { FEWEST_PROBLEMS, folderPairs, methodPairs, type Pair, pairOf } from "../statistics/pairs.js";
import { maximum } from "../statistics/summaries.js";
import { costNote, GOALS_DIFFER, parallelNote, unmeasuredNote } from "./cost-notes.js";
import { typicalIterations, typicalSeconds } from "./standard.js";
import { estimateOf, type Figure, figure, type Grid, NOTHING, type Table } from "./table.js";

const captionFor = ({ words }: Cost): string =>
  `B / A is the geometric mean of the ratio of ${words.defined} on the problems that both solved, and its 95% interval. ` +
  `A wins a problem if it takes ${words.less}, or if only B fails. A method is better if, on three problems or more, the interval excludes 1 and it fails no more often, ` +
  "or if it fails less often and its wins pass a sign test at 5%.";

const START_UP =
  " No verdict is given where the start-up of a process could explain the difference: a winner must also beat the time that the loser reports, " +
  `or, if it reports none and the winner is on another clock, its time less its shortest run (at most ${LONGEST_START} s).`;

const startUpNote = (pairs: readonly Pair[]): string =>
  pairs.some(({ withheld }) => withheld === "start-up") ? START_UP : "";

/** A method that solves this share of what the leader does solves about as many. */
const ABOUT_AS_MANY = 0.9;

/** Fewer iterations need not be less time. Names the rivals that the leader beats on the count, and clearly trails on the clock. */
function slowerInWords(pairs: readonly Pair[], runs: readonly RunRow[], { of }: Labels): string {
  const runsOf = ({ method }: RunRow): RunRow[] =>
    runs.filter((run) => run.method === method && run.status !== "unsupported" && (!isSolved(run) || TIME.of(run) > 0));
  const faster = pairs
    .filter(({ ratio }) => ratio.value > 1)
    .flatMap(({ a, b }) => pairOf(runsOf(b), runsOf(a), TIME) ?? [])
    .filter(({ ratio, withheld }) => ratio.low > 1 && !withheld)
    .sort((p, q) => q.ratio.value - p.ratio.value);
  if (faster.length === 0) return "";
  const [{ a, ratio }] = faster;
  const rivals = faster.length > 1 ? `${faster.length} methods that take` : "a method that takes";
  return ` But it is slower than ${rivals} more iterations: it takes ${twoDecimals(ratio.value)} times as long as “${of(a)}”. To rank on time, write “measures: time”.`;
}

/** The tables print each method's mean over its own solved runs. Says why, where a rival's is below the leader's. */
function lowerMeanInWords(pairs: readonly Pair[], runs: readonly RunRow[], { of }: Labels, cost: Cost): string {
  const typical = cost === TIME ? typicalSeconds : typicalIterations;
  const solvedBy = ({ method }: RunRow): RunRow[] => runs.filter((run) => run.method === method && isSolved(run));
  const leader = solvedBy(pairs[0].a);
  const [rival] = pairs
    .map(({ b }) => solvedBy(b))
    .filter((own) => Number(figure(typical(own))) < Number(figure(typical(leader))))
    .sort((p, q) => typical(p) - typical(q));
  if (!rival) return "";
  const problems = new Set(leader.map(({ problem }) => problem));
  const isSame = rival.length === leader.length && rival.every(({ problem }) => problems.has(problem));
  const hasSetUp = cost !== TIME && rival.some(({ setup_iterations }) => setup_iterations);
  const reason = !isSame
    ? "the two means are over different problems"
    : hasSetUp
      ? "it leaves out the set-up steps"
      : "it gives the costly problems more weight than a ratio does, so neither method leads on both counts";
  return ` The mean of “${of(rival[0])}” is lower (${figure(typical(rival))} against ${figure(typical(leader))}), but ${reason}.`;
}

/** How the leader of the largest field fares, against all its rivals and against the nearest. */
function leaderInWords(
  fields: readonly Pair[][],
  runs: readonly RunRow[],
  labels: Labels,
  cost: Cost,
): string | undefined {
  const [pairs] = fields.toSorted((a, b) => b.length - a.length);
  if (!pairs) return undefined;
  const led = pairs.filter(({ a }) => a.method === pairs[0].a.method);
  const own = led.filter(({ withheld }) => withheld !== "goals differ");
  if (own.length === 0) return `There is no verdict on “${labels.of(led[0].a)}”.${GOALS_DIFFER}`;
  const share = ({ solved }: Pair): number => Math.min(ABOUT_AS_MANY, solved.b / solved.a);
  const [{ a, b, ratio, solved, wins, ties, losses }] = own.toSorted(
    (p, q) => share(q) - share(p) || (p.ratio.value || Infinity) - (q.ratio.value || Infinity),
  );
  const beaten = own.filter(({ better }) => better === "A").length;
  const [factor, low, high] = [twoDecimals(ratio.value), ...endsOf(ratio)];
  const [leader, rival] = [a, b].map((run) => `“${labels.of(run)}”`);
  const isTie = wins + losses === 0 && solved.both > 0;
  const problems = maximum(own.map((pair) => pair.wins + pair.ties + pair.losses));
  const isTooFew = problems < FEWEST_PROBLEMS && !isTie;
  const lead =
    beaten > 0
      ? `It is clearly better than ${beaten === own.length ? "each" : beaten} of the ${own.length} other methods with the same goal.`
      : "Its lead over the other methods is not clear.";
  const standing = isTooFew
    ? `${problems === 1 ? "One problem is" : "Two problems are"} too few to rank the methods on ${cost.noun}. Against ${leader}, ${rival}`
    : own.length > 1
      ? `${leader} ${isTie ? "shares first place" : "ranks first"} by problems solved and then by ${cost.noun}. ${lead} Its closest rival, ${rival},`
      : `On ${cost.noun}, ${leader} is ${beaten > 0 ? "" : "not "}clearly better than ${rival}, which`;
  const caveats =
    lowerMeanInWords(own, runs, labels, cost) +
    (cost === TIME ? startUpNote(own) + parallelNote(runs) : slowerInWords(own, runs, labels)) +
    (own.length < led.length ? GOALS_DIFFER : "") +
    unmeasuredNote(runs, cost);
  if (isTie) return `${standing} takes ${cost.words.same} on every problem that they solve.${caveats}`;
  const margin = Number.isNaN(ratio.value)
    ? "solves none of the same problems"
    : `takes ${factor} times ${cost.words.asMuch}${high && !isTooFew ? ` (95% interval: ${low} to ${high})` : ""} on the ${solved.both === 1 ? "one problem" : `${solved.both} problems`} that both solved`;
  if (isTooFew) return `${standing} ${margin}.${caveats}`;
  return `${standing} ${margin}. Problem by problem, the leader wins ${wins}, ties ${ties} and loses ${losses}.${caveats}`;
}

function foldersInWords(pairs: readonly Pair[], { noun }: Cost): string | undefined {
  if (pairs.length === 0) return undefined;
  const winners = pairs.flatMap(({ a, b, better }) => (better ? (better === "A" ? a : b).folder : []));
  const counts = [...new Set(winners)].map(
    (name) => `“${name}” is better in ${winners.filter((own) => own === name).length}`,
  );
  const withheld = pairs.filter((pair) => pair.withheld).length;
  const unclear = pairs.length - winners.length - withheld;
  const clauses = [
    ...counts,
    ...(unclear > 0 ? [`there is no clear difference in ${unclear}`] : []),
    ...(withheld > 0 ? [`no verdict is given in ${withheld}`] : []),
  ];
  return `Of the comparisons of a method between folders, on ${noun}, ${new Intl.ListFormat("en").format(clauses)}.`;
}

function gridOf(
  pairs: readonly Pair[],
  nameOf: (run: RunRow) => string,
  form: keyof Figure = "shown",
): Grid & Pick<Table, "keys"> {
  return {
    keys: 2,
    header: ["A", "B", "B / A", "wins", "ties", "losses", "better"],
    rows: pairs.map(({ a, b, ratio, wins, ties, losses, better = "unclear", withheld }) => [
      ...[a, b].map(nameOf),
      Number.isNaN(ratio.value) ? NOTHING : estimateOf(ratio)[form],
      ...[wins, ties, losses].map(String),
      withheld ? `no verdict: ${withheld}` : better,
    ]),
  };
}

/** Is A better than B? One table for the same method in several folders, and one for different methods. */
export function pairTables(runs: readonly RunRow[], cost: Cost = ITERATIONS): Table[] {
  const [labels, between, fields] = [methodLabels(runs), folderPairs(runs, cost), methodPairs(runs, cost)];
  const grid = (pairs: readonly Pair[]) => ({
    caption: captionFor(cost) + costNote(runs, cost) + startUpNote(pairs) + labels.note,
    keys: 2,
    ...gridOf(pairs, labels.of),
    data: gridOf(pairs, ({ method }) => method, "exact"),
  });
  return [
    {
      name: "folders",
      title: "Each method, folder against folder",
      conclusion: foldersInWords(between, cost),
      ...grid(between),
    },
    {
      name: "pairs",
      title: `Method against method, on ${cost.noun}`,
      conclusion: leaderInWords(fields, runs, labels, cost),
      ...grid(fields.flat()),
    },
  ];
}

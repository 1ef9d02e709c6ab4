// How the runs ended and what the audit found, in words. The page and the terminal both say it.

import type { Study } from "../../experiments/study/study.js";
import { plural } from "../../formats/text/plural.js";
import { distinct, groupsOf, isFailed, isFlaky, isInconclusive, isSolved, numbersIn } from "../data/results.js";
import type { RunRow } from "../data/run-row.js";
import { maximum } from "../statistics/summaries.js";
import { figure, percentage } from "../tables/table.js";
import { isChecked } from "../tables/verdict.js";

/** The tables `violations` and `contradictions` have the rest. */
const MOST_NAMED = 3;

/** The verdict on a whole study. */
interface Outcome {
  /** Only `clean` is green: claims were checked, all held, and every run that was tried is solved. */
  readonly tone: "violated" | "inconclusive" | "failed" | "neutral" | "clean";
  readonly headline: string;
  /** How many runs ended in which way. */
  readonly totals: string;
  /** What a reader needs in order to understand the headline and the totals. */
  readonly notes: readonly string[];
  /** How close the runs came to their bounds. */
  readonly bounds: readonly string[];
}

/** In a study of accuracy, a run that went as far as it could has given its measurement. A fault or a timeout has not. */
export function isFailure(run: RunRow, measures: Study["measures"]): boolean {
  const isMeasured = run.max_dimacs !== undefined && run.status !== "error" && run.status !== "time-limit";
  return isFailed(run) && !(measures === "accuracy" && isMeasured);
}

/** Whether μ falls at a rate that is fixed in advance. */
export function followsSchedule({ strategy, step, theorem, isProbe }: RunRow): boolean {
  if (isProbe) return false;
  if (theorem === "Full-step bound") return true;
  return (strategy === "short-step" || strategy === "long-step") && step === "theory" && theorem !== undefined;
}

/** Such as "3 were solved, 1 failed and 2 were skipped", without the counts that are 0. */
function listed(parts: readonly [count: number, words: string][]): string {
  const said = parts
    .filter(([count]) => count > 0)
    .map(([count, words]) => `${count.toLocaleString("en")} ${count === 1 ? words.replace("were", "was") : words}`);
  return new Intl.ListFormat("en-GB").format(said);
}

/** The first few claims that were broken, each with the run that shows it best: a counterexample, or else the earliest. */
function violationsIn(runs: readonly RunRow[]): string[] {
  const order = ({ isProbe, problem, broken }: RunRow): number =>
    isProbe && problem.startsWith("counterexamples/") ? 0 : (broken?.step ?? Number.MAX_VALUE);
  const violating = runs.filter(({ broken }) => broken).sort((a, b) => order(a) - order(b));
  return groupsOf(violating, ({ broken }) => [broken?.claim])
    .slice(0, MOST_NAMED)
    .map(([{ method, problem, broken }, ...others]) => {
      const [step, more] = [
        broken?.step ? ` at step ${broken.step}` : "",
        others.length ? `, and in ${plural(others.length, "other run")}` : "",
      ];
      return `The claim “${broken?.claim}” fails${step} of “${method}” on ${problem}${more}.`;
    });
}

/** What came of the repeats with more digits: a sentence for each verdict that stands, and one for all that were rounding. */
function rechecksIn(runs: readonly RunRow[]): string[] {
  const repeated = runs.filter(({ recheck }) => recheck);
  const isOpen = (run: RunRow): boolean => Boolean(run.violations) || isInconclusive(run);
  const cleared = repeated.filter((run) => !isOpen(run));
  const open = groupsOf(repeated.filter(isOpen), (run) => [Boolean(run.violations), run.recheck]).map(
    (own) => `In ${plural(own.length, "run")}, the ${own[0].violations ? "violation" : "audit"} was ${own[0].recheck}.`,
  );
  if (cleared.length === 0) return open;
  const digits = distinct(cleared, (run) => run.recheck_digits).sort();
  const doubt = `In ${plural(cleared.length, "run")}, the first audit left a doubt.`;
  return [...open, `${doubt} That was rounding: with ${digits.join(" or ")} digits, every claim holds.`];
}

/** The worst news comes first: a violation, then a contradicted optimum, then an audit that ended early, then failures. */
export function outcomeOf(runs: readonly RunRow[], measures?: Study["measures"]): Outcome {
  const count = (test: (run: RunRow) => unknown): number => runs.filter(test).length;
  const [checked, violating, cutShort] = [count(isChecked), count((run) => run.violations), count(isInconclusive)];
  const [solved, bounded, failed] = [
    count(isSolved),
    count((run) => run.bound_ratio !== undefined),
    count((run) => isFailure(run, measures)),
  ];
  const flaky = count(isFlaky);
  const contradicting = runs.filter(({ contradiction }) => contradiction);
  const short = runs.filter((run) => isFailed(run) && !isFailure(run, measures));
  const audit =
    checked > 0
      ? `No violation of a theorem was found in the ${plural(checked, "run")} that could be checked.`
      : "No theorem makes a claim that could be checked in these runs.";
  const news: [applies: boolean, tone: Outcome["tone"], headline: string][] = [
    [violating > 0, "violated", `VIOLATION: ${plural(violating, "run")} broke a theorem's claims.`],
    [
      contradicting.length > 0,
      "violated",
      `CONTRADICTION: ${plural(contradicting.length, "run")} contradicted a known optimum.`,
    ],
    [
      cutShort > 0,
      "inconclusive",
      `INCONCLUSIVE: ${plural(cutShort, "run")} could not be checked to the end. No violation was found.`,
    ],
    [failed > 0, "failed", `${plural(failed, "run")} failed. ${audit}`],
    [flaky > 0, "failed", `${plural(flaky, "run")} failed in the timing pass. ${audit}`],
    [checked > 0 && short.length === 0, "clean", audit],
  ];
  const [, tone, headline] = news.find(([applies]) => applies) ?? [true, "neutral", audit];
  const endings = listed([
    [solved, "were solved"],
    [short.length, "stopped short of the goal"],
    [failed, "failed"],
    [count((run) => run.isProbe && !isSolved(run)), "were only the first steps on a hunt's problem"],
    [count(({ status }) => status === "unsupported"), "were skipped as unsupported"],
  ]);
  const notes = [
    ...violationsIn(runs),
    ...contradicting
      .slice(0, MOST_NAMED)
      .map(({ method, problem, contradiction }) => `“${method}” on ${problem}: ${contradiction?.replace(/\.?$/, ".")}`),
    flaky > 0 &&
      `In a ranking on time, ${plural(flaky, "solved run")} must count as failed: timings.csv says what went wrong in the timing pass.`,
    short.length > 0 &&
      "This study measures how accurate a method can get, so stopping short is no failure. " +
        `The largest DIMACS error of such a run is ${figure(maximum(numbersIn(short, "max_dimacs")))}.`,
    ...rechecksIn(runs),
    cutShort > 0 &&
      `In ${plural(cutShort, "run")}, a claim failed by so little that rounding errors could be the cause, or set-up steps lowered the gap. So some steps were not checked.`,
  ];
  const scheduled = distinct(runs.filter(followsSchedule), ({ strategy, step }) =>
    step ? `${strategy} with step = ${step}` : String(strategy),
  );
  const bounds = [
    bounded > 0 &&
      `For ${plural(bounded, "solved run")}, a theorem limits the number of iterations. ` +
        `The run that came closest to its limit took ${percentage(maximum(numbersIn(runs, "bound_ratio")))} of the iterations allowed.`,
    scheduled.length > 0 &&
      `Under ${new Intl.ListFormat("en-GB").format(scheduled)}, μ falls at a rate that is fixed in advance. ` +
        "So those iteration counts follow from a formula, and do not show how hard a problem is.",
  ];
  return {
    tone,
    headline,
    totals: `Of ${plural(runs.length, "run")}, ${endings}.`,
    notes: notes.filter((note) => note !== false),
    bounds: bounds.filter((note) => note !== false),
  };
}

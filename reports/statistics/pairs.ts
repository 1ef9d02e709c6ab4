// Is A better than B? Both are measured on the same problems, so that a hard problem counts against neither.
import { goalKindOf, groupsOf, isSolved } from "../data/results.js";
import type { RunRow } from "../data/run-row.js";
import { type Cost, ITERATIONS, measurable, TIME } from "./cost.js";
import { signTest } from "./distributions.js";
import { type Estimate, estimateMean } from "./estimate.js";
import { startApart, withoutStartUp } from "./fairness.js";
import { goalOf } from "./growth.js";
import { mean, minimum } from "./summaries.js";

/** Two methods, on the problems that both tried. */
export interface Pair {
  /** One run of each, which names it. */
  readonly a: RunRow;
  readonly b: RunRow;
  /** The geometric mean of B's cost over A's, on the problems that both solved; NaN if there is none. */
  readonly ratio: Estimate;
  /** How many problems A solved, B solved, and both did. */
  readonly solved: { readonly a: number; readonly b: number; readonly both: number };
  /** For A. To solve a problem beats failing on it, and two failures tie. */
  readonly wins: number;
  readonly ties: number;
  readonly losses: number;
  /**
   * The one that costs less over the whole interval, unless it also fails more often; or the one that fails
   * less often and wins clearly more problems than it loses.
   */
  readonly better?: "A" | "B";
  /** Why neither is called better, whatever the numbers say. */
  readonly withheld?: "goals differ" | "start-up";
}

/** Up to this many methods, each meets each. Of more, each meets the leader. */
const MOST_FOR_ALL_PAIRS = 4;

/** On fewer problems, no difference in cost is clear. */
export const FEWEST_PROBLEMS = 3;

const winsClearly = (wins: number, losses: number): boolean => wins > losses && signTest(wins, losses) <= 0.05;

function measuredPair(ofA: readonly RunRow[], ofB: readonly RunRow[], cost: Cost): Pair | undefined {
  const scoreOf = (run: RunRow): number => (isSolved(run) ? cost.of(run) : Infinity);
  const others = new Map(ofB.map((run) => [run.problem, scoreOf(run)]));
  const scores = ofA
    .filter(({ problem }) => others.has(problem))
    .map((run) => [scoreOf(run), Number(others.get(run.problem))]);
  if (!scores.flat().some(Number.isFinite)) return undefined;
  const count = (holds: (a: number, b: number) => boolean): number => scores.filter(([a, b]) => holds(a, b)).length;
  const solved = scores.filter((both) => both.every(Number.isFinite));
  // Counts are whole numbers, so a few equal ratios do not show that the ratio has no scatter.
  const rounding = mean(solved.map(([a, b]) => ((cost.grain / a) ** 2 + (cost.grain / b) ** 2) / 12));
  const { value, low, high } = estimateMean(
    solved.map(([a, b]) => Math.log(b / a)),
    rounding,
  );
  const [byA, byB] = [count((a) => a < Infinity), count((_, b) => b < Infinity)];
  const [wins, losses] = [count((a, b) => a < b), count((a, b) => a > b)];
  const isEnough = solved.length >= FEWEST_PROBLEMS;
  const isABetter = (isEnough && low > 0 && byA >= byB) || (byA > byB && winsClearly(wins, losses));
  const isBBetter = (isEnough && high < 0 && byB >= byA) || (byB > byA && winsClearly(losses, wins));
  return {
    ...{ a: ofA[0], b: ofB[0], ratio: { value: Math.exp(value), low: Math.exp(low), high: Math.exp(high) } },
    ...{ solved: { a: byA, b: byB, both: solved.length }, wins, ties: count((a, b) => a === b), losses },
    better: isABetter ? "A" : isBBetter ? "B" : undefined,
  };
}

/** Compares the runs of one method with those of another. Nothing if neither solved a problem that both tried. */
export function pairOf(ofA: readonly RunRow[], ofB: readonly RunRow[], cost: Cost = ITERATIONS): Pair | undefined {
  const pair = measuredPair(ofA, ofB, cost);
  if (pair && startApart(ofA, ofB)) return { ...pair, better: undefined, withheld: "goals differ" };
  if (!pair?.better || cost !== TIME) return pair;
  const [winner, loser] = pair.better === "A" ? [ofA, ofB] : [ofB, ofA];
  const stands = measuredPair(winner, withoutStartUp(loser, winner), cost)?.better === "A";
  return stands ? pair : { ...pair, better: undefined, withheld: "start-up" };
}

/** Each method's runs: first those that solved the largest share, then those nearest to the best on each problem. */
function ranked(runs: readonly RunRow[], cost: Cost): RunRow[][] {
  const best = new Map(
    groupsOf(runs, ({ problem }) => [problem]).map((own) => [
      own[0].problem,
      minimum(own.filter(isSolved).map(cost.of)),
    ]),
  );
  return groupsOf(runs, ({ method }) => [method])
    .map((own) => {
      const excesses = own.filter(isSolved).map((run) => Math.log(cost.of(run) / Number(best.get(run.problem))));
      return { own, share: excesses.length / own.length, excess: mean(excesses) };
    })
    .sort((a, b) => b.share - a.share || a.excess - b.excess)
    .map(({ own }) => own);
}

function pairsAmong(methods: readonly RunRow[][], cost: Cost): Pair[] {
  const firsts = methods.length > MOST_FOR_ALL_PAIRS ? methods.slice(0, 1) : methods;
  return firsts.flatMap((ofA, at) => methods.slice(at + 1).flatMap((ofB) => pairOf(ofA, ofB, cost) ?? []));
}

/** Only runs to the same goal can be compared. */
export function byGoal(runs: readonly RunRow[]): RunRow[][] {
  return groupsOf(
    runs.filter(({ status }) => status !== "unsupported"),
    (run) => [goalOf(run), goalKindOf(run)],
  );
}

/** For each goal, the pairs of its methods, with the leader's first. */
export function methodPairs(runs: readonly RunRow[], cost: Cost = ITERATIONS): Pair[][] {
  return byGoal(measurable(runs, cost))
    .map((own) => pairsAmong(ranked(own, cost), cost))
    .filter((pairs) => pairs.length > 0);
}

/** In a comparison of folders, each solver against its namesakes in the later folders. */
export function folderPairs(runs: readonly RunRow[], cost: Cost = ITERATIONS): Pair[] {
  return byGoal(measurable(runs, cost).filter(({ folder }) => folder !== undefined))
    .flatMap((own) => groupsOf(own, ({ solver, folder = "" }) => [solver.slice(folder.length)]))
    .flatMap((own) =>
      pairsAmong(
        groupsOf(own, ({ folder }) => [folder]),
        cost,
      ),
    );
}

// What was found, in sentences that are computed from the runs.
import { axisLabel, methodLabels } from "../data/labels.js";
import type { Word } from "../data/names.js";
import { distinct, groupsOf, isFailed, isSolved, numbersIn, type Results } from "../data/results.js";
import type { RunRow } from "../data/run-row.js";
import { type Cost, ITERATIONS, TIME } from "../statistics/cost.js";
import { axesOf, matchesOf, PARTS } from "../statistics/effects.js";
import { twoDecimals } from "../statistics/estimate.js";
import { goalOf } from "../statistics/growth.js";
import { pairOf } from "../statistics/pairs.js";
import { median } from "../statistics/summaries.js";
import { typicalIterations } from "../tables/standard.js";
import { figure } from "../tables/table.js";
import { isChart, type Section } from "./contents.js";
import { effectInWords } from "./effects-in-words.js";
import { ordersInWords } from "./orders-in-words.js";

/** A method that always met its goal stopped there, so its error says nothing of what it can attain. */
function accuracyInWords(runs: readonly RunRow[]): string[] {
  const labels = methodLabels(runs);
  const [best, ...others] = groupsOf(runs, ({ method }) => [method])
    .filter((own) => own.some(isFailed))
    .map((own) => ({ name: labels.of(own[0]), error: median(numbersIn(own, "max_dimacs")) }))
    .filter(({ error }) => error >= 0)
    .sort((a, b) => a.error - b.error);
  if (!best) return [];
  const reaches = `its median DIMACS error is ${figure(best.error)}`;
  if (others.length === 0) return [`“${best.name}” stopped short of its goal: ${reaches}.`];
  const range = new Set([others[0], others[others.length - 1]].map(({ error }) => figure(error)));
  return [
    `Of the methods that stopped short of their goal, “${best.name}” is the most accurate: ${reaches}, ` +
      `against ${[...range].join(" to ")} for the ${others.length > 1 ? "others" : "other"}.`,
  ];
}

/** A released study ran CSDP to 1e-8 and SDPA to 1e-7, however loose its goal. */
function unequalGoals({ manifest, studies }: Results): string[] {
  const solvers = (studies ?? [{ manifest }]).flatMap((own) => own.manifest?.study.solvers ?? []);
  const names = solvers.flatMap(({ external, sameGoal, goal }) =>
    external && !sameGoal && goal.value > (external === "csdp" ? 1e-8 : 1e-7) ? external : [],
  );
  if (names.length === 0) return [];
  return [
    `An earlier release ran ${[...new Set(names)].join(" and ")} to a tighter tolerance than the goal, which may have ` +
      "cost iterations and time. Run the config again for a comparison at the same goal.",
  ];
}

/** The words by which a question asks for a topic. */
const TOPICS = {
  orders: ["bound", "grow", "proven", "complexity", "exponent"],
  convergence: ["converge", "superlinear", "quadratic"],
  ranking: ["fastest", "faster", "best", "better", "rank", "wins"],
};
/** What a question may call a parameter, beside its key and its symbol. */
const SPOKEN: Readonly<Record<string, string>> = { psi: "kernel", digits: "precision" };
/** A study has these tables only because it asks for them. */
const ALWAYS_ASKED = ["sharpness", "hunt", "folders"];

/** Where the question first has a word that starts with one of these; Infinity if nowhere. */
function placeIn(question: string, words: readonly string[]): number {
  const spaced = (text: string): string => ` ${text.toLowerCase().replace(/[^\p{L}\d]+/gu, " ")}`;
  // A short name, such as nt, must be a whole word.
  const places = words.map((word) => `${spaced(question)} `.indexOf(spaced(word) + (word.length < 4 ? " " : "")));
  return Math.min(...places.filter((place) => place >= 0));
}

/** How the methods with a name that the question uses fare against the best of the others, where no parameter links them. */
function namedInWords(runs: readonly RunRow[], question: string, levels: readonly string[], cost: Cost) {
  const labels = methodLabels(runs);
  return groupsOf(runs, ({ method }) => [method]).flatMap((own, _, methods) => {
    const isOwn = ({ text }: Word): boolean =>
      !levels.includes(text) &&
      methods.filter(([run]) => run.words.method.some((word) => word.text === text)).length === 1;
    const names = own[0].words.method.filter((word) => !word.axis && isOwn(word)).map(({ text }) => text);
    const place = placeIn(question, names);
    if (place === Infinity) return [];
    const [pair] = methods
      .filter(([run]) => run !== own[0] && goalOf(run) === goalOf(own[0]))
      .flatMap((other) => pairOf(own, other, cost) ?? [])
      .filter(({ withheld, ratio, solved }) => !withheld && ratio.value > 0 && solved.b >= solved.a)
      .sort((p, q) => p.ratio.value - q.ratio.value);
    const rival = pair
      ? ` Of the methods that solve as many, the best is “${labels.of(pair.b)}”, which takes ${twoDecimals(pair.ratio.value)} times ${cost.words.asMuch} on the same problems.`
      : "";
    const mean =
      own.some(isSolved) && typicalIterations(own) >= 0
        ? `, in ${figure(typicalIterations(own))} iterations on average`
        : "";
    const tried = own.filter(({ status }) => status !== "unsupported").length;
    return {
      place,
      said: [`“${labels.of(own[0])}” solves ${own.filter(isSolved).length} of ${tried} problems${mean}.${rival}`],
    };
  });
}

/**
 * The answer: what each varied parameter does, which proven orders are attained, and the conclusions of the tables that
 * were asked for. They come in the order in which the question names them.
 */
export function findingsOf(results: Results, sections: readonly Section[]): string[] {
  const { question = "", measures } = results.manifest?.study ?? {};
  const runs = results.runs.filter(({ isProbe }) => !isProbe);
  const [cost, isAccuracy] = [results.isTimed ? TIME : ITERATIONS, measures === "accuracy"];
  const conclusionOf = (name: string): string[] =>
    sections
      .flatMap(({ exhibits }) => exhibits)
      .flatMap((exhibit) => (!isChart(exhibit) && exhibit.name === name && exhibit.conclusion) || []);
  const effects = axesOf(runs).flatMap((axis) => {
    const matches = matchesOf(runs, axis);
    const levels = distinct(matches.flat(), ({ level }) => level).filter((level) => /^\p{L}[\p{L}-]+$/u.test(level));
    const place = placeIn(question, [axis.name, axisLabel(axis.name), SPOKEN[axis.name] ?? axis.name, ...levels]);
    // A baseline brings another direction or strategy with it, which is not what the study varies.
    const isAside = question !== "" && place === Infinity && PARTS.some((part) => part === axis.name);
    const said = effectInWords(axis, matches, cost, isAccuracy);
    // What a study of accuracy finds on the iterations comes last.
    return said.map((paragraph, at) => ({ place: at > 0 ? Infinity : place, levels, isAside, said: [paragraph] }));
  });
  const topics = [
    ...effects.filter(({ isAside }) => !isAside),
    ...namedInWords(
      runs,
      question,
      effects.flatMap(({ levels }) => levels),
      cost,
    ),
    { place: placeIn(question, TOPICS.orders), said: ordersInWords(runs), isOptional: question !== "" },
    { place: placeIn(question, TOPICS.convergence), said: conclusionOf("convergence-order"), isOptional: true },
    { place: results.isTimed ? -1 : placeIn(question, TOPICS.ranking), said: conclusionOf("pairs"), isOptional: true },
    { place: Infinity, said: conclusionOf("epsilon") },
  ]
    .filter((topic) => topic.place < Infinity || !("isOptional" in topic && topic.isOptional))
    .sort((a, b) => a.place - b.place || 0);
  const answer = [...ALWAYS_ASKED.flatMap(conclusionOf), ...topics.flatMap(({ said }) => said)];
  // Methods that no parameter links can only be ranked.
  const isUnlinked = effects.length === 0 && (question === "" || answer.length === 0);
  const ranking = isUnlinked ? [...(isAccuracy ? accuracyInWords(runs) : []), ...conclusionOf("pairs")] : [];
  const rest = answer.length > 0 ? answer : [...effects.flatMap(({ said }) => said), ...ordersInWords(runs)];
  return [...new Set([...ranking, ...rest, ...unequalGoals(results)])];
}

// npm run bench:sdplib -- DIR... [NAME]...
// Problems are classed by the time of the faster of CSDP and SDPA, since starting Node weighs only on the quick ones.

import { existsSync, readdirSync } from "node:fs";
import { resolve } from "node:path";
import { geometricMean, maximum, median } from "../reports/statistics/summaries.js";
import { figure } from "../reports/tables/table.js";
import { printTable } from "./measure.js";
import { type Race, race, SOLVERS } from "./race.js";

const ACCURATE = 1e-6;
const CLASSES = [
  { title: "over 1 s", from: 1, to: Infinity },
  { title: "0.1 to 1 s", from: 0.1, to: 1 },
  { title: "under 0.1 s", from: 0, to: 0.1 },
];

const words = process.argv.slice(2);
const [folders, asked] = [words.filter(existsSync), words.filter((word) => !existsSync(word))];
if (folders.length === 0) throw new Error("usage: npm run bench:sdplib -- DIR... [NAME]...");
const races = folders
  .flatMap((folder) =>
    readdirSync(folder).map((file) => [/^(.*)\.dat-s(\.gz)?$/.exec(file)?.[1], resolve(folder, file)]),
  )
  .flatMap(([name, path = ""]) => (name && (asked.length === 0 || asked.includes(name)) ? race(name, path) : []))
  .sort((a, b) => b.fasterPeer - a.fasterPeer);

printTable(
  "Seconds, peak MB, iterations and the largest DIMACS error",
  ["problem", ...SOLVERS, "wasm in a study, s", "wasm beyond bare node, s"],
  races.map(({ name, runs, warm, beyondNode }) => [
    name,
    ...runs.map(
      ({ seconds, megabytes, iterations, maxDimacs, defect, status }) =>
        `${seconds.toFixed(3)} s, ${megabytes.toFixed(0)} MB, ${iterations}, ${defect === undefined ? (maxDimacs?.toExponential(0) ?? status) : status}`,
    ),
    warm.toPrecision(2),
    beyondNode.toFixed(3),
  ]),
);

printTable(
  "Time over the faster of CSDP and SDPA: the geometric mean, and the worst",
  ["the faster peer takes", "problems", ...SOLVERS, "wasm in a study", "median beyond bare node, s"],
  CLASSES.flatMap(({ title, from, to }) => {
    const members = races.filter(({ fasterPeer }) => fasterPeer >= from && fasterPeer < to);
    if (members.length === 0) return [];
    const summary = (secondsOf: (member: Race) => number): string => {
      const ratios = members.map((member) => secondsOf(member) / member.fasterPeer);
      return `${geometricMean(ratios).toFixed(2)}, ${maximum(ratios).toFixed(2)}`;
    };
    const ofSolvers = SOLVERS.map((_, at) => summary(({ runs }) => runs[at].seconds));
    const beyond = median(members.map(({ beyondNode }) => beyondNode)).toFixed(3);
    return [[title, `${members.length}`, ...ofSolvers, summary(({ warm }) => warm), beyond]];
  }),
);

const feasible = races.filter(({ runs }) => runs.every(({ defect }) => defect === undefined));
printTable(
  `The ${feasible.length} feasible problems`,
  ["solver", "iterations, geometric mean", `all errors under ${ACCURATE.toExponential()}`],
  SOLVERS.map((solver, at) => {
    const results = feasible.map(({ runs }) => runs[at]);
    const accurate = results.filter(({ maxDimacs = Infinity }) => maxDimacs < ACCURATE).length;
    return [solver, figure(geometricMean(results.map(({ iterations }) => iterations))), `${accurate}`];
  }),
);

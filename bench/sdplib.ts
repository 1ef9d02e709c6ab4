// npm run bench:sdplib -- DIR [NAME]...
// Whole processes on one thread, in turn, with default settings. Nobody writes a solution while the clock runs; CSDP
// and SDPA run once more to give theirs to the checker.

import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { EXTERNALS, locateProgram, PROBLEM_FILE } from "../experiments/external/programs.js";
import { runExternal } from "../experiments/external/run-external.js";
import { readProblem } from "../generators/formats/read-problem.js";
import { geometricMean, maximum, median, sum } from "../reports/statistics/summaries.js";
import { figure } from "../reports/tables/table.js";
import type { Result } from "../solver/method/result.js";
import { goalOf } from "../solver/solve.js";
import { CENTRALPATH, printTable, runProcess } from "./measure.js";

const SOLVERS = ["wasm", "openblas", "csdp", "sdpa"] as const;
/** Each solver runs this often, or until it has had these seconds. */
const [ROUNDS, ENOUGH_SECONDS] = [5, 8];
const ACCURATE = 1e-6;
/** The problems whose times are summarised, where the folder has them all; otherwise every problem is. */
const TIMED = "arch0 control5 gpp250-1 maxG11 mcp250-1 mcp500-1 qap9 qpG11 ss30 theta3 theta4 truss8".split(" ");

const [folder, ...asked] = process.argv.slice(2);
if (!folder) throw new Error("usage: npm run bench:sdplib -- DIR [NAME]...");
const scratch = mkdtempSync(join(tmpdir(), "centralpath-"));
const [parameterFile, parameters] = EXTERNALS.sdpa.parameters(1);
writeFileSync(join(scratch, parameterFile), parameters.replace(/%\S+/g, "NOPRINT"));

function commandOf(solver: (typeof SOLVERS)[number], path: string): string[] {
  if (solver === "csdp") return [locateProgram(solver), path];
  if (solver === "sdpa")
    return [locateProgram(solver), ...EXTERNALS.sdpa.arguments.map((word) => (word === PROBLEM_FILE ? path : word))];
  return [...CENTRALPATH, "solve", path, "--json", "--kernels", solver];
}

const names = readdirSync(folder)
  .filter((file) => file.endsWith(".dat-s"))
  .map((file) => basename(file, ".dat-s"));
const measured = (asked.length > 0 ? asked : names).map((name) => {
  const path = resolve(folder, `${name}.dat-s`);
  const samples = SOLVERS.map((): ReturnType<typeof runProcess>[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [at, own] of samples.entries())
      if (sum(own.map(({ seconds }) => seconds)) < ENOUGH_SECONDS)
        own.push(runProcess(commandOf(SOLVERS[at], path), scratch));
  }
  const bySolver = samples.map((own, at) => {
    const [solver, { output, megabytes }] = [SOLVERS[at], own[0]];
    const result: Result =
      solver in EXTERNALS ? runExternal(solver, readProblem(path), goalOf({})) : JSON.parse(output || "{}");
    return { ...result, seconds: median(own.map(({ seconds }) => seconds)), megabytes };
  });
  const fastest = Math.min(bySolver[2].seconds, bySolver[3].seconds);
  console.error(name, bySolver.map(({ seconds }) => figure(seconds)).join(" "));
  return { name, bySolver: bySolver.map((own) => ({ ...own, ratio: own.seconds / fastest })) };
});
rmSync(scratch, { recursive: true });

printTable(
  "Seconds, peak MB, iterations and the largest DIMACS error",
  ["problem", ...SOLVERS],
  measured.map(({ name, bySolver }) => [
    name,
    ...bySolver.map(
      ({ seconds, megabytes, iterations, maxDimacs, defect, status }) =>
        `${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB, ${iterations}, ${defect === undefined ? (maxDimacs?.toExponential(0) ?? status) : status}`,
    ),
  ]),
);
const timed = TIMED.every((name) => measured.some((problem) => problem.name === name))
  ? measured.filter(({ name }) => TIMED.includes(name))
  : measured;
const feasible = measured.filter(({ bySolver }) => bySolver.every(({ defect }) => defect === undefined));
printTable(
  `Time over the faster of CSDP and SDPA on ${timed.length} problems; iterations and accuracy on the ${feasible.length} feasible ones`,
  [
    "solver",
    "time ratio, geometric mean",
    "worst ratio",
    "iterations, geometric mean",
    `all errors under ${ACCURATE.toExponential()}`,
  ],
  SOLVERS.map((solver, at) => {
    const [ratios, results] = [
      timed.map(({ bySolver }) => bySolver[at].ratio),
      feasible.map(({ bySolver }) => bySolver[at]),
    ];
    const accurate = results.filter(({ maxDimacs = Infinity }) => maxDimacs < ACCURATE).length;
    return [
      solver,
      ...[
        geometricMean(ratios),
        maximum(ratios),
        geometricMean(results.map(({ iterations }) => iterations)),
        accurate,
      ].map((value) => figure(value)),
    ];
  }),
);

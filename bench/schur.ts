// npm run bench:schur -- FILE...
// Whole processes of the default solver, with its own choice of a Schur solver and with `dense`.

import { basename } from "node:path";
import { median } from "../reports/statistics/summaries.js";
import type { Result } from "../solver/method/result.js";
import { CENTRALPATH, printTable, runProcess } from "./measure.js";

/** A solver runs this often, unless its first run takes longer than these seconds. */
const [ROUNDS, LONG_SECONDS] = [5, 10];

function measured(path: string, schur: string): { seconds: number; cell: string } {
  const run = () => runProcess([...CENTRALPATH, "solve", path, "--json", "--set", `schur=${schur}`]);
  const first = run();
  if (!first.output) return { seconds: Number.NaN, cell: "refused" };
  const others = first.seconds > LONG_SECONDS ? [] : Array.from({ length: ROUNDS - 1 }, run);
  const seconds = median([first, ...others].map((own) => own.seconds));
  const { schur: chosen, status, iterations, cgSteps, maxDimacs }: Result = JSON.parse(first.output);
  const steps = cgSteps === undefined ? "" : ` (${cgSteps} steps)`;
  const end = `${status} in ${iterations}${steps}, ${maxDimacs?.toExponential(0)}`;
  return { seconds, cell: `${chosen}, ${seconds.toFixed(2)} s, ${first.megabytes.toFixed(0)} MB, ${end}` };
}

const paths = process.argv.slice(2);
if (paths.length === 0) throw new Error("usage: npm run bench:schur -- FILE...");
printTable(
  "The solver, its time and peak memory, its iterations and the largest DIMACS error",
  ["problem", "auto", "dense", "times faster"],
  paths.map((path) => {
    const [auto, dense] = ["auto", "dense"].map((schur) => measured(path, schur));
    return [basename(path), auto.cell, dense.cell, dense.seconds ? (dense.seconds / auto.seconds).toFixed(1) : ""];
  }),
);

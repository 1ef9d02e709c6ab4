// npm run bench:cones -- FILE...
// Second-order cone programs beside CVXOPT (Debian: python3-cvxopt), and any problem with its free variables split.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { readProblem } from "../index.js";
import { figure } from "../reports/tables/table.js";
import type { Problem } from "../solver/problem/problem.js";
import { CENTRALPATH, printTable, runProcess } from "./measure.js";

const PYTHON = process.env.PYTHON ?? "/usr/bin/python3";
const ROUNDS = 5;

interface Timed {
  readonly seconds: number;
  readonly objective?: number;
  readonly whole?: number;
  readonly status?: string;
  readonly iterations?: number;
}

/** A reader puts the scalars first, as CVXOPT wants them. */
function forCvxopt({ blocks, secondOrder = [], b, entries }: Problem): object {
  const firsts = [0];
  for (const [at, size] of blocks.entries()) firsts.push(firsts[at] - size);
  const c = Array<number>(firsts[blocks.length]).fill(0);
  const [rows, columns, values]: number[][] = [[], [], []];
  for (let k = 0; k <= b.length; k++) {
    for (let e = entries.starts[k]; e < entries.starts[k + 1]; e++) {
      const column = firsts[entries.block[e]] + entries.row[e];
      if (k === 0) c[column] = entries.value[e];
      else
        for (const [list, value] of [
          [rows, k - 1],
          [columns, column],
          [values, entries.value[e]],
        ] as const)
          list.push(value);
    }
  }
  const q = blocks.filter((_, at) => secondOrder[at]).map((size) => -size);
  return { c, b: [...b], rows, columns, values, l: secondOrder[0] ? 0 : -blocks[0], q };
}

function cvxopt(problem: Problem): string[] {
  if (!problem.secondOrder || problem.blocks.some((size) => size > 0)) return ["", ""];
  const folder = mkdtempSync(join(tmpdir(), "centralpath-"));
  writeFileSync(join(folder, "problem.json"), JSON.stringify(forCvxopt(problem)));
  const { seconds, objective } = typical(() => {
    const { output } = runProcess([PYTHON, "bench/cvxopt-solve.py", join(folder, "problem.json")]);
    const numbers = output.split(" ").map(Number);
    return { seconds: numbers[0], objective: numbers[1] };
  });
  rmSync(folder, { recursive: true });
  return [figure(seconds), objective?.toPrecision(7) ?? "failed"];
}

/** The run with the median solve. */
function typical(run: () => Timed): Timed {
  return Array.from({ length: ROUNDS }, run).sort((a, b) => a.seconds - b.seconds)[ROUNDS >> 1];
}

const rows = process.argv.slice(2).map((file) => {
  const [ours, split] = [[], ["--set", "eliminate=false"]].map((flags) =>
    typical(() => {
      const { seconds, output } = runProcess([...CENTRALPATH, "solve", file, "--json", ...flags]);
      return { ...JSON.parse(output), whole: seconds };
    }),
  );
  const outcomes = [ours, split].map(({ status, iterations }) => `${status} in ${iterations}`);
  return [
    basename(file),
    figure(ours.whole),
    figure(ours.seconds),
    ours.objective?.toPrecision(7) ?? "",
    ...cvxopt(readProblem(file)),
    ...outcomes,
  ];
});
printTable(
  "Both solves are timed without reading the file, as the median of five processes",
  ["problem", "our process, s", "our solve, s", "objective", "CVXOPT, s", "its objective", "eliminated", "split"],
  rows,
);

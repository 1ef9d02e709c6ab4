// npm run bench:cones -- FILE...
// Second-order cone programs beside CVXOPT (Debian: python3-cvxopt), and any problem with its free variables split.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { readProblem } from "../index.js";
import { figure } from "../reports/tables/table.js";
import type { Problem } from "../solver/problem/problem.js";
import { CENTRALPATH, inTurn, printTable, runProcess } from "./measure.js";

const PYTHON = process.env.PYTHON ?? "/usr/bin/python3";
const ROUNDS = 15;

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

function byCvxopt(path: string): Timed {
  const [seconds, objective] = runProcess([PYTHON, "bench/cvxopt-solve.py", path]).output.split(" ").map(Number);
  return { seconds, objective };
}

function byUs(file: string, ...flags: string[]): Timed {
  const { seconds, output } = runProcess([...CENTRALPATH, "solve", file, "--json", ...flags]);
  return { ...JSON.parse(output), whole: seconds };
}

/** Each solver's run with the median solve. */
function typical(solvers: (() => Timed)[]): Timed[] {
  return inTurn(solvers, ROUNDS).map((runs) => runs.sort((a, b) => a.seconds - b.seconds)[ROUNDS >> 1]);
}

const folder = mkdtempSync(join(tmpdir(), "centralpath-"));
const rows = process.argv.slice(2).map((file) => {
  const [problem, path] = [readProblem(file), join(folder, "problem.json")];
  const suitsCvxopt = problem.secondOrder && problem.blocks.every((size) => size < 0);
  if (suitsCvxopt) writeFileSync(path, JSON.stringify(forCvxopt(problem)));
  const [ours, peer] = typical([() => byUs(file), ...(suitsCvxopt ? [() => byCvxopt(path)] : [])]);
  return [
    basename(file),
    figure(ours.whole),
    figure(ours.seconds),
    ours.objective?.toPrecision(7) ?? "",
    ...(peer ? [figure(peer.seconds), peer.objective?.toPrecision(7) ?? "failed"] : ["", ""]),
    ...[ours, byUs(file, "--set", "eliminate=false")].map(({ status, iterations }) => `${status} in ${iterations}`),
  ];
});
rmSync(folder, { recursive: true });
printTable(
  `Both solves are timed without reading the file, as the median of ${ROUNDS} processes`,
  ["problem", "our process, s", "our solve, s", "objective", "CVXOPT, s", "its objective", "eliminated", "split"],
  rows,
);

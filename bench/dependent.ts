// What dependent constraints and free variables cost: a sparse linear program with them, over the same without.

import { type Problem, solve } from "centralpath";
import { Random } from "../generators/sampling/random.js";
import { figure } from "../reports/tables/table.js";
import { EntryList } from "../solver/problem/entry-list.js";
import { MINIMISATION } from "../solver/problem/problem.js";
import { inTurn, printTable } from "./measure.js";

const [ROWS, ROUNDS] = [8000, 3];

type Vector = (readonly [index: number, value: number])[];
/** Makes one more vector from those there are. */
type Extra = (vectors: readonly Vector[], at: number, random: Random) => Vector;

const times = (vector: Vector, factor: number): Vector => vector.map(([index, value]) => [index, factor * value]);
const anyOf = (vectors: readonly Vector[], random: Random): Vector =>
  vectors[Math.floor(random.uniform() * vectors.length)];

const EXTRAS: Record<string, Extra> = {
  copies: (vectors, at) => vectors[at],
  multiples: (vectors, at, random) => times(vectors[at], random.normal()),
  "sums of neighbours": (vectors, at) => vectors.slice(at, at + 2).flat(),
  "sums of any three": (vectors, at, random) => [vectors[at], anyOf(vectors, random), anyOf(vectors, random)].flat(),
  empty: () => [],
};

/** A banded program for which x = 1 and s = 1 are feasible, and as many rows or free columns again if they are given. */
function program(hasFree: boolean, extra?: Extra): Problem {
  const random = new Random("dependent");
  const banded = (count: number, step: number): Vector[] =>
    Array.from({ length: count }, (_, at) => [0, 1, 2, 3].map((k) => [step * at + k, 1 + random.uniform()]));
  const extended = (vectors: Vector[]): Vector[] =>
    extra ? [...vectors, ...vectors.map((_, at) => extra(vectors, at, random))] : vectors;
  const [own, n] = [banded(ROWS, 2), 2 * ROWS + 2];
  const [rows, free] = hasFree ? [own, extended(banded(ROWS / 3 - 1, 3))] : [extended(own), []];
  const list = new EntryList();
  for (let j = 0; j < n; j++) list.add(0, 0, j, j, 1);
  for (const [i, row] of rows.entries()) for (const [j, value] of row) list.add(i + 1, 0, j, j, value);
  for (const [at, column] of free.entries()) {
    const [plus, minus] = [n + 2 * at, n + 2 * at + 1];
    for (const [i, value] of column) {
      list.add(i + 1, 0, plus, plus, value);
      list.add(i + 1, 0, minus, minus, -value);
    }
  }
  const b = Float64Array.from(rows, (row) => row.reduce((total, [, value]) => total + value, 0));
  return { blocks: [-n - 2 * free.length], b, entries: list.finish(b.length), terms: MINIMISATION };
}

function timed(problem: Problem): { seconds: number; status: string } {
  const before = process.cpuUsage();
  const { status } = solve(problem);
  return { seconds: process.cpuUsage(before).user / 1e6, status };
}

export function dependent(): void {
  const rows = [false, true].flatMap((hasFree) =>
    Object.entries(EXTRAS).map(([name, extra]) => {
      const solves = [program(hasFree), program(hasFree, extra)].map((problem) => () => timed(problem));
      const samples = inTurn(solves, ROUNDS);
      const [plain, padded] = samples.map((own) => Math.min(...own.map(({ seconds }) => seconds)));
      return [hasFree ? "free variables" : "constraints", name, samples[1][0].status, figure(padded / plain)];
    }),
  );
  printTable(
    `A linear program of ${ROWS} constraints, with as many dependent constraints or free variables again`,
    ["dependent", "kind", "status", "time over that without them"],
    rows,
  );
}

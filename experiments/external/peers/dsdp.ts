// DSDP is a dual-scaling method. It stops on the relative gap (`gaptol`) once y is feasible, and computes X at the end.
import { readFileSync } from "node:fs";
import { parseSolution } from "../../../formats/sdpa/csdp-solution.js";
import { formatSdpa } from "../../../formats/sdpa/sdpa-writer.js";
import type { Reduction } from "../../../solver/presolve/reduction.js";
import type { Blocks, Problem } from "../../../solver/problem/problem.js";
import { PROBLEM_FILE, SOLUTION_FILE } from "../program.js";
import { lastMatch, lastNumber, locateProgram, MOST_ITERATIONS, type Peer, tolerancesOf, whyNotSdpa } from "./peer.js";

/** DSDP saves a solution whole only if there is at most one diagonal block, and that is the last. */
function withDiagonalLast(problem: Problem): Pick<Reduction, "problem" | "restore"> {
  const { blocks, entries } = problem;
  const matrices = blocks.filter((size) => size > 0);
  let [count, length] = [0, 0];
  const places = blocks.map((size) => {
    if (size > 0) return { block: count++, offset: 0 };
    length -= size;
    return { block: matrices.length, offset: length + size };
  });
  const shifted = (indices: Int32Array) => indices.map((index, e) => index + places[entries.block[e]].offset);
  const [block, row, column] = [
    entries.block.map((at) => places[at].block),
    shifted(entries.row),
    shifted(entries.column),
  ];
  const split = (own: Blocks): Blocks =>
    places.map(({ block, offset }, at) =>
      blocks[at] > 0 ? own[block] : own[block].slice(offset, offset - blocks[at]),
    );
  return {
    problem: {
      ...problem,
      blocks: length ? [...matrices, -length] : matrices,
      entries: { ...entries, block, row, column },
    },
    restore: ({ X, y, S }) => ({ X: split(X), y, S: split(S) }),
  };
}

/** It reads the entries of a matrix block by block. */
function inBlockOrder(problem: Problem): Problem {
  const { starts, block, row, column, value } = problem.entries;
  const order = Int32Array.from(block.keys());
  for (let k = 1; k < starts.length; k++)
    order.subarray(starts[k - 1], starts[k]).sort((e, f) => block[e] - block[f] || e - f);
  const [blocks, rows, columns] = [block, row, column].map((own) => order.map((e) => own[e]));
  const values = Float64Array.from(order, (e) => value[e]);
  return { ...problem, entries: { starts, block: blocks, row: rows, column: columns, value: values } };
}

const locate = (): string => locateProgram("dsdp5", "dsdp");

/** The program dsdp5. */
export const dsdp: Peer = {
  name: "dsdp",
  format: "sdpa",
  options: [
    ...["gaptol", "infptol", "infdtol", "pnormtol", "steptol", "maxit", "r0", "mu0", "zbar", "dbound", "dobjmin"],
    ...["penalty", "boundy", "bigM", "rho", "drho", "reuse", "maxtrustradius", "print"],
  ],
  integers: ["maxit", "bigM", "drho", "reuse", "print"],
  installation: () => readFileSync(locate()),
  whyUnsupported: (problem) => whyNotSdpa("dsdp", problem),
  call(request) {
    const options = { gaptol: tolerancesOf(request).gap, maxit: MOST_ITERATIONS, ...request.options };
    const flags = Object.entries(options).flatMap(([name, value]) => [`-${name}`, String(value)]);
    const files = { [PROBLEM_FILE]: formatSdpa(inBlockOrder(withDiagonalLast(request.problem).problem)) };
    return { path: locate(), args: [PROBLEM_FILE, "-save", SOLUTION_FILE, ...flags], files };
  },
  read(text, stated) {
    const { problem, restore } = withDiagonalLast(stated);
    return restore(parseSolution("its solution", text, problem));
  },
  account: (output) => ({
    iterations: lastNumber(output, /^(\d+) +-?\d\.\d+e/),
    seconds: lastNumber(output, /^DSDP Preparation and Solve Time:\s*(\S+)/),
    status: lastMatch(output, /^DSDP (Converged|Terminated.*|\w+ Unbounded.*)/),
  }),
};

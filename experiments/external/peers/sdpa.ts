// SDPA stops on the gap over the mean size of the objectives (`epsilonStar`), and on the largest entries of the
// residuals (`epsilonDash`). Its primal is our dual.
import { readFileSync } from "node:fs";
import { formatSdpa } from "../../../formats/sdpa/sdpa-writer.js";
import type { Blocks, Problem, Solution } from "../../../solver/problem/problem.js";
import { PROBLEM_FILE, SOLUTION_FILE } from "../program.js";
import { lastMatch, lastNumber, locateProgram, MOST_ITERATIONS, type Peer, tolerancesOf, whyNotSdpa } from "./peer.js";

/** SDPA's own defaults, in the order of its parameter file. */
const DEFAULTS = {
  maxIteration: 100,
  epsilonStar: 1e-7,
  lambdaStar: 100,
  omegaStar: 2,
  lowerBound: -1e5,
  upperBound: 1e5,
  betaStar: 0.1,
  betaBar: 0.2,
  gammaStar: 0.9,
  epsilonDash: 1e-7,
};
/** It takes a problem for unbounded once an objective passes its bounds. */
const NO_BOUNDS = { lowerBound: -1e100, upperBound: 1e100 };

function readSdpaOutput(text: string, { blocks, b }: Problem): Solution {
  const numbersAfter = (name: string, count: number): Float64Array => {
    const [, part = ""] = new RegExp(`${name} =([-+\\d.e{},\\s]*)`).exec(text) ?? [];
    const numbers = Float64Array.from(part.split(/[{},\s]+/).filter(Boolean), Number);
    if (numbers.length !== count) throw new Error(`its output has no complete ${name}`);
    return numbers;
  };
  const lengths = blocks.map((size) => (size < 0 ? -size : size * size));
  const matrix = (name: string): Blocks => {
    const numbers = numbersAfter(
      name,
      lengths.reduce((total, length) => total + length),
    );
    let end = 0;
    return lengths.map((length) => {
      end += length;
      return numbers.slice(end - length, end);
    });
  };
  return { X: matrix("yMat"), y: numbersAfter("xVec", b.length).map((x) => -x), S: matrix("xMat") };
}

const locate = (): string => locateProgram("sdpa", "sdpa");

/** A primal-dual method with the HKM direction, from the start λ·I. */
export const sdpa: Peer = {
  name: "sdpa",
  format: "sdpa",
  options: Object.keys(DEFAULTS),
  integers: ["maxIteration"],
  installation: () => readFileSync(locate()),
  whyUnsupported: (problem) => whyNotSdpa("sdpa", problem),
  call(request) {
    const { gap, feasibility } = tolerancesOf(request);
    const ours = { maxIteration: MOST_ITERATIONS, epsilonStar: gap, epsilonDash: feasibility, ...NO_BOUNDS };
    // By default it prints four digits, which no checker could pass.
    const values = [...Object.values({ ...DEFAULTS, ...ours, ...request.options }), ...Array(4).fill("%+.16e")];
    // It takes the next line for the comment of a line that has none.
    const parameters = values.map((value) => `${value} comment\n`).join("");
    return {
      path: locate(),
      args: ["-ds", PROBLEM_FILE, "-o", SOLUTION_FILE, "-p", "param.sdpa", "-numThreads", "1"],
      files: { "param.sdpa": parameters, [PROBLEM_FILE]: formatSdpa(request.problem) },
    };
  },
  read: readSdpaOutput,
  account(output) {
    const [total, reading] = [/^\s*total time\s*=\s*([\d.]+)/, /^file\s+read time\s*=\s*([\d.]+)/].map((pattern) =>
      lastNumber(output, pattern),
    );
    const phase = lastMatch(output, /^phase\.value\s*=\s*(\w+)/);
    // These phases tell how far it came, and not why it stopped.
    const limit = /^(noINFO|[pd]+FEAS)$/.test(phase ?? "") && lastMatch(output, /^(maxIteration is reached)/);
    return {
      iterations: lastNumber(output, /Iteration\s*=\s*(\d+)/),
      seconds: total && total - (reading ?? 0),
      status: limit ? `${phase}, ${limit}` : phase,
      version: lastMatch(output, /^SDPA \(Version (\S+)\)/),
    };
  },
};

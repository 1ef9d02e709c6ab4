// How to call CSDP and SDPA, and how to read what they write. Their exit codes are not used: sdpa exits 0 on a parse
// error, and csdp's partial success can hide a gap of 1e-1.
import { parseSolution } from "../../formats/sdpa/csdp-solution.js";
import { formatSdpa } from "../../formats/sdpa/sdpa-writer.js";
import { InputError } from "../../solver/errors/errors.js";
import type { Blocks, Problem, Solution } from "../../solver/problem/problem.js";
import { findProgram } from "./find-program.js";
import { PROBLEM_FILE, type Program, SOLUTION_FILE } from "./program.js";

interface External {
  readonly debianPackage: string;
  readonly arguments: string[];
  /**
   * Its parameter file, with its own defaults but for a tolerance that is tighter than its own. Given `objectives`,
   * which is |⟨C,X⟩| + |bᵀy| at the optimum, the tolerance bounds the absolute gap.
   */
  parameters(tolerance: number, objectives?: number): [name: string, text: string];
  /** The last match is the iteration count. */
  readonly iterations: RegExp;
  read(text: string, problem: Problem): Solution;
}

/** CSDP's defaults after its three tolerances. Older versions read the file by position, so the order matters. */
const CSDP_DEFAULTS = {
  pinftol: 1e8,
  dinftol: 1e8,
  maxiter: 100,
  minstepfrac: 0.9,
  maxstepfrac: 0.97,
  minstepp: 1e-8,
  minstepd: 1e-8,
  usexzgap: 1,
  tweakgap: 0,
  affine: 0,
  printlevel: 1,
  perturbobj: 1,
  fastmode: 0,
};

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

/** The programs that `external` can name. */
export const EXTERNALS: Record<string, External> = {
  csdp: {
    debianPackage: "coinor-csdp",
    arguments: [PROBLEM_FILE, SOLUTION_FILE],
    parameters(tolerance, objectives = 0) {
      const [residual, gap] = [1, 1 + objectives].map((scale) => Math.min(1e-8, tolerance / scale));
      // Perturbing C suits its default gap. Asked for a far smaller one, it gets stuck early, near 1e-6.
      const perturbobj = gap < 1e-8 ? 0 : CSDP_DEFAULTS.perturbobj;
      const values = Object.entries({ axtol: residual, atytol: residual, objtol: gap, ...CSDP_DEFAULTS, perturbobj });
      return ["param.csdp", values.map(([name, value]) => `${name}=${value}\n`).join("")];
    },
    iterations: /^Iter:\s*(\d+)/gm,
    read: (text, problem) => parseSolution("its solution", text, problem),
  },
  sdpa: {
    debianPackage: "sdpa",
    arguments: ["-ds", PROBLEM_FILE, "-o", SOLUTION_FILE, "-p", "param.sdpa", "-numThreads", "1"],
    parameters(tolerance, objectives = 0) {
      const [residual, gap] = [1, Math.max(1, objectives / 2)].map((scale) => Math.min(1e-7, tolerance / scale));
      // By default it prints four digits, which no checker could pass.
      const values = [100, gap, 100, 2, -1e5, 1e5, 0.1, 0.2, 0.9, residual, ...Array(4).fill("%+.16e")];
      // It takes the next line for the comment of a line that has none.
      return ["param.sdpa", values.map((value) => `${value} comment\n`).join("")];
    },
    iterations: /Iteration\s*=\s*(\d+)/g,
    read: readSdpaOutput,
  },
};

/** The program that `external` names. */
export function externalProgram(name: string): Program {
  const external = EXTERNALS[name];
  return {
    name,
    whyUnsupported: ({ secondOrder }) => secondOrder && `${name} takes no second-order cones`,
    call({ problem, goal, objectives }) {
      const [file, parameters] = external.parameters(goal.value, objectives);
      const files = { [file]: parameters, [PROBLEM_FILE]: formatSdpa(problem) };
      return { path: locateProgram(name), args: external.arguments, files };
    },
    read: external.read,
    account(output) {
      const count = [...output.matchAll(external.iterations)].at(-1)?.[1];
      return count ? { iterations: Number(count) } : {};
    },
  };
}

/** The program's path, from PATH. */
export function locateProgram(name: string): string {
  const path = findProgram(name);
  if (path) return path;
  throw new InputError(`the program ${name} is not on the PATH: install it (Debian: ${EXTERNALS[name].debianPackage})`);
}

// CSDP stops on the first and third DIMACS errors (`axtol`, `atytol`) and on the sixth (`objtol`). It has no clock.
import { readFileSync } from "node:fs";
import { parseSolution } from "../../../formats/sdpa/csdp-solution.js";
import { formatSdpa } from "../../../formats/sdpa/sdpa-writer.js";
import { PROBLEM_FILE, SOLUTION_FILE } from "../program.js";
import {
  assignments,
  lastMatch,
  lastNumber,
  locateProgram,
  MOST_ITERATIONS,
  type Peer,
  tolerancesOf,
  whyNotSdpa,
} from "./peer.js";

/** CSDP's own defaults. Older versions read the file by position, so the order matters. */
const DEFAULTS = {
  axtol: 1e-8,
  atytol: 1e-8,
  objtol: 1e-8,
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

const locate = (): string => locateProgram("csdp", "coinor-csdp");

/** A primal-dual method with the HKM direction. */
export const csdp: Peer = {
  name: "csdp",
  format: "sdpa",
  options: Object.keys(DEFAULTS),
  integers: ["maxiter", "usexzgap", "tweakgap", "affine", "printlevel", "fastmode"],
  installation: () => readFileSync(locate()),
  whyUnsupported: (problem) => whyNotSdpa("csdp", problem),
  call(request) {
    const { gap, feasibility } = tolerancesOf(request);
    // With a perturbed C it solves another problem than the one that is checked.
    const ours = { axtol: feasibility, atytol: feasibility, objtol: gap, maxiter: MOST_ITERATIONS, perturbobj: 0 };
    const parameters = `${assignments({ ...DEFAULTS, ...ours, ...request.options }).join("\n")}\n`;
    const files = { "param.csdp": parameters, [PROBLEM_FILE]: formatSdpa(request.problem) };
    return { path: locate(), args: [PROBLEM_FILE, SOLUTION_FILE], files };
  },
  read: (text, problem) => parseSolution("its solution", text, problem),
  account: (output) => ({
    iterations: lastNumber(output, /^Iter:\s*(\d+)/),
    status:
      lastMatch(output, /^(Maximum iterations reached)/) ?? lastMatch(output, /^((?:Partial )?Success:.*|Failure:.*)/),
    version: lastMatch(output, /^CSDP (\d\S*)/),
  }),
};

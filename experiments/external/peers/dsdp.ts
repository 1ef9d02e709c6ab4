// DSDP is a dual-scaling method. It stops on the relative gap (`gaptol`) once y is feasible, and computes X at the end.
import { readFileSync } from "node:fs";
import { parseSolution } from "../../../formats/sdpa/csdp-solution.js";
import { formatSdpa } from "../../../formats/sdpa/sdpa-writer.js";
import { PROBLEM_FILE, SOLUTION_FILE } from "../program.js";
import { lastMatch, lastNumber, locateProgram, MOST_ITERATIONS, type Peer, tolerancesOf, whyNotSdpa } from "./peer.js";

const locate = (): string => locateProgram("dsdp5", "dsdp");

export const dsdp: Peer = {
  name: "dsdp",
  format: "sdpa",
  options: [
    ...["gaptol", "infptol", "infdtol", "pnormtol", "steptol", "maxit", "r0", "mu0", "zbar", "dbound", "dobjmin"],
    ...["penalty", "boundy", "bigM", "rho", "drho", "reuse", "maxtrustradius", "print"],
  ],
  installation: () => readFileSync(locate()),
  whyUnsupported: (problem) => whyNotSdpa("dsdp", problem),
  call(request) {
    const options = { gaptol: tolerancesOf(request).gap, maxit: MOST_ITERATIONS, ...request.options };
    const flags = Object.entries(options).flatMap(([name, value]) => [`-${name}`, String(value)]);
    const files = { [PROBLEM_FILE]: formatSdpa(request.problem) };
    return { path: locate(), args: [PROBLEM_FILE, "-save", SOLUTION_FILE, ...flags], files };
  },
  read: (text, problem) => parseSolution("its solution", text, problem),
  account: (output) => ({
    iterations: lastNumber(output, /^(\d+) +-?\d\.\d+e/),
    seconds: lastNumber(output, /^DSDP Preparation and Solve Time:\s*(\S+)/),
    status: lastMatch(output, /^DSDP (Converged|Terminated.*|\w+ Unbounded.*)/),
  }),
};

// One SDPA file under every solver: whole processes on one thread, in turn, with default settings. Nobody writes a
// solution while the clock runs; CSDP and SDPA run once more to give theirs to the checker.

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { solve } from "centralpath";
import { PROBLEM_FILE } from "../experiments/external/program.js";
import { EXTERNALS, externalProgram } from "../experiments/external/programs.js";
import { runExternal } from "../experiments/external/run-external.js";
import { readProblem } from "../formats/read-problem.js";
import { median } from "../reports/statistics/summaries.js";
import type { Result } from "../solver/method/result.js";
import { goalOf } from "../solver/solve.js";
import { CENTRALPATH, inTurn, runProcess, secondsOf } from "./measure.js";

export const SOLVERS = ["wasm", "openblas", "csdp", "sdpa"] as const;
/** Each solver runs this often, or until it has had these seconds. */
const [ROUNDS, ENOUGH_SECONDS] = [11, 8];
const COMMANDS = [
  ...["wasm", "openblas"].map((kernels) => [...CENTRALPATH, "solve", PROBLEM_FILE, "--json", "--kernels", kernels]),
  ["csdp", PROBLEM_FILE],
  ["sdpa", "-ds", PROBLEM_FILE, "-o", "solution.txt", "-p", "param.sdpa", "-numThreads", "1"],
  [process.execPath, "-e", "0"],
];

/** Times are medians, in seconds. */
export interface Race {
  readonly name: string;
  /** One for each of `SOLVERS`. */
  readonly runs: (Result & { seconds: number; megabytes: number })[];
  readonly fasterPeer: number;
  /** A solve and its check in a process that has solved before, as a study's worker has. */
  readonly warm: number;
  /** What a `wasm` process takes beyond `node -e 0`. */
  readonly beyondNode: number;
}

export function race(name: string, path: string): Race {
  const scratch = mkdtempSync(join(tmpdir(), "centralpath-"));
  const { files } = EXTERNALS.sdpa.call({ problem: readProblem(path), goal: goalOf({}) });
  writeFileSync(join(scratch, "param.sdpa"), String(files["param.sdpa"]).replace(/%\S+/g, "NOPRINT"));
  writeFileSync(
    join(scratch, PROBLEM_FILE),
    path.endsWith(".gz") ? gunzipSync(readFileSync(path)) : readFileSync(path),
  );
  const processes = COMMANDS.map((command) => () => runProcess(command, scratch));
  const samples = inTurn(processes, ROUNDS, ENOUGH_SECONDS);
  rmSync(scratch, { recursive: true });

  const problem = readProblem(path);
  const times = samples.map((own) => median(own.map(({ seconds }) => seconds)));
  const runs = SOLVERS.map((solver, at) => {
    const { output, megabytes } = samples[at][0];
    const result: Result =
      solver in EXTERNALS
        ? runExternal(externalProgram(solver), { problem, goal: goalOf({}) })
        : JSON.parse(output || "{}");
    return { ...result, seconds: times[at], megabytes };
  });
  const [wasm, , csdp, sdpa, node] = times;
  console.error(name, times.map((seconds) => seconds.toFixed(3)).join(" "));
  return {
    name,
    runs,
    fasterPeer: Math.min(csdp, sdpa),
    warm: secondsOf(() => solve(problem), 1),
    beyondNode: wasm - node,
  };
}

import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { formatSdpa } from "../../generators/formats/sdpa-writer.js";
import { type Goal, judge } from "../../solver/check/verdict.js";
import { messageOf } from "../../solver/errors/errors.js";
import type { Problem } from "../../solver/problem/problem.js";
import { measuresOf, type Result, withoutIterations } from "../../solver/run-method.js";
import { EXTERNALS, locateProgram, PROBLEM_FILE, SOLUTION_FILE } from "./programs.js";
import { inScratchFolder } from "./scratch-folder.js";

/** The environment that keeps a program's BLAS to one thread, as our own solver is, so that times compare. */
export const ONE_THREAD = { OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1" };

/** Our checker's verdict on what a program left in its folder and on its standard output. */
function judgeExternal(name: string, folder: string, output: string, problem: Problem, goal: Goal): Result {
  const program = EXTERNALS[name];
  const iterations = Number([...output.matchAll(program.iterations)].at(-1)?.[1] ?? 0);
  try {
    if (!existsSync(join(folder, SOLUTION_FILE))) throw new Error(output.trim().split("\n").at(-1)?.slice(0, 200));
    const verdict = judge(problem, program.read(readFileSync(join(folder, SOLUTION_FILE), "latin1"), problem), goal);
    const message =
      verdict.status === undefined || verdict.status === "inaccurate" ? `${name} stopped short of the tolerance` : "";
    return {
      ...withoutIterations(verdict.status ?? "stalled", message),
      ...measuresOf(verdict),
      iterations,
      outerIterations: iterations,
    };
  } catch (error) {
    return withoutIterations("error", `${name} gave no solution: ${messageOf(error)}`);
  }
}

/** Solves a problem with an external program. The status is our checker's, not the program's. */
export function runExternal(name: string, problem: Problem, goal: Goal, timeLimit?: number, objectives = 0): Result {
  return inScratchFolder((folder) => {
    const [parameterFile, parameters] = EXTERNALS[name].parameters(goal.value, objectives);
    writeFileSync(join(folder, parameterFile), parameters);
    writeFileSync(join(folder, PROBLEM_FILE), formatSdpa(problem));
    const { stdout, error } = spawnSync(locateProgram(name), EXTERNALS[name].arguments, {
      cwd: folder,
      env: { ...process.env, ...ONE_THREAD },
      encoding: "latin1",
      timeout: timeLimit && Math.ceil(1000 * timeLimit),
      killSignal: "SIGKILL",
      maxBuffer: Infinity,
    });
    if ((error as NodeJS.ErrnoException | undefined)?.code === "ETIMEDOUT") return withoutIterations("time-limit", "");
    return judgeExternal(name, folder, stdout ?? messageOf(error), problem, goal);
  });
}

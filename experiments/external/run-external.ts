import { judge } from "../../solver/check/verdict.js";
import { measuresOf, type Result, withoutIterations } from "../../solver/method/result.js";
import type { Solution } from "../../solver/problem/problem.js";
import { type Execution, execute, type Host } from "./execute.js";
import { launchBlocking } from "./launch.js";
import type { Program, Request } from "./program.js";

/** The result of any solver. `execution` is there if a program ran, whose `iterations` are NaN if it gave no count. */
export interface Outcome extends Result {
  readonly execution?: Execution;
}

/** Our checker's verdict on a program's solution. */
function judgeExternal({ name }: Program, { problem, goal }: Request, solution: Solution): Result {
  const verdict = judge(problem, solution, goal);
  const message =
    verdict.status === undefined || verdict.status === "inaccurate" ? `${name} stopped short of the tolerance` : "";
  return { ...withoutIterations(verdict.status ?? "stalled", message), ...measuresOf(verdict), solution };
}

/** Solves a problem with an outside program. The status is our checker's, and a fault of the machine is thrown. */
export function runExternal(program: Program, request: Request, host: Host = { launch: launchBlocking }): Outcome {
  const answer = execute(program, request, host);
  const { execution } = answer;
  const { iterations = Number.NaN } = execution.account;
  const result =
    "solution" in answer
      ? judgeExternal(program, request, answer.solution)
      : withoutIterations(answer.status, answer.message);
  return { ...result, iterations, outerIterations: iterations, execution };
}

import { withoutIterations } from "../../solver/method/result.js";
import { type Conclusion, conclude } from "./conclusion.js";
import { type Execution, execute, type Host } from "./execute.js";
import { launchBlocking } from "./launch.js";
import type { Program, Request } from "./program.js";

/** The result of any solver. `execution` is there if a program ran, whose `iterations` are NaN if it gave no count. */
export interface Outcome extends Conclusion {
  readonly execution?: Execution;
}

/** Solves a problem with an outside program. The status is our checker's, and a fault of the machine is thrown. */
export function runExternal(program: Program, request: Request, host: Host = { launch: launchBlocking }): Outcome {
  const answer = execute(program, request, host);
  const { execution } = answer;
  const { iterations = request.asReleased ? 0 : Number.NaN } = execution.account;
  const result =
    "solution" in answer
      ? conclude(program.name, request, answer.solution, execution.account.status)
      : withoutIterations(answer.status, answer.message);
  const message = [result.message, execution.account.remark].filter(Boolean).join("; ");
  return { ...result, message, iterations, outerIterations: iterations, execution };
}

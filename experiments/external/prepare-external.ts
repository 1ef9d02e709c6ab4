import { errorsOf } from "../../solver/check/errors.js";
import { fromGap } from "../../solver/check/verdict.js";
import { withoutIterations } from "../../solver/method/result.js";
import type { Solver } from "../study/study.js";
import type { Host } from "./execute.js";
import { pilot } from "./pilot.js";
import type { Program, Request } from "./program.js";
import { releasedOptions } from "./released-goals.js";
import { type Outcome, runExternal } from "./run-external.js";

/** Runs the pilot solves that a program needs to meet the goal, and returns the solve that counts. */
export function prepareExternal(program: Program, solver: Solver, given: Request, host: Host): () => Outcome {
  const { problem } = given;
  if (given.goal.kind === "reduction" && !problem.start) {
    const cause = `reduction is measured from the problem's own start, and it has none: give ${program.name} a tolerance`;
    return () => withoutIterations("unsupported", cause);
  }
  const goal = problem.start ? fromGap(given.goal, errorsOf(problem, problem.start).gap) : given.goal;
  const run = (more: Partial<Request>) => runExternal(program, { ...given, goal, ...more }, host);
  if (!solver.external) return () => run({});
  if (!solver.sameGoal) {
    const options = releasedOptions(solver.external, (own) => run({ options: own, asReleased: true }), goal);
    return () => run({ options, asReleased: true });
  }
  const [tolerances, outcome] = pilot((own) => run({ tolerances: own }), goal);
  // It carries its own time, so it need not be run again.
  const unused = [outcome];
  return () => unused.pop() ?? run({ tolerances });
}

// What a worker thread does: a job in, a record out.

import { decodeProblem } from "../../formats/read-problem.js";
import { instanceOf } from "../../generators/families/generator.js";
import { messageOf } from "../../solver/errors/errors.js";
import { takePeakBytes } from "../../solver/linalg/heap.js";
import { named } from "../../solver/method/method.js";
import type { Conditions } from "../../solver/method/result.js";
import { withoutIterations } from "../../solver/method/result.js";
import { orderOf, type Problem, startsFromOwnPoint } from "../../solver/problem/problem.js";
import { expanded, whyNotExpandable } from "../../solver/problem/repeats.js";
import { TooLarge } from "../../solver/problem/size-limit.js";
import { rechecked } from "../../solver/recheck.js";
import { runMethod } from "../../solver/run-method.js";
import { commandProgram } from "../external/command.js";
import type { Host } from "../external/execute.js";
import { prepareExternal } from "../external/prepare-external.js";
import { externalProgram } from "../external/programs.js";
import { releasedProgram } from "../external/released-goals.js";
import type { Outcome } from "../external/run-external.js";
import { tidied } from "../external/tidy.js";
import type { RunCells } from "../folder/columns.js";
import type { RunRecord } from "../folder/journal-line.js";
import { storedStudy } from "../folder/manifest.js";
import { startCells } from "../folder/rows.js";
import { keepSolution } from "../folder/solutions.js";
import { limitedTo } from "../hunting/trial.js";
import { methodOf } from "../planning/pinning.js";
import { seedOf, type Task } from "../planning/plan.js";
import type { Catalogue } from "../plugins/catalogue.js";
import { problemHash } from "../study/hash.js";
import { confinementOf } from "../study/study.js";
import type { Assignment, Job } from "./connection.js";
import { bareRecord, recordOf, TraceText, withExecution } from "./record.js";
import { measure, methodTiming, programTiming } from "./timing.js";

/** The solve that counts, and for a method of ours what settles its audit afterwards. */
interface Prepared {
  solve(more: Partial<Conditions>): Outcome;
  recheck?(outcome: Outcome, seconds: number): Outcome;
}

/** Returns the function that does each job. A fault in a job becomes its record. A long trace goes to `sendAhead`. */
export function jobRunner(
  { study, folder, mode }: Assignment,
  catalogue: Catalogue,
  host: Host,
  sendAhead: (lines: string) => void,
): (job: Job) => RunRecord {
  const { bytesOf } = storedStudy(folder, study);

  /** The runs of one problem follow each other, so the last problem is worth keeping. */
  let latest: { name: string; problem: Problem; facts: RunCells } | undefined;

  function problemOf({ source: index, instance }: Task): { problem: Problem; facts: RunCells } {
    const name = `${index} ${instance}`;
    if (latest?.name === name) return latest;
    latest = undefined;
    const source = study.sources[index];
    const problem =
      "file" in source
        ? decodeProblem(source.file.name, bytesOf(source.file), { as: source.as })
        : instanceOf(
            named("generator", source.generator, catalogue.generators),
            source.settings,
            seedOf(study, instance, source),
          );
    latest = {
      name,
      problem,
      facts: {
        n: orderOf(problem.blocks, problem),
        m: problem.b.length,
        problem_hash: problemHash(problem),
        known_optimum: problem.optimum,
      },
    };
    return latest;
  }

  /** Does what must be done before the clock starts. */
  function prepareSolve(task: Task, problem: Problem): Prepared {
    const solver = study.solvers[task.solver];
    const { kernels, timeLimit } = study;
    const own = methodOf(solver, startsFromOwnPoint(problem), catalogue);
    const method = own && limitedTo(own, confinementOf(study.sources[task.source])?.steps);
    const conditions = { goal: solver.goal, kernels, timeLimit, theorems: catalogue.theorems };
    if (method)
      return {
        solve: (more) => runMethod(problem, method, { ...conditions, ...more }),
        recheck: (outcome, seconds) => rechecked(outcome, problem, method, conditions, seconds),
      };
    const program = solver.command
      ? tidied(commandProgram(solver.label, solver.command, bytesOf), solver.command.format === "cbf")
      : (solver.sameGoal ? externalProgram : releasedProgram)(String(solver.external));
    const cause = program.whyUnsupported(problem) ?? whyNotExpandable(problem);
    if (cause) return { solve: () => withoutIterations("unsupported", cause) };
    const request = { problem: expanded(problem), goal: solver.goal, options: solver.options, timeLimit };
    return { solve: prepareExternal(program, solver, request, host) };
  }

  return (job) => {
    let facts: RunCells = {};
    try {
      const { problem, ...known } = problemOf(job);
      facts = known.facts;
      // The plan expects a feasible point of a generator that says nothing else, and a plug-in's may turn out to have none.
      if (!problem.start && !problem.fromFile)
        facts = { ...facts, ...startCells(methodOf(study.solvers[job.solver], false, catalogue)) };
      if (job.kind === "describe") return bareRecord("", "", facts);
      const { solve, recheck } = prepareSolve(job, problem);
      if (job.kind === "time" && study.timing) return measure((timed) => solve({ audit: false, timed }), study.timing);
      const trace = new TraceText(job.id, study.trace, sendAhead);
      takePeakBytes();
      const began = performance.now();
      const ran = solve(study.trace > 0 ? { centrality: true, onIteration: (row) => trace.add(row) } : {});
      const seconds = (performance.now() - began - trace.writingMs) / 1000;
      const { execution } = ran;
      const timing = { mode, samples: 1, ...(execution ? programTiming(execution) : methodTiming(seconds)) };
      const result = recheck?.(ran, (performance.now() - began) / 1000) ?? ran;
      const record = withExecution(recordOf(job.id, result, facts, trace.rest(), timing), execution, timing);
      if (!job.solutionPath || !result.solution) return record;
      // An outside program is given every copy of a repeated block.
      const solved = execution ? expanded(problem) : problem;
      return { ...record, hasSolution: keepSolution(job.solutionPath, solved, result) };
    } catch (error) {
      return bareRecord(error instanceof TooLarge ? "unsupported" : "error", messageOf(error), facts);
    }
  };
}

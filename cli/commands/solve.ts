import { type SolveResult, solve } from "../../api/solve.js";
import { readProblem } from "../../formats/read-problem.js";
import { plural } from "../../formats/text/plural.js";
import { watchingFactorisations } from "../../solver/linalg/progress.js";
import type { TraceRow } from "../../solver/loop/trace.js";
import { describeSettings, type Settings } from "../../solver/parameters/parameters.js";
import { orderOf } from "../../solver/problem/problem.js";
import type { Findings } from "../../solver/theory/findings.js";
import { answerLines } from "../terminal/answer.js";
import { declareWarm } from "../terminal/cached-script.js";
import { factorProgress } from "../terminal/factor-progress.js";
import { EXIT, escapeControls, print, warn } from "../terminal/output.js";
import { checkSolutionPath, writeSolution } from "./solution-file.js";

interface Flags {
  readonly as?: string;
  readonly set?: Settings;
  readonly plugin?: readonly string[];
  readonly json?: boolean;
  readonly solution?: string;
}

const LOG_COLUMNS = Object.entries({
  iter: 5,
  objective: 17,
  gap: 9,
  "‖r_p‖": 9,
  "‖R_d‖": 9,
  error: 9,
  α_p: 6,
  α_d: 6,
});

function printLogLine(cells: string[]): void {
  print(
    cells
      .map((cell, at) => cell.padStart(LOG_COLUMNS[at]?.[1] ?? 0))
      .join(" ")
      .trimEnd(),
  );
}

function logIteration({
  iteration,
  phase,
  objective,
  gap,
  primalResidual,
  dualResidual,
  error,
  primalLength,
  dualLength,
  cgSteps,
}: TraceRow): void {
  printLogLine([
    phase === "setup" ? "setup" : String(iteration),
    objective.toExponential(9),
    ...[gap, primalResidual, dualResidual, error].map((value) => value.toExponential(2)),
    ...[primalLength, dualLength].map((length) => length?.toFixed(3) ?? ""),
    cgSteps === undefined ? "" : `cg ${cgSteps}`,
  ]);
}

function auditLines({ theorem, bound, noBound, violations, claims, whyInconclusive, recheck }: Findings) {
  const most = bound ? `at most ${bound} iterations, ` : "";
  const doubt = whyInconclusive ? `; INCONCLUSIVE: ${whyInconclusive}` : "";
  return {
    theorem: theorem && `${theorem}: ${most}${plural(violations, "violation")}${doubt}`,
    violated: claims
      .filter((record) => record.violations > 0)
      .map(
        ({ claim, violations: count, checks, firstViolation }) =>
          `${claim}: ${count} of ${checks} checks, first at iteration ${firstViolation}`,
      ),
    recheck: recheck?.verdict,
    "no bound": noBound,
  };
}

function printResult({
  status,
  message,
  objective,
  preciseObjective,
  iterations,
  setupIterations,
  dimacs,
  defect,
  findings,
  safeguards,
  cgSteps,
  method,
  seconds,
}: SolveResult): void {
  const lines = {
    status: message ? `${status}: ${message}` : status,
    objective: preciseObjective ?? objective?.toPrecision(10),
    iterations: `${iterations}${setupIterations > 0 ? `, after ${setupIterations} to set up` : ""}, in ${seconds.toFixed(2)} s`,
    "cg steps": cgSteps?.toString(),
    DIMACS: defect === undefined && dimacs?.map((error) => error.toExponential(1)).join(" "),
    certificate: defect !== undefined && `checked, with defect ${defect.toExponential(1)}`,
    ...(findings && auditLines(findings)),
    safeguards: safeguards.join("; "),
    method: describeSettings(method),
  };
  print("");
  for (const [name, texts] of Object.entries(lines))
    for (const text of [texts].flat()) if (text) print(`${name.padEnd(12)}${text}`);
}

/** `centralpath solve`: solves one file, and prints an iteration log or one JSON object. */
export async function solveFile(
  file: string,
  { as, set, plugin, json, solution: out, ...named }: Flags,
): Promise<void> {
  const problem = readProblem(file, { as, onWarning: warn });
  const definitions = plugin && (await import("./load-plugins.js")).loadPlugins(plugin);
  if (out) checkSolutionPath(out, file);
  const [n, m] = [orderOf(problem.blocks, problem), problem.b.length];
  const onIteration = (row: TraceRow): void => {
    if (row.phase === "start") {
      print(`${file}: n = ${n}, m = ${m}, blocks = ${problem.blocks.length}\n`);
      printLogLine(LOG_COLUMNS.map(([name]) => name));
    }
    logIteration(row);
  };
  const result = watchingFactorisations(factorProgress(process.stderr), () =>
    solve(problem, { ...set, ...named, definitions, onIteration: json ? undefined : onIteration }),
  );
  const { solution, objective = null, dimacs = null, ...rest } = result;
  if (json) print(escapeControls(JSON.stringify({ ...rest, objective, dimacs, n, m })));
  else {
    printResult(result);
    for (const line of answerLines(problem, result)) print(line);
  }
  if (out) await writeSolution(out, problem, result);
  declareWarm();
  if (result.findings?.violations) process.exitCode = EXIT.failed;
}

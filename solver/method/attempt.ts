// One attempt at a problem, from presolve to the checker's verdict and the theorem's findings.

import { fromGap, judge } from "../check/verdict.js";
import { InputError } from "../errors/errors.js";
import { withSlabs } from "../linalg/arrays.js";
import { withDigits } from "../linalg/backend.js";
import { scoped } from "../linalg/heap.js";
import { iterate } from "../loop/loop.js";
import { tracer } from "../loop/trace.js";
import { type Method, traitsOf } from "../method/method.js";
import { loopOf, schurSolverOf } from "../method/setup.js";
import { presolve } from "../presolve/presolve.js";
import { type Reduction, unchanged } from "../presolve/reduction.js";
import { preciseOf } from "../problem/precise.js";
import { orderOf, type Problem, type Solution } from "../problem/problem.js";
import { TooLarge, whyTooLarge } from "../problem/size-limit.js";
import type { NewtonSolve } from "../strategies/strategy.js";
import { MERIT_NAMES } from "../strategies/updates.js";
import { Audit } from "../theory/audit.js";
import { type SolutionView, solutionView } from "../theory/solution-view.js";
import { subjectOf } from "../theory/theorem.js";
import { pointView } from "../theory/view.js";
import { parametersOf, resolveMethod } from "./method.js";
import { isBuiltIn, nameToBuiltIns } from "./own-names.js";
import type { Conditions, RunResult } from "./result.js";
import { measuresOf, withoutIterations } from "./result.js";
import { safeguardsIn } from "./safeguards.js";

/** A result, with how many times further its worst error is than the goal allows. */
export interface Attempt extends RunResult {
  readonly shortfall: number;
  /** Whether its message is the checker's bound on the size of any solution. */
  readonly boundsSolutions?: boolean;
}

const FINISHING: Conditions = { goal: { kind: "tolerance", value: 1e-10 }, kernels: "wasm", audit: false };

/** The solution that a run was nearing, by a few steps of `mehrotra`. A rough one may be far from it, whatever its gap. */
function finished(problem: Problem, rough: Solution, gap: number): SolutionView {
  const method = resolveMethod({ strategy: "mehrotra" }, true);
  const fine = withDigits(16, () => attempt({ ...problem, start: rough }, method, FINISHING, Infinity));
  const isBetter = fine.status === "optimal" || fine.status === "inaccurate";
  return isBetter && fine.solution && Math.abs(Number(fine.gap)) < gap
    ? solutionView(problem, fine.solution, Math.abs(Number(fine.gap)))
    : solutionView(problem, rough, Math.abs(gap));
}

function follow(
  original: Problem,
  reduction: Reduction,
  method: Method,
  conditions: Conditions,
  deadline: number,
): Attempt {
  const { problem, notes } = reduction;
  const { timed, onIteration } = conditions;
  const { zeta } = safeguardsIn(parametersOf(method), method.settings, orderOf(problem.blocks, problem));
  const formulation = method.start.formulate(problem, zeta);
  const { start, feasible, coupled } = formulation;
  const n = start.cone.order;
  const goal = fromGap(
    conditions.goal,
    scoped(() => formulation.view(start).gap),
  );
  let regularisations = 0;
  const ownNotes = new Set<string>();
  const observers = {
    onRegularised: () => regularisations++,
    onNote: (note: string) => ownNotes.add(note),
    ...(timed && { timed }),
  };
  const solves: NewtonSolve[] = [];
  const schur = schurSolverOf({ problem, formulation, method });
  const loop = loopOf({
    problem,
    schur,
    formulation,
    method,
    goal,
    observers,
    onSolve: conditions.audit === false ? undefined : (solve) => solves.push(solve),
    deadline,
    original: { problem: original, reduction },
  });
  const audit =
    conditions.audit === false
      ? undefined
      : new Audit(
          subjectOf({
            n,
            strategy: method.strategy.name,
            direction: traitsOf(method, n, false),
            settings: method.settings,
            parameters: method.strategy.parameters,
            start: pointView(start, formulation),
            feasible,
            isInexact: schur.steps !== undefined,
          }),
          formulation,
          conditions.theorems,
          { strategy: nameToBuiltIns(method.strategy), direction: traitsOf(method, n, true) },
          conditions.measuresNoise,
        );
  const trace = tracer(problem.terms, conditions.centrality ?? false, schur.steps);
  let initialGap = start.gap;
  /** The gap before the last step. */
  let formerGap = Infinity;

  const { last, verdict, ...outcome } = iterate({
    ...loop,
    onMove(from, move) {
      formerGap = from.gap;
      conditions.onMove?.(from, move);
      audit?.observe(from, move, solves.splice(0));
    },
    onIterate(at, info, move) {
      if (move?.setup) initialGap = at.gap;
      if (!onIteration) return;
      const row = trace(at, info, move);
      onIteration(original.tracesY ? Object.assign(row, { y: loop.candidates.solutionAt(at).y }) : row);
    },
  });
  const isOpen = outcome.status === "stalled" || outcome.status === "numerical-error";
  const diagnosis = isOpen ? formulation.diagnose?.(last) : undefined;
  // A run to a tolerance, and any on the embedding, takes its last gap for the theorem's ε. So does a feasible one that
  // went on only because of the rounding in its residuals.
  const isToEpsilon = goal.kind === "absolute" ? !feasible || formerGap > goal.value : goal.kind === "epsilon";
  const epsilon =
    isToEpsilon && !coupled ? Math.min(goal.value, verdict.status === "optimal" ? Infinity : last.gap) : last.gap;
  const hasSolution = outcome.status === "optimal" || outcome.status === "inaccurate";
  return {
    ...outcome,
    ...measuresOf(verdict),
    shortfall: verdict.shortfall,
    boundsSolutions: !diagnosis && outcome.message === verdict.remark,
    ...(diagnosis && { status: "stalled", message: diagnosis }),
    outerIterations: loop.stepper.outerIterations?.() ?? outcome.iterations,
    order: n,
    initialGap,
    finalGap: last.gap,
    regularisations,
    schur: schur.name,
    cgSteps: schur.steps?.(),
    safeguards: [
      ...notes,
      ...ownNotes,
      ...(schur.name !== "dense" && method.settings.schur === "auto" ? [`chose schur ${schur.name}`] : []),
      ...(schur.notes?.() ?? []),
      ...(regularisations > 0 ? [`regularised ${regularisations} factorisations`] : []),
      ...(outcome.solution.remainder ? ["cleaned the certificate"] : []),
    ],
    findings: audit?.findings({
      initialGap,
      epsilon,
      last: pointView(last, formulation),
      solution: hasSolution ? () => finished(original, outcome.solution, verdict.gap) : undefined,
    }),
  };
}

/** The problem that a run with these digits sees, or why there is none. */
function problemWith(digits: number, given: Problem): Problem | string {
  try {
    return digits > 16 ? preciseOf(given) : given;
  } catch (error) {
    if (error instanceof InputError) return `with ${digits} digits, ${error.message}`;
    throw error;
  }
}

function isAllBuiltIn({ direction, strategy, settings: { merit } }: Method, { theorems = [] }: Conditions): boolean {
  const hasOwnMerit = merit !== undefined && !MERIT_NAMES.includes(String(merit));
  return theorems.length === 0 && !hasOwnMerit && isBuiltIn(strategy) && (!direction || isBuiltIn(direction));
}

/** The method with the first μ that belongs to the problem's start, and a note on what became of that. */
function withFirstMu({ firstMu }: Problem, method: Method): [Method, string[]] {
  if (firstMu === undefined) return [method, []];
  const { strategy, start, settings } = method;
  if (!("mu0" in strategy.parameters) || settings.mu0 !== undefined || start.name !== "feasible")
    return [method, ["left out the first μ of the problem's start"]];
  return [{ ...method, settings: { ...settings, mu0: firstMu } }, [`took mu0=${firstMu} from the problem's start`]];
}

/** `deadline` is a value of `performance.now()`. */
export function attempt(given: Problem, asked: Method, conditions: Conditions, deadline: number): Attempt {
  const [method, notes] = withFirstMu(given, asked);
  const safeguards = safeguardsIn(parametersOf(method), method.settings, orderOf(given.blocks, given));
  const tooLarge = whyTooLarge(given.blocks, given.b.length, given.entries.value.length, 0, safeguards.digits / 16);
  if (tooLarge) throw new TooLarge(`with ${safeguards.digits} digits, ${tooLarge}`);
  const problem = problemWith(safeguards.digits, given);
  if (typeof problem === "string") return { ...withoutIterations("unsupported", problem), shortfall: Infinity };
  const reduction: ReturnType<typeof presolve> = safeguards.presolve
    ? presolve(problem, safeguards)
    : unchanged(problem);
  if (!reduction.contradiction) {
    const longestCone = problem.blocks.reduce(
      (most, size, at) => Math.max(most, problem.secondOrder?.[at] ? -size : 0),
      0,
    );
    const run = () =>
      withSlabs(isAllBuiltIn(method, conditions), () =>
        scoped(() => follow(problem, reduction, method, conditions, deadline)),
      );
    const result = withDigits(safeguards.digits, run, longestCone);
    return { ...result, safeguards: [...notes, ...result.safeguards] };
  }
  const { solution, message } = reduction.contradiction;
  const verdict = judge(problem, solution, conditions.goal);
  return {
    ...withoutIterations(verdict.status ?? "stalled", message),
    ...measuresOf(verdict),
    solution,
    shortfall: verdict.shortfall,
  };
}

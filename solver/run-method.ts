// One method on one problem: an attempt, and the further ones that the method asks for if that fails.

import { InputError } from "./errors/errors.js";
import { withBackend } from "./linalg/backend.js";
import type { Attempt } from "./method/attempt.js";
import { attempt } from "./method/attempt.js";
import { type Method, named, parametersOf, whyUnsupported } from "./method/method.js";
import type { Conditions, RunResult } from "./method/result.js";
import { withoutIterations } from "./method/result.js";
import { changesOf, deservesRetry, retriesOf } from "./method/retries.js";
import { safeguardsIn } from "./method/safeguards.js";
import { describeSettings, type Settings } from "./parameters/parameters.js";
import { orderOf, type Problem } from "./problem/problem.js";
import { TooLarge, whyTooLarge } from "./problem/size-limit.js";
import { STARTS } from "./starts/registry.js";

/** The better point stands. If time ran out the status says so, unless an earlier attempt has nearly solved the problem. */
function better(earlier: Attempt, later: Attempt): Attempt {
  if (later.defect !== undefined) return later;
  const isOpen = later.status === "stalled" || later.status === "numerical-error";
  if (isOpen && earlier.boundsSolutions && !later.boundsSolutions) return earlier;
  const best = later.shortfall < earlier.shortfall ? later : earlier;
  if (later.status !== "time-limit") return best;
  return earlier.status === "inaccurate" ? earlier : { ...best, status: later.status, message: later.message };
}

/** The trace of a further attempt goes on from the iterations before it. */
function countingOn(conditions: Conditions, before: number): Conditions {
  const { onIteration } = conditions;
  return {
    ...conditions,
    onIteration: onIteration && ((row) => onIteration({ ...row, iteration: before + row.iteration })),
  };
}

/** A further attempt with more digits. What rules it out makes it `unsupported`, so that the earlier answer stands. */
function widerAttempt(problem: Problem, method: Method, conditions: Conditions, deadline: number): Attempt {
  const refused = (reason: string): Attempt => ({ ...withoutIterations("unsupported", reason), shortfall: Infinity });
  if (conditions.kernels !== "wasm") return refused(`kernels ${conditions.kernels} take only 16 digits`);
  const reason = whyUnsupported(method, orderOf(problem.blocks, problem), problem.start !== undefined);
  if (reason) return refused(reason);
  try {
    return attempt(problem, method, conditions, deadline);
  } catch (error) {
    if (error instanceof TooLarge) return refused(error.message);
    throw error;
  }
}

/** Runs a method. Refuses a problem that is too large; any other outcome is a status. */
export function runMethod(problem: Problem, method: Method, conditions: Conditions): RunResult {
  const deadline = performance.now() + 1000 * (conditions.timeLimit ?? Infinity);
  const tooLarge = whyTooLarge(problem.blocks, problem.b.length, problem.entries.value.length);
  if (tooLarge) throw new InputError(tooLarge);
  const n = orderOf(problem.blocks, problem);
  const reason = whyUnsupported(method, n, problem.start !== undefined);
  if (reason) return withoutIterations("unsupported", reason);
  const unfit = problem.secondOrder && [method.direction, method.strategy].find((part) => part?.needsMatrices);
  if (unfit)
    return withoutIterations("unsupported", `${unfit.name} takes no second-order cones: ${unfit.needsMatrices}`);
  const { digits, maxIterations = Infinity } = safeguardsIn(parametersOf(method), method.settings, n);
  if (digits > 16 && conditions.kernels !== "wasm")
    return withoutIterations("unsupported", `kernels ${conditions.kernels} take only 16 digits`);
  return withBackend(conditions.kernels, () => {
    let best = attempt(problem, method, conditions, deadline);
    let { iterations, cgSteps } = best;
    const history: string[] = [];
    let source: string[] = [];
    for (const changes of changesOf(retriesOf(method, n), method, problem)) {
      const limit = Number.isFinite(maxIterations) && { maxIterations: maxIterations - iterations };
      const { start = method.start.name, ...settings }: Settings = { ...method.settings, ...changes, ...limit };
      const isWider = Number(changes.digits) > digits;
      if (!deservesRetry(best, conditions.goal, isWider) || iterations >= maxIterations) continue;
      if (history.length === 0) history.push(`attempt 1 ended ${best.status} after ${iterations} iterations`);
      const changed = { ...method, start: named("start", start, STARTS), settings };
      const next = (isWider ? widerAttempt : attempt)(problem, changed, countingOn(conditions, iterations), deadline);
      const end = next.status === "unsupported" ? `(${next.message})` : `after ${next.iterations}`;
      history.push(`attempt ${history.length + 1}, with ${describeSettings(changes)}, ended ${next.status} ${end}`);
      iterations += next.iterations;
      cgSteps = next.cgSteps === undefined ? cgSteps : (cgSteps ?? 0) + next.cgSteps;
      best = better(best, next);
      if (isWider && next.solution && best.solution === next.solution)
        source = [`the answer is that of attempt ${history.length}, with ${changes.digits} digits`];
      if (next.status === "time-limit") break;
    }
    const { shortfall: _, boundsSolutions: __, ...result } = best;
    if (history.length === 0) return result;
    return {
      ...result,
      iterations,
      cgSteps,
      outerIterations: iterations,
      safeguards: [...history, ...source, ...result.safeguards],
    };
  });
}

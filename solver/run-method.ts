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
import { whyTooLarge } from "./problem/size-limit.js";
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
    for (const [at, changes] of changesOf(retriesOf(method, n), method, problem).entries()) {
      if (!deservesRetry(best, conditions.goal) || iterations >= maxIterations) break;
      if (at === 0) history.push(`attempt 1 ended ${best.status} after ${iterations} iterations`);
      const limit = Number.isFinite(maxIterations) && { maxIterations: maxIterations - iterations };
      const { start = method.start.name, ...settings }: Settings = { ...method.settings, ...changes, ...limit };
      const next = attempt(
        problem,
        { ...method, start: named("start", start, STARTS), settings },
        countingOn(conditions, iterations),
        deadline,
      );
      history.push(
        `attempt ${at + 2}, with ${describeSettings(changes)}, ended ${next.status} after ${next.iterations}`,
      );
      iterations += next.iterations;
      cgSteps = next.cgSteps === undefined ? cgSteps : (cgSteps ?? 0) + next.cgSteps;
      best = better(best, next);
      if (next.status === "time-limit") break;
    }
    const { shortfall: _, boundsSolutions: __, ...result } = best;
    if (history.length === 0) return result;
    return {
      ...result,
      iterations,
      cgSteps,
      outerIterations: iterations,
      safeguards: [...history, ...result.safeguards],
    };
  });
}

// In a study that a release up to 16f9ad7 stored, CSDP and SDPA ran to their own tolerance or the goal, whichever is
// tighter, with their other defaults. Such a study runs as it did then, so that its folder can be verified.
import type { Goal } from "../../solver/check/verdict.js";
import type { Result } from "../../solver/method/result.js";
import type { Settings } from "../../solver/parameters/parameters.js";
import type { Program } from "./program.js";
import { EXTERNALS } from "./programs.js";

/** The program, given each problem as it is. */
export function releasedProgram(name: string): Program {
  return {
    ...EXTERNALS[name],
    whyUnsupported: ({ secondOrder }) => secondOrder && `${name} takes no second-order cones`,
  };
}

/** Given `objectives`, which is |⟨C,X⟩| + |bᵀy| at the optimum, the tolerance bounds the absolute gap. */
function optionsOf(name: string, tolerance: number, objectives: number): Settings {
  if (name === "csdp") {
    const [residual, gap] = [1, 1 + objectives].map((scale) => Math.min(1e-8, tolerance / scale));
    return { axtol: residual, atytol: residual, objtol: gap, maxiter: 100, perturbobj: gap < 1e-8 ? 0 : 1 };
  }
  const [residual, gap] = [1, Math.max(1, objectives / 2)].map((scale) => Math.min(1e-7, tolerance / scale));
  return { maxIteration: 100, epsilonStar: gap, epsilonDash: residual, lowerBound: -1e5, upperBound: 1e5 };
}

/** The program's options. Under `epsilon` one pilot solve finds the size of the objectives, and a second tries it. */
export function releasedOptions(name: string, solve: (options: Settings) => Result, goal: Goal): Settings {
  const usual = optionsOf(name, goal.value, 0);
  if (goal.kind !== "epsilon") return usual;
  const { status, gap = 0, dimacs } = solve(usual);
  if (status !== "inaccurate" || !dimacs || gap <= goal.value) return usual;
  // The sixth DIMACS error is the gap over 1 + |⟨C,X⟩| + |bᵀy|.
  const tight = optionsOf(name, goal.value, gap / dimacs[5] - 1);
  const tighter = solve(tight);
  const isCloser = tighter.status === "inaccurate" && Math.abs(tighter.gap ?? Infinity) < gap;
  return isCloser || tighter.status === "optimal" || tighter.status === "time-limit" ? tight : usual;
}

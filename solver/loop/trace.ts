import type { Iterate } from "../iterates/iterate.js";
import { barrier, proximity } from "../iterates/neighbourhoods.js";
import type { Settings } from "../parameters/parameters.js";
import type { Terms } from "../problem/problem.js";
import type { Move } from "../strategies/strategy.js";
import type { Info } from "./info.js";

/** One iterate, and the step that led to it. */
export interface TraceRow {
  /** 0 for the start and for set-up steps. */
  readonly iteration: number;
  readonly phase: "start" | "setup" | "step";
  /** The μ aimed at. */
  readonly mu: number;
  /** ⟨X,S⟩; on the embedding, the embedding's. */
  readonly gap: number;
  readonly objective: number;
  readonly primalResidual: number;
  readonly dualResidual: number;
  /** The largest DIMACS error. */
  readonly error: number;
  readonly primalLength?: number;
  readonly dualLength?: number;
  /** ‖U − U⁻¹‖ and Φ, at `mu` for the update strategies and at ⟨X,S⟩/n for the others. */
  readonly proximity?: number;
  readonly barrier?: number;
  /** The steps of conjugate gradients that this step took, if any. */
  readonly cgSteps?: number;
  readonly notes?: Settings;
  /** The problem's own y, if it asks for that with `tracesY`. */
  readonly y?: Float64Array;
}

/** `withCentrality` costs an SVD a step where the direction needs none. `cgStepsSoFar` counts over the whole run. */
export function tracer(
  { sign, offset, swapsSides }: Terms,
  withCentrality: boolean,
  cgStepsSoFar?: () => number,
): (at: Iterate, info: Info, move?: Move) => TraceRow {
  let [iteration, counted] = [0, 0];
  return (at, { primalObjective, dualObjective, primalResidual, dualResidual, error }, move) => {
    const phase = move ? (move.setup ? "setup" : "step") : "start";
    const centre = move?.updates === undefined ? at.mu : move.mu;
    const cgSteps = (move && cgStepsSoFar && cgStepsSoFar() - counted) || undefined;
    counted += cgSteps ?? 0;
    return {
      iteration: phase === "step" ? ++iteration : 0,
      phase,
      mu: move?.mu ?? at.mu,
      gap: at.gap,
      objective: offset + sign * (swapsSides ? dualObjective : primalObjective),
      primalResidual,
      dualResidual,
      error,
      primalLength: move?.primalLength,
      dualLength: move?.dualLength,
      proximity: withCentrality ? proximity(at, centre) : undefined,
      barrier: withCentrality ? barrier(at, centre) : undefined,
      cgSteps,
      notes: move?.notes,
    };
  };
}

// What a theorem sees of a run. All of it is measured on the iterates, but for what is marked as the method's word.

import { stepToBoundary } from "../cones/boundary.js";
import type { Iterate } from "../iterates/iterate.js";
import type { ScaledStep } from "../iterates/scaled-step.js";
import { scaleStep } from "../iterates/scaled-step.js";
import type { Spectrum } from "../iterates/spectrum.js";
import { spectrumOf } from "../iterates/spectrum.js";
import { childScope } from "../linalg/heap.js";
import { norm, plus } from "../linalg/vector.js";
import type { Settings } from "../parameters/parameters.js";
import type { Formulation } from "../starts/formulation.js";
import type { Move } from "../strategies/strategy.js";

/** An interior point. */
export interface PointView {
  /** ⟨X,S⟩ */
  readonly gap: number;
  /** ⟨X,S⟩/n */
  readonly mu: number;
  /** The eigenvalues of √(XS/μ); by default for the point's own μ. */
  spectrum(mu?: number): Spectrum;
  /** ‖b − A(X)‖ and ‖C − A*(y) − S‖ */
  residuals(): { readonly primal: number; readonly dual: number };
}

/** One iteration. Its matrices last only until the next. */
export interface StepView {
  /** From 1. Steps that only prepare the start are not shown. */
  readonly iteration: number;
  readonly before: PointView;
  readonly after: PointView;
  /** By the method's word: the μ that it aimed at, its step lengths, and its notes for the trace. */
  readonly mu: number;
  readonly primalLength: number;
  readonly dualLength: number;
  readonly notes: Settings;
  /** The direction in the Nesterov–Todd frame of `before`, over √μ. It throws if the move has no direction. */
  scaled(mu?: number): ScaledStep;
  /** The solver's own objects, for the built-in theorems. They are no part of the public interface. */
  readonly internal: { readonly from: Iterate; readonly move: Move; readonly formulation: Formulation };
}

/** The points that a step must answer for: its end, and for the first step its start too. */
export function pointsOf({ iteration, before, after }: StepView): PointView[] {
  return iteration === 1 ? [before, after] : [after];
}

/** The view of an interior point. */
export function pointView(at: Iterate, formulation: Formulation): PointView {
  return {
    gap: at.gap,
    mu: at.mu,
    spectrum: (mu) => spectrumOf(at, mu),
    residuals() {
      const { primal, dual } = formulation.view(at);
      return { primal: norm(primal), dual: dual.norm() };
    },
  };
}

/** Measures now all that the view offers, so that it outlasts the point's matrices, whoever holds it already. */
export function makeLasting(view: PointView): void {
  const [residuals, own] = [view.residuals(), view.spectrum(1)];
  view.residuals = () => ({ ...residuals });
  view.spectrum = (mu = view.mu) => own.over(Math.sqrt(mu));
}

/** The move as if it had ended halfway to the cone's boundary. */
export function shortened(from: Iterate, move: Move): Move {
  const { X, y, S } = move.next;
  const change = { dX: X.minus(from.X), dy: plus(y, from.y, -1), dS: S.minus(from.S) };
  const longest = stepToBoundary(from.X, from.L, change.dX, stepToBoundary(from.S, from.R, change.dS, 1));
  return { ...move, next: from.moved(change, longest / 2) };
}

/** The view of a move that stays interior. */
export function stepView(iteration: number, from: Iterate, move: Move, formulation: Formulation): StepView {
  const { next, step, mu, primalLength, dualLength, notes = {} } = move;
  const holding = childScope();
  const scaledSteps: { aim: number; scaled: ScaledStep }[] = [];
  return {
    iteration,
    mu,
    primalLength,
    dualLength,
    notes,
    before: pointView(from, formulation),
    after: pointView(next, formulation),
    scaled(aim = mu) {
      if (!step) throw new Error("a theorem asks for the direction of a move that has none");
      for (const known of scaledSteps) if (known.aim === aim) return known.scaled;
      const scaled = holding.keep(() => scaleStep(from, step, aim));
      scaledSteps.push({ aim, scaled });
      return scaled;
    },
    internal: { from, move, formulation },
  };
}

// de Klerk, Peng, Roos and Terlaky 1999: what holds at every step of the scaled Gauss-Newton method, for any τ and θ.

import { BlockMatrix } from "../cones/block-matrix.js";
import type { Iterate } from "../iterates/iterate.js";
import { barrier, proximity, psi } from "../iterates/neighbourhoods.js";
import { scaleStep } from "../iterates/scaled-step.js";
import type { Move } from "../strategies/strategy.js";
import { type Claim, directionAmong, feasibility, type Hypothesis, type Subject } from "./theorem.js";

/** Whether the run is the update loop of de Klerk et al. */
export function usesBarrier({ strategy, settings }: Subject): boolean {
  return (strategy === "small-update" || strategy === "large-update") && settings.merit === "barrier";
}

/** What both of their theorems need. */
export function sgnHypotheses(run: Subject): Hypothesis[] {
  return [...directionAmong(run, ["scaled-gauss-newton"]), feasibility(run)];
}

/** The claims about one step. */
export function sgnLemmas(from: Iterate, { step, mu, next }: Move): Claim[] {
  if (!step) return [];
  const { u, DX, DS, h } = scaleStep(from, step, mu);
  // D_U = U^½ D_S U^-½ + U^-½ D_X U^½
  const tilt = BlockMatrix.fromPairs(from.cone, u, (ui, uj) => Math.sqrt(ui / uj));
  const normOfDU = DS.hadamard(tilt).add(DX.hadamard(tilt).transposed()).norm();
  const delta = proximity(from.frame.v, mu) / 2;
  const rho = delta + Math.sqrt(1 + delta * delta);
  const phi = barrier(from.frame.v, mu);
  return [
    { name: "SGN Lemma 3.2: lower", lesser: (2 * delta) / Math.sqrt(1 + (delta * delta) / 2), greater: normOfDU },
    { name: "SGN Lemma 3.2: upper", lesser: normOfDU, greater: 2 * delta },
    { name: "SGN Lemma 4.1", lesser: h, greater: rho * normOfDU },
    { name: "SGN Lemma 4.2", lesser: psi(normOfDU / rho), greater: phi - barrier(next.frame.v, mu) },
    { name: "SGN Lemma 4.3: lower", lesser: psi((-2 * delta) / rho), greater: phi },
    { name: "SGN Lemma 4.3: upper", lesser: phi, greater: psi(2 * delta * rho) },
  ];
}

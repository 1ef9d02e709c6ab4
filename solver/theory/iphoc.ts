// Li and Mehrotra 2006, "Convergence Theorem": O(n^2.5 ln(1/ε)) iterations, from any start in the neighbourhood.
// The step's δ is the method's word, which the linear equations and the constraints of the small SDP then test.

import { BlockMatrix } from "../cones/block-matrix.js";
import { eigenvalues } from "../cones/decompositions.js";
import { least } from "../linalg/arrays.js";
import { pow, square } from "../linalg/elementary.js";
import { leastProduct } from "./centrality.js";
import { linearClaims } from "./equations.js";
import type { Claim, Subject } from "./theorem.js";
import { defineTheorem, directionAmong, isConstant, onlyIf } from "./theorem.js";
import type { StepView } from "./view.js";
import { pointsOf } from "./view.js";

/** The slides' ε_p and ε_d, as a share of the first residuals. */
const NEGLIGIBLE_RESIDUAL = 1e-14;
/** In the frame, H(K) = Sym[U^p K U^-p]. */
const POWERS: Record<string, number> = { nt: 0, hkm: 0.5, "dual-hkm": -0.5 };

/** The constraints of the small SDP on the direction, and the bound on the step length that follows from them. */
function directionClaims(run: Subject, step: StepView, delta: number): Claim[] {
  const { n, feasible, direction } = run;
  const [beta1, beta2, gamma] = [run.value("beta1"), run.value("beta2"), run.value("gamma")];
  const [u, { DX, DS, sum, relativeX, relativeS }] = [step.before.spectrum(), step.scaled(step.before.mu)];
  const { cone } = DX;
  const reach = -Math.min(least(eigenvalues(relativeX)), least(eigenvalues(relativeS)));
  const [size, spread] = [Math.max(DX.norm(), DS.norm()), u.greatest / u.least];
  // With ⟨ΔX,ΔS⟩ = 0 the standard step is no longer than this, and c₁ is twice that step or n.
  const standard =
    Math.sqrt(direction.name === "nt" ? 1 : (spread + 1 / spread) / 2) *
    u.norm((v) => Math.sqrt(beta1 * beta2) / v - v);
  const change = u.sum((ui, i) => ui * sum[i]) / n;
  const centring = DX.timesDiagonal(u.values)
    .add(DS.timesDiagonal(u.values).transposed())
    .hadamard(BlockMatrix.fromPairs(cone, u.values, (ui, uj) => pow(ui / uj, POWERS[direction.name])))
    .symmetrise()
    .add(BlockMatrix.diagonal(cone, u.values.map(square)), delta);
  // c₀n² is c₁², for the least c₁ ≥ n that fits. Where (5) is tight, ⟨ΔX,ΔS⟩ > 0 is a further limit on α.
  const numerator = Math.min(((beta1 - gamma * beta2) * gamma) / (1 + gamma), beta1, beta2 - beta1);
  const overlap = DX.dot(DS) / n;
  const byGap = overlap > 0 ? (delta * (beta2 - 1) - change) / overlap : 1;
  const proven = Math.min(1, numerator / (square(Math.max(n, size / delta)) * spread * delta), byGap);
  return [
    { name: "LM (1): the full step stays in the cone", lesser: reach, greater: 1 },
    ...onlyIf(feasible, { name: "LM (2): size of the step", lesser: size, greater: delta * Math.max(n, 2 * standard) }),
    { name: "LM (5): the gap falls", lesser: change, greater: delta * (beta2 - 1) },
    { name: "LM (6): the step centres", lesser: delta * beta1, greater: least(eigenvalues(centring)) },
    // Backtracking may halve the longest step.
    { name: "LM step length", lesser: proven / 2 / step.primalLength, greater: 1 },
  ];
}

/** The order of IPHOC, and the rules of its step. */
export const iphocTheorem = defineTheorem({
  name: "LM Convergence Theorem",
  concerns: ({ strategy }) => strategy === "iphoc",
  hypotheses: (run) => [
    // The bound on the step length rests on Zhang's analysis, which needs H(XS) to have the eigenvalues of XS.
    ...directionAmong(run, Object.keys(POWERS)),
    [run.value("beta1") > run.value("gamma") * run.value("beta2"), "beta1 > gamma · beta2"],
    [isConstant(run, "beta1", "beta2", "gamma"), "beta1, beta2 and gamma that do not depend on n"],
  ],
  order: () => 2.5,
  claims(run) {
    const [gamma, beta2] = [run.value("gamma"), run.value("beta2")];
    /** What is left of the first residuals, by (3) and (4). */
    let share = run.feasible ? 0 : 1;
    return (step) => {
      const { before, after, primalLength: alpha, internal } = step;
      const delta = Number(step.notes.delta);
      share *= 1 - alpha * delta;
      return [
        ...linearClaims(step, { removed: delta }),
        ...(internal.move.step ? directionClaims(run, step, delta) : []),
        ...pointsOf(step).map((point) => ({
          name: "LM neighbourhood",
          lesser: 1,
          greater: leastProduct(point.spectrum()) / gamma,
        })),
        ...onlyIf(share > NEGLIGIBLE_RESIDUAL, {
          name: "LM neighbourhood: residuals",
          lesser: 1,
          greater: after.gap / (gamma * share * internal.formulation.start.gap),
        }),
        { name: "LM gap reduction", lesser: after.gap / before.gap, greater: 1 - alpha * delta * (1 - beta2) },
      ];
    };
  },
});

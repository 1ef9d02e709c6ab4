// With more digits, one step may leave less than 1e-16 of the gap. A direction's weights are doubles, so its equation
// holds only to 1e-16, which would cap the order of convergence. One round of refinement makes that 1e-32, and no step
// of order 2 needs more within 64 digits.
import { BlockMatrix } from "../cones/block-matrix.js";
import type { Newton } from "../directions/released-types.js";
import type { Pair } from "../directions/target.js";
import { combineSteps, type Iterate, type Step } from "../iterates/iterate.js";
import { isWideRun } from "../linalg/wasm.js";
import type { DirectionTraits } from "./strategy.js";

/** These solve ΔX S + X ΔS = μI − XS, symmetrised or by least squares, so its residual leads to no other direction. */
const OF_THE_PRODUCT = ["aho", "nt", "hkm", "dual-hkm", "gauss-newton", "scaled-gauss-newton"];

/** Whether a step that leaves this share of the gap needs `sharpened`, and a length with all digits. */
export function reachesFar(rest: number): boolean {
  return isWideRun() && rest < 1e-10;
}

/** The step towards XS = μI, corrected by the residual of its third equation. */
export function sharpened(newton: Newton, { name, rho }: DirectionTraits, at: Iterate, step: Step, mu: number): Step {
  if (rho !== 0 || !OF_THE_PRODUCT.includes(name)) return step;
  const residual: Pair[] = [
    [at.X, at.S.plus(step.dS)],
    [step.dX, at.S],
    [BlockMatrix.identity(at.cone, -mu), BlockMatrix.identity(at.cone)],
  ];
  return combineSteps([step, newton({ secondOrder: residual.map((of) => ({ of })), share: 0 })], [1, 1]);
}

// The equations that define a step, written out again so that no fault of a direction or a start can hide in both.
// Each claim is the largest error of an equation, over a size that the iterate before the step decides.

import { BlockMatrix } from "../cones/block-matrix.js";
import { svd } from "../cones/decompositions.js";
import { entryOf, setDiagonalEntry } from "../cones/entries.js";
import type { Iterate, Step } from "../iterates/iterate.js";
import type { ScaledStep } from "../iterates/scaled-step.js";
import { greatest, mapOf } from "../linalg/arrays.js";
import { pow } from "../linalg/elementary.js";
import { dot, doublesOf, largestMagnitude, norm, plus, quotient, type Vector } from "../linalg/vector.js";
import { isWideRun } from "../linalg/wasm.js";
import type { Data } from "../starts/formulation.js";
import { MAGNIFIED_ROUNDING } from "./rounding.js";
import { type Claim, type Subject, vanishes } from "./theorem.js";
import type { StepView } from "./view.js";

/** Without a limit, a residual that is mere rounding could account for any change. */
const LARGEST_SHARE = 10;

/** What to hold a step against, where it is not the run's direction with its own target. */
interface Definition {
  /** One of `nt`, `hkm`, `dual-hkm`, `tseng`, `gt`, `aho`, `mt` and `scaled-gauss-newton`; any other gets no claim. */
  readonly direction?: string;
  /** t/√μ as a function of u = v/√μ; by default u^(−1−ρ) − u. */
  target?(u: number): number;
  /** The share of the linear residuals that the step removes; by default all. With "any", a share of each. */
  readonly removed?: number | "any";
  /** Whether X and (y, S) may each have their own step length. */
  readonly twoLengths?: boolean;
}

/** X₊ = X + αΔX, and likewise for y and S. */
function moveError(
  { primalLength: alpha, dualLength, internal: { from, move } }: StepView,
  step: Step,
  twoLengths = false,
): number {
  const { X, y, S } = move.next;
  const beta = twoLengths ? dualLength : alpha;
  const missOf = (after: BlockMatrix, before: BlockMatrix, change: BlockMatrix, length: number): number =>
    before.plus(change, length).add(after, -1).largestEntry() / before.largestEntry();
  const missOfY = largestMagnitude(plus(plus(from.y, step.dy, beta), y, -1)) / (1 + largestMagnitude(from.y));
  return Math.max(
    missOf(X, from.X, step.dX, alpha),
    missOf(S, from.S, step.dS, beta),
    missOfY,
    Math.abs(dualLength - beta),
  );
}

/** The size of an error in A(X), with each row in its own units. */
function primalError({ constraints }: Data, at: Iterate, error: Vector): number {
  return largestMagnitude(quotient(error, constraints.scales)) / at.X.norm();
}

/** The multiple of a residual that is nearest to a change, from their product and the residual's with itself. */
function nearestShare(product: number, ownProduct: number): number {
  return Math.max(-LARGEST_SHARE, Math.min(LARGEST_SHARE, product / ownProduct || 0));
}

/** The size of the terms of A*(y) + S − C. */
function dualSizeOf({ constraints, C }: Data, { y, S }: Iterate): number {
  return S.norm() + C.norm() + dot(constraints.scales, mapOf(doublesOf(y), Math.abs));
}

/** A(ΔX) = r_p and A*(Δy) + ΔS = R_d, or the share of them that is to be removed. */
function linearError({ internal: { from, formulation } }: StepView, step: Step, removed: number | "any"): number {
  const { data, coupled, keepsErrors } = formulation;
  // The embedding's residuals are only rounding, which a step may mend or leave.
  if (coupled) return Math.min(...[0, Number(removed) || 1].map((share) => embeddingError(data, from, step, share)));
  const { constraints } = data;
  const [primal, dual] = [constraints.apply(step.dX), constraints.addAdjoint(step.dS.copy(), step.dy, 1)];
  const [residuals, share] = [formulation.view(from), keepsErrors ? 0 : removed];
  const [ofPrimal, ofDual] =
    share === "any"
      ? [
          nearestShare(dot(primal, residuals.primal), dot(residuals.primal, residuals.primal)),
          nearestShare(dual.dot(residuals.dual), residuals.dual.dot(residuals.dual)),
        ]
      : [share, share];
  const primalMiss = primalError(data, from, plus(primal, residuals.primal, -ofPrimal));
  return Math.max(primalMiss, dual.add(residuals.dual, -ofDual).largestEntry() / dualSizeOf(data, from));
}

/** The same for the embedding (Notes 4.4.4), with b̄ = b − A(I), C̄ = C − I and z̄ = tr C + 1. */
function embeddingError(data: Data, from: Iterate, step: Step, share: number): number {
  const { cone, constraints, C, b } = data;
  // The equations are linear, so a share of the iterate brings in that share of its residuals.
  const [dX, dy, dS] = [step.dX.plus(from.X, share), plus(step.dy, from.y, share), step.dS.plus(from.S, share)];
  const [primal, dual] = [constraints.apply(dX), constraints.addAdjoint(dS.copy(), dy, 1)];
  const [[dTau, dTheta], [dKappa, dNu]] = [dX, dS].map((Z) => [entryOf(Z, -1, 0), entryOf(Z, -1, 1)]);
  const I = BlockMatrix.identity(cone);
  for (const matrix of [I, dual]) for (const i of [0, 1]) setDiagonalEntry(matrix, -1, i, 0);
  const [bBar, cBar, zBar] = [plus(b, constraints.apply(I), -1), C.minus(I), C.trace() + 1];
  const scalarSize = (C.norm() + cone.order) * from.X.norm() + (norm(b) + norm(bBar)) * norm(from.y);
  return Math.max(
    primalError(data, from, plus(plus(primal, b, -dTau), bBar, dTheta)) /
      (1 + largestMagnitude(quotient(b, constraints.scales))),
    dual.add(C, -dTau).add(cBar, dTheta).largestEntry() / dualSizeOf(data, from),
    Math.abs(dot(b, dy) - C.dot(dX) + zBar * dTheta - dKappa) / scalarSize,
    Math.abs(cBar.dot(dX) - dot(bBar, dy) - zBar * dTau - dNu + share * cone.order) / scalarSize,
  );
}

/**
 * How many times longer than the iterate a step is, as that of a steep ψ may be. Its rounding is as many times larger.
 * This counts up to 1/α only, so it excuses no error that reaches the next iterate.
 */
function stretchOf({ primalLength, dualLength, internal: { from } }: StepView, { dX, dS }: Step): number {
  const stretch = Math.max(dX.norm() / from.X.norm(), dS.norm() / from.S.norm());
  return Math.max(1, Math.min(stretch, 1 / Math.max(primalLength, dualLength)));
}

/**
 * The size of an equation outside the frame, whose terms may far exceed μ and cancel. With more digits the weights that
 * solve it are still doubles, so it holds only to the rounding of those terms. In double, the allowance covers that.
 */
function sizeWithTerm(size: number, term: BlockMatrix): number {
  return isWideRun() ? Math.max(size, MAGNIFIED_ROUNDING * term.largestEntry()) : size;
}

/** Sym[XS + ΔX S + X ΔS] = μI: Alizadeh, Haeberly and Overton 1994, (8). */
function ahoError({ X, S, cone, mu: own }: Iterate, { dX, dS }: Step, mu: number): number {
  const [product, ofDual] = [X.times(S), X.times(dS)];
  const error = dX.times(S).add(ofDual).add(product).symmetrise().add(BlockMatrix.identity(cone), -mu);
  return error.largestEntry() / sizeWithTerm(own + product.largestEntry(), ofDual);
}

/** Sym[2Y S X^½] + X^½ (S + ΔS) X^½ = μI with Y X^½ + X^½ Y = ΔX, in the eigenbasis of X. */
function mtError({ L, S, cone, mu: own }: Iterate, { dX, dS }: Step, mu: number): number {
  const { values: root, right: Q } = svd(L.transposed());
  const Y = dX.inBasis(Q).hadamard(BlockMatrix.fromPairs(cone, root, (a, b) => 1 / (a + b)));
  const ofDual = S.plus(dS)
    .inBasis(Q)
    .hadamard(BlockMatrix.fromPairs(cone, root, (a, b) => a * b));
  const error = ofDual.plus(Y.times(S.inBasis(Q)).timesDiagonal(root).symmetrise(), 2);
  return error.add(BlockMatrix.identity(cone), -mu).largestEntry() / sizeWithTerm(cone.order * own, ofDual);
}

/**
 * de Klerk et al. 1999, (LQ): the residual R of (10) is orthogonal to every feasible change. That is tested for all
 * changes of y, by (13), and along the step's own ΔX. The embedding ties the two, and leaves only their sum.
 */
function leastSquaresError(view: StepView, mu: number, t: Float64Array): number {
  const { from, formulation } = view.internal;
  const { u, DX, DS } = view.scaled(mu);
  const tilt = BlockMatrix.fromPairs(from.cone, u, (ui, uj) => Math.sqrt(ui / uj));
  const [ofX, ofS, T] = [DX.hadamard(tilt).transposed(), DS.hadamard(tilt), BlockMatrix.diagonal(from.cone, t)];
  const R = ofX.plus(ofS).add(T, -1);
  const size = T.dot(T) + from.gap / mu;
  if (formulation.coupled) return Math.abs(R.dot(ofX) + R.dot(ofS)) / size;
  const gradient = from.frame.G.around(R.hadamard(tilt).symmetrise()).scaled(Math.sqrt(mu));
  const { data } = formulation;
  return Math.max(Math.abs(R.dot(ofX)) / size, primalError(data, from, data.constraints.apply(gradient)));
}

/**
 * (D_X − T)U + U D_S under H_P with P = diag(√q) G⁻¹, where q_i² = (GᵀG)_ii/(G⁻¹G⁻ᵀ)_ii. Each entry is divided by what
 * multiplies D_X in it.
 */
function gtMiss({ cone, frame }: Iterate, { u, DX, DS }: ScaledStep, t: Float64Array): BlockMatrix {
  const I = BlockMatrix.identity(cone);
  const [ofG, ofH] = [I.inBasis(frame.G).diagonalEntries(), I.inBasis(frame.H).diagonalEntries()];
  const p = ofG.map((entry, i) => pow(entry / ofH[i], 0.25));
  const indices = mapOf(u, (_, i) => i);
  const similarity = BlockMatrix.fromPairs(cone, indices, (i, j) => p[i] / p[j]);
  const sizes = BlockMatrix.fromPairs(cone, indices, (i, j) => 2 / ((p[i] / p[j]) * u[j] + (p[j] / p[i]) * u[i]));
  const K = DX.minus(BlockMatrix.diagonal(cone, t)).timesDiagonal(u).add(DS.timesDiagonal(u).transposed());
  return K.hadamard(similarity).symmetrise().hadamard(sizes);
}

/** The w of D_X + w ∘ D_S = diag(t), as a function of r = v_i/v_j. */
function weightOf(run: Subject, direction: string): ((r: number) => number) | undefined {
  if (direction === "nt") return () => 1;
  if (direction === "hkm") return (r) => (r + 1 / r) / 2;
  if (direction === "dual-hkm") return (r) => 2 / (r + 1 / r);
  if (direction !== "tseng") return undefined;
  const exponent = 2 * run.value("power") - 1;
  return (r) => {
    const power = pow(r, exponent);
    return 2 / (power + 1 / power);
  };
}

/** D_X + w ∘ D_S − diag(t), for the directions of that form. */
function scaledMiss(
  run: Subject,
  direction: string,
  from: Iterate,
  step: ScaledStep,
  t: Float64Array,
): BlockMatrix | undefined {
  if (direction === "gt") return gtMiss(from, step, t);
  const [{ u, DX, DS }, weight] = [step, weightOf(run, direction)];
  if (!weight) return undefined;
  const weighted = direction === "nt" ? DS : DS.hadamard(BlockMatrix.fromPairs(from.cone, u, (a, b) => weight(a / b)));
  return DX.plus(weighted).add(BlockMatrix.diagonal(from.cone, t), -1);
}

function directionError(run: Subject, view: StepView, step: Step, mu: number, given: Definition): number | undefined {
  const { from } = view.internal;
  const { name, rho } = run.direction;
  const { direction = name, target = (u) => (rho === 0 ? 1 / u : pow(u, -1 - rho)) - u } = given;
  if (direction === "aho") return ahoError(from, step, mu);
  if (direction === "mt") return mtError(from, step, mu);
  const scaled = view.scaled(mu || from.mu);
  const { u } = scaled;
  const t = mapOf(u, (ui) => (mu ? target(ui) : -ui));
  if (direction === "scaled-gauss-newton") return leastSquaresError(view, mu || from.mu, t);
  const error = scaledMiss(run, direction, from, scaled, t);
  if (!error) return undefined;
  // A steep target passes on the rounding of u times its slope, even where it is itself near 0.
  const blur =
    mu && given.target ? largestMagnitude(mapOf(u, (ui, i) => target(ui * (1 + MAGNIFIED_ROUNDING)) - t[i])) : 0;
  return error.largestEntry() / Math.max(largestMagnitude(t) + greatest(u), Number.isFinite(blur) ? blur : 0);
}

/** That the next iterate lies along the step, and that the step meets the linear equations. */
export function linearClaims(view: StepView, { removed = 1, twoLengths }: Definition = {}): Claim[] {
  const { from, move } = view.internal;
  const { step, next } = move;
  const change = step ?? { dX: next.X.minus(from.X), dy: plus(next.y, from.y, -1), dS: next.S.minus(from.S) };
  const stretch = step ? stretchOf(view, step) : 1;
  const linear = vanishes("the step meets the linear equations", linearError(view, change, removed) / stretch);
  if (!step) return [linear];
  return [vanishes("the iterate moves by α times the step", moveError(view, step, twoLengths), 1e-12), linear];
}

/** The linear claims, and that the step is its direction's for the audit's own μ; 0 means the affine direction. */
export function equationClaims(run: Subject, view: StepView, mu: number, definition: Definition = {}): Claim[] {
  const { step } = view.internal.move;
  const error = step ? directionError(run, view, step, mu, definition) : Infinity;
  const claims = linearClaims(view, definition);
  if (error !== undefined) claims.push(vanishes("the step meets its direction's equation", error));
  return claims;
}

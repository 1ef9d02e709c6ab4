// How far rounding alone can move a claim. Each is a smooth function of the eigenvalues of XS over μ.
// The allowance comes from the iterate before a step, and from earlier audited steps. The step itself has no say in it,
// but for the gap that it reaches. With more digits the matrices' terms shrink, but spectra and step lengths stay doubles.

import { type Segment, segmentsOf } from "../cones/blocks.js";
import type { Iterate } from "../iterates/iterate.js";
import { spectrumOf } from "../iterates/spectrum.js";
import { mapOf } from "../linalg/arrays.js";
import { square } from "../linalg/elementary.js";
import { dot, doublesOf, largestMagnitude, norm, plus, type Vector } from "../linalg/vector.js";
import { asRounding, isWideRun } from "../linalg/wasm.js";
import type { Formulation } from "../starts/formulation.js";
import type { Move } from "../strategies/strategy.js";

/** No claim may miss by more. If one does, and rounding could explain it, the audit ends there, inconclusive. */
export const LARGEST_ALLOWANCE = 0.03;

const LEAST_ALLOWANCE = 1e-10;
/** The unit roundoff, times a factor for the factorisations that compute the eigenvalues. */
const ROUNDING = 16 * Number.EPSILON;
/** The least allowance of this share of a number is that number's rounding. */
export const MAGNIFIED_ROUNDING = ROUNDING / LEAST_ALLOWANCE;
/** An error that was measured may be this many times larger in the next step. */
const GROWTH = 1e3;

/** The largest |a_i b_i|. */
function largestProduct(a: Float64Array, b: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < a.length; i++) largest = Math.max(largest, Math.abs(a[i] * b[i]));
  return largest;
}

/** What a relative error of 1 in a block's entries does to XS; and if the block is dense, its largest entries in X and S. */
interface BlockSizes {
  readonly product: number;
  readonly x: number;
  readonly s: number;
}

/** What an audited step says of the size of the next. */
interface Precedent {
  /** ⟨X,S⟩/n before it. */
  readonly mu: number;
  /** The largest entry of ΔS in each block, and Σ |Δy_j| ‖A_j‖. */
  readonly dS: number[];
  readonly dy: number;
  /** |⟨ΔX,ΔS⟩|, which the proofs take to be 0. */
  readonly overlap: number;
}

/** The allowance of one run. The error of a step stays in the iterates, so it never falls. */
export class Rounding {
  private allowance = LEAST_ALLOWANCE;
  /** The last two, since a corrector is no guide to a predictor. */
  private precedents: Precedent[] = [];
  private readonly blocks: Segment[];

  /** `fall` is the factor by which the settings let a step aim below ⟨X,S⟩/n. */
  constructor(
    private readonly formulation: Formulation,
    private readonly fall: number,
  ) {
    this.blocks = segmentsOf(formulation.data.cone);
  }

  /** By how much a claim about the step from this iterate may miss, relatively. */
  allowanceAt(at: Iterate): number {
    const mu = at.mu / this.fall;
    const own = this.storage(at, mu) + Math.min(this.likelyOverlap(at, mu), this.worstOverlap(at, mu));
    const allowance = Math.max(this.allowance, Number.isNaN(own) ? Infinity : own);
    // The first step has no precedent and gets the worst case, which the next need not keep.
    if (this.precedents.length > 0) this.allowance = allowance;
    return Math.max(allowance, this.offPath(at));
  }

  /** A step may lower μ by any factor, and its end still has the rounding of its start. */
  allowanceOnReaching(from: Iterate, next: Iterate): number {
    return next.isInterior ? this.storage(from, next.mu, false) : 0;
  }

  /** Takes note of a move that has been judged. */
  learn(from: Iterate, { step, next }: Move): void {
    const [dX, dS] = step ? [step.dX, step.dS] : [next.X.minus(from.X), next.S.minus(from.S)];
    const dy = this.sizeOf(step?.dy ?? plus(next.y, from.y, -1));
    const ofBlocks = this.blocks.map(({ entriesIn }) => largestMagnitude(entriesIn(dS)));
    const precedent = { mu: from.mu, dS: ofBlocks, dy, overlap: Math.abs(dX.dot(dS)) };
    this.precedents = this.precedents.length > 0 ? [precedent, this.precedents[0]] : [precedent];
  }

  /** The size of A*(y), were nothing to cancel. */
  private sizeOf(y: Vector): number {
    return dot(this.formulation.data.constraints.scales, mapOf(doublesOf(y), Math.abs));
  }

  /** The largest of a measure over the precedents; `first` if there is none. */
  private largest(measure: (precedent: Precedent) => number, first: number): number {
    let most = this.precedents.length > 0 ? -Infinity : first;
    for (const precedent of this.precedents) most = Math.max(most, measure(precedent));
    return most;
  }

  /** What the rounding of the entries does to XS/μ, in the worst block. Its r copies all err alike: in a norm, √r times as much. */
  private storage(at: Iterate, mu: number, ofStep = true): number {
    const sizes = at.cached(this.sizesAt);
    let worst = -Infinity;
    for (let block = 0; block < sizes.length; block++) {
      const { product, x, s } = sizes[block];
      // ΔX is what is left of terms like X ΔS S⁻¹, where S⁻¹ is about X/μ.
      const growth = ofStep && x > 0 ? (x * this.largest(({ dS }) => dS[block], s)) / mu : 0;
      worst = Math.max(worst, product * (1 + growth));
    }
    const ofMatrices = asRounding(ROUNDING) * worst;
    return (isWideRun() ? ofMatrices + this.ofSpectrum(at) : ofMatrices) / mu;
  }

  private readonly sizesAt = ({ X, S }: Iterate): BlockSizes[] =>
    this.blocks.map(({ size, repeats, isVector, entriesIn }) => {
      const [ofX, ofS, root] = [entriesIn(X), entriesIn(S), Math.sqrt(repeats)];
      // A diagonal block keeps its relative accuracy entry by entry. A second-order cone is like a dense block.
      if (size < 0 && !isVector) return { product: root * largestProduct(ofX, ofS), x: 0, s: 0 };
      // In a dense one, an error in one matrix reaches XS through the other.
      const [x, s] = [largestMagnitude(ofX), largestMagnitude(ofS)];
      return { product: root * (x * norm(ofS) + norm(ofX) * s), x, s };
    });

  /** The same for the eigenvalues of XS, once they are rounded to doubles. In double the matrices' rounding covers it. */
  private ofSpectrum(at: Iterate): number {
    return ROUNDING * Math.sqrt(at.cone.sum(at.frame.v, (v) => square(v * v)));
  }

  /**
   * Far from the path, S⁻¹ is as large as X/λ_min(XS), and the frame resolves no more than that eigenvalue. This
   * blurs the claims about one step only.
   */
  private offPath(at: Iterate): number {
    const { least } = spectrumOf(at);
    return least > 0 ? this.storage(at, (square(least) * at.mu) / this.fall) : Infinity;
  }

  /** ⟨ΔX,ΔS⟩/μ as the last steps and the residuals that this one must remove suggest it. */
  private likelyOverlap(at: Iterate, mu: number): number {
    const { primal, dual } = this.formulation.view(at);
    const ofResiduals =
      largestProduct(at.X.diagonalEntries(), dual.diagonalEntries()) +
      largestProduct(doublesOf(at.y), doublesOf(primal));
    return (GROWTH * (ofResiduals + this.largest((last) => (last.overlap * last.mu) / mu, Infinity))) / mu;
  }

  /** The most of it that is rounding, in the residuals and in the Schur system. More is not excused. */
  private worstOverlap({ X, y, S }: Iterate, mu: number): number {
    const [x, s] = [X.norm(), S.norm()];
    const inResiduals = x * (this.formulation.data.C.norm() + s + this.sizeOf(y));
    return (asRounding(ROUNDING) * (inResiduals + square(x * this.largest(({ dy }) => dy, s)) / mu)) / mu;
  }
}

// Certificates of infeasibility: a y with bᵀy > 0 and A*(y) ⪯ 0, or an X ⪰ 0 with A(X) = 0 and ⟨C,X⟩ < 0. One that holds
// only nearly proves less: that every feasible point is huge. So a ray has two measures, neither of which depends on
// the author's units.
//
//   defect η   a feasible point is 1/η times larger than the problem's natural units suggest
//   flaw φ     at a feasible point, terms 1/φ times larger than the right-hand side must cancel
//
// A large solution can have a small defect, and a drifting iterate a small flaw. A proof needs both. Where the
// infeasibility is narrow, the rounding of the ray is already too great a flaw, so a ray may bring a remainder.
//
// A curved cone has units that no scaling shows: a boost stretches one direction by r and shrinks the opposite one. So
// t ≥ r², written as (t + 1, t − 1, 2r), has a false ray that misses the cone by 1/r² and owes its gain to an entry of
// 1/r. In general a residual ρ lets a ray on the boundary turn by √ρ, and a proof must keep its gain through that.

import type { Blocks, Problem } from "../problem/problem.js";
import { isOrthant, positionIn, sharedWithinCones } from "../problem/problem.js";
import { congruentBy } from "../problem/units.js";
import { indefiniteness } from "./definiteness.js";
import { upperPart } from "./exact-sums.js";
import { farkasMargin } from "./linear-program.js";
import { exactImage, exactSlack, RayForm } from "./ray-form.js";
import type { Sum } from "./sums.js";
import { combination, innerProduct, sumOfProducts } from "./sums.js";

/** The largest defect of a proof. */
const CERTIFIED = 1e-8;
/** The largest flaw of a proof. Double precision could hardly state a solution that cancels more. */
const FLAWLESS = 1e-12;
/** A gain this small beside its terms may be the rounding of the data, as it is in 0.1 + 0.2 > 0.3. */
const LEAST_MARGIN = 1e-13;
/** The turn that a proof must bear, in multiples of √ρ. */
const TURN = 10;
/** An iterate is a ray plus a bounded rest. Parts below each of these shares of the largest are taken for rest in turn. */
const CUTS = [0, 1e-15, 1e-13, 1e-11, 1e-9, 1e-7, 1e-5, 1e-3];
/** Cutting or cleaning seldom mends a defect above this. */
export const HOPELESS = 1e-2;
/** Products of a few numbers between this and its reciprocal neither underflow nor overflow. */
const TINY = 1e-70;

/** What a ray shows. */
interface Evidence {
  readonly defect: number;
  readonly isProof: boolean;
}

const NOTHING: Evidence = { defect: Infinity, isProof: false };

function largestOf(parts: readonly Float64Array[]): number {
  return parts.reduce((all, part) => part.reduce((most, entry) => Math.max(most, Math.abs(entry)), all), 0);
}

function isMeasurable({ b, entries }: Problem): boolean {
  const isModerate = (entry: number): boolean => entry === 0 || (Math.abs(entry) > TINY && Math.abs(entry) < 1 / TINY);
  return b.every(isModerate) && entries.value.every(isModerate);
}

/** The power of 2 that is nearest to the largest entry. */
export function binaryScaleOf(parts: readonly Float64Array[]): number {
  return upperPart(largestOf(parts), 0x10_0000_0000_0000 + 1);
}

/** With its largest entry 1, and none so small that it would underflow. Zero and ∞ give NaN. */
function normalised(parts: Blocks, largest = largestOf(parts)): Blocks {
  return parts.map((part) => part.map((entry) => (Math.abs(entry / largest) < TINY ? 0 : entry / largest)));
}

function toTwelveBits(entry: number): number {
  return upperPart(entry, 0x200_0000_0000 + 1);
}

/** The first proof among the ray's cuts, or else what the ray itself shows. */
function strongest(ray: Blocks, cutAt: (share: number) => Blocks, examine: (ray: Blocks) => Evidence): Evidence {
  const own = examine(ray);
  if (own.isProof || !(own.defect <= HOPELESS)) return own;
  for (const cut of CUTS.map(cutAt)) {
    // Where the true ray has simple ratios, fewer digits hit it exactly.
    for (const round of [Number, Math.fround, toTwelveBits]) {
      const evidence = examine(cut.map((part) => part.map((entry) => round(entry))));
      if (evidence.isProof) return evidence;
    }
  }
  return own;
}

/** A ray's gain, and what it lacks to be a ray. All but the first two are costly, and asked for only if those pass. */
interface Measures {
  readonly gain: Sum;
  readonly residual: number;
  relativeResidual(): number;
  /** The part of the gain that a turn of the ray might take. */
  atRisk(): number;
}

function evidenceOf({ gain, residual, relativeResidual, atRisk }: Measures): Evidence {
  if (!(gain.value > LEAST_MARGIN * gain.size)) return NOTHING;
  const defect = residual / gain.value;
  const isProof =
    defect <= CERTIFIED && relativeResidual() * gain.size <= FLAWLESS * gain.value && atRisk() < gain.value;
  return { defect, isProof };
}

/** How much of each entry of a ray is in doubt, given its residual and its matrix. An orthant has nowhere to turn. */
function inDoubt(problem: Problem, ray: Blocks, matrix: Blocks, residual: number): Blocks {
  const isCurved = matrix.some((own, at) => !isOrthant(problem, at) && own.some(Boolean));
  const turn = isCurved ? TURN * Math.sqrt(residual * largestOf(ray)) : 0;
  return ray.map((own) => own.map((entry) => Math.min(Math.abs(entry), turn)));
}

/** How far a matrix is from the cone, over these sizes of its diagonal. */
function relativeIndefiniteness(problem: Problem, matrix: Blocks, sizes: Float64Array[]): number {
  // An index with nothing on its diagonal must have nothing beside it either.
  const indices = sharedWithinCones(problem, sizes).map((own) => own.map((size) => Math.sqrt(size || TINY)));
  return indefiniteness(congruentBy({ indices }, matrix, -1), problem);
}

function diagonalOf({ blocks }: Problem, X: Blocks): Float64Array[] {
  return blocks.map((size, at) =>
    Float64Array.from({ length: Math.abs(size) }, (_, i) => X[at][positionIn(size, i, i)]),
  );
}

/** The worst error of −A*(y) in the cone, over its terms. Beside an empty diagonal, each entry has its own terms. */
function relativeSlack(problem: Problem, y: Float64Array, slack: Blocks): number {
  const magnitudes = { ...problem, entries: { ...problem.entries, value: problem.entries.value.map(Math.abs) } };
  const terms = combination(magnitudes, y.map(Math.abs));
  const sizes = diagonalOf(problem, terms);
  const indices = sharedWithinCones(problem, sizes).map((own) => own.map(Math.sign));
  const inner = congruentBy({ indices }, slack, 1);
  const beside = slack.map((own, at) => own.map((entry, i) => (entry === inner[at][i] ? 0 : entry / terms[at][i])));
  return Math.max(largestOf(beside), relativeIndefiniteness(problem, inner, sizes));
}

/** What y, with its remainder, shows in this form. */
export function examineY(form: RayForm, y: Float64Array, ...remainder: Float64Array[]): Evidence {
  const { stated, problem } = form;
  const sizes = problem.b.map(Math.abs);
  const gain = { value: sumOfProducts(problem.b, y), size: sumOfProducts(sizes, y.map(Math.abs)) };
  if (!(gain.value > 0)) return NOTHING;
  if (stated.statement && !(farkasMargin(stated.statement, form.toStatedY(y)) > LEAST_MARGIN)) return NOTHING;
  const slack = exactSlack(problem, [y, ...remainder]);
  const residual = indefiniteness(slack, problem, Number.EPSILON);
  return evidenceOf({
    gain,
    residual,
    relativeResidual: () => relativeSlack(problem, y, slack),
    atRisk: () => sumOfProducts(sizes, inDoubt(problem, [y], slack, residual)[0]),
  });
}

/** What y shows about the existence of a feasible X. */
export function againstPrimal(stated: Problem, ray: Float64Array, remainder?: Float64Array): Evidence {
  if (!isMeasurable(stated)) return NOTHING;
  const form = new RayForm(stated);
  if (remainder) {
    const terms = [ray, remainder].map((y) => form.fromStatedY(y));
    const [y, rest] = normalised(terms, binaryScaleOf(terms));
    return examineY(form, y, rest);
  }
  const [whole] = normalised([form.fromStatedY(normalised([ray])[0])]);
  const cutAt = (share: number): Blocks => [whole.map((entry) => (Math.abs(entry) > share ? entry : 0))];
  return strongest([whole], cutAt, ([y]) => examineY(form, y));
}

/** For each constraint, the most that its terms could be at an X with this diagonal. */
function termsOfImage({ b, entries }: Problem, diagonal: Float64Array[]): Float64Array {
  const { starts, block, row, column, value } = entries;
  const roots = diagonal.map((own) => own.map((entry) => Math.sqrt(entry || TINY)));
  return b.map((_, i) => {
    let size = 0;
    for (let e = starts[i + 1]; e < starts[i + 2]; e++)
      size +=
        (row[e] === column[e] ? 1 : 2) * Math.abs(value[e]) * roots[block[e]][row[e]] * roots[block[e]][column[e]];
    return size;
  });
}

/** What X, with its remainder, shows in this form. */
export function examineX({ problem }: RayForm, X: Blocks, ...remainder: Blocks[]): Evidence {
  const { value, size } = innerProduct(problem, 0, X);
  if (!(value < 0)) return NOTHING;
  const image = exactImage(problem, [X, ...remainder]);
  const residual = Math.sqrt(sumOfProducts(image, image)) + indefiniteness(X, problem, Number.EPSILON);
  return evidenceOf({
    gain: { value: -value, size },
    residual,
    relativeResidual() {
      const diagonal = diagonalOf(problem, X).map((own) => own.map(Math.abs));
      const sizes = termsOfImage(problem, sharedWithinCones(problem, diagonal));
      const ofImage = largestOf([image.map((entry, i) => entry && entry / sizes[i])]);
      return Math.max(ofImage, relativeIndefiniteness(problem, X, diagonal));
    },
    atRisk: () => innerProduct(problem, 0, inDoubt(problem, X, X, residual)).size,
  });
}

/** What X shows about the existence of a feasible (y, S). */
export function againstDual(stated: Problem, ray: Blocks, remainder?: Blocks): Evidence {
  if (!isMeasurable(stated)) return NOTHING;
  const form = new RayForm(stated);
  if (remainder) {
    const terms = [ray, remainder].map((X) => form.fromStatedX(X));
    const [X, rest] = terms.map((term) => normalised(term, binaryScaleOf(terms.flat())));
    return examineX(form, X, rest);
  }
  const whole = normalised(form.fromStatedX(normalised(ray)));
  const cutAt = (share: number): Blocks => {
    const kept = diagonalOf(stated, whole).map((own) => own.map((entry) => Number(entry > share)));
    return congruentBy({ indices: sharedWithinCones(stated, kept) }, whole, 1);
  };
  return strongest(whole, cutAt, (X) => examineX(form, X));
}

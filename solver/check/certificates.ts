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
//
// More digits can state a larger solution, and one that cancels more. So a proof for a wide run must be finer in both.

import { toOneBit, upperPart } from "../digits/exact-sums.js";
import type { Blocks, Problem } from "../problem/problem.js";
import { isOrthant, positionIn, sharedWithinCones } from "../problem/problem.js";
import { congruentBy } from "../problem/units.js";
import { indefiniteness } from "./definiteness.js";
import { farkasMargin } from "./linear-program.js";
import { byWord, roundoffOf, widened, widthOf } from "./precision.js";
import { RayForm } from "./ray-form.js";
import type { Sum } from "./sums.js";
import { combination, exactImage, exactMultiple, exactSlack, innerProduct, sumOfProducts } from "./sums.js";

/** The largest defect of a proof in double. It takes half of the digits of any precision. */
const CERTIFIED = 1e-8;
/** The largest flaw of a proof in double, which could hardly state a solution that cancels more. It follows the roundoff. */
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
  return toOneBit(largestOf(parts));
}

/** With its largest entry 1, and none so small that it would underflow. Zero and ∞ give NaN. */
function normalised(parts: Blocks, largest = largestOf(parts)): Blocks {
  return parts.map((part) => part.map((entry) => (Math.abs(entry / largest) < TINY ? 0 : entry / largest)));
}

function toTwelveBits(entry: number): number {
  return upperPart(entry, 0x200_0000_0000 + 1);
}

/** A kind of ray. A y is one block. */
interface Kind {
  /** In the form in which it is examined. */
  fromStated(ray: Blocks): Blocks;
  /** The map that drops what lies below this share in a ray whose largest entry is 1. */
  cutOf(ray: Blocks, share: number): (ray: Blocks) => Blocks;
  examine(ray: Blocks, ...remainder: Blocks[]): Evidence;
}

/** The first proof among the ray's cuts, or else what the ray itself shows. A cleaned ray is taken as it is. */
function strongest({ fromStated, cutOf, examine }: Kind, ray: Blocks, remainder?: Blocks): Evidence {
  /** By a power of 2, which rounds no word. */
  function inForm(...stated: Blocks[]): Blocks[] {
    const terms = stated.map((term) => byWord(term, fromStated));
    const scale = binaryScaleOf(terms.flat());
    return terms.map((term) => byWord(term, (word) => normalised(word, scale)));
  }
  if (remainder) return examine(...(inForm(ray, remainder) as [Blocks, Blocks]));
  const whole = normalised(fromStated(normalised(ray)));
  const wide = widthOf(ray) > 1 ? inForm(ray)[0] : undefined;
  const own = examine(wide ?? whole);
  if (own.isProof || !(own.defect <= HOPELESS)) return own;
  for (const share of CUTS) {
    const cut = cutOf(whole, share);
    const kept = cut(whole);
    // Where the true ray has simple ratios, fewer digits hit it exactly.
    const candidates = [Number, Math.fround, toTwelveBits].map(
      (round) => (): Blocks => kept.map((part) => part.map((entry) => round(entry))),
    );
    if (wide && share > 0) candidates.push(() => byWord(wide, cut));
    for (const candidate of candidates) {
      const evidence = examine(candidate());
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

function evidenceOf({ words }: RayForm, { gain, residual, relativeResidual, atRisk }: Measures): Evidence {
  if (!(gain.value > LEAST_MARGIN * gain.size)) return NOTHING;
  const defect = residual / gain.value;
  const finer = roundoffOf(words - 1);
  const isProof =
    defect <= CERTIFIED * Math.sqrt(finer) &&
    relativeResidual() * gain.size <= FLAWLESS * finer * gain.value &&
    atRisk() < gain.value;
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
  const roots = sharedWithinCones(problem, sizes).map((own) => own.map((size) => Math.sqrt(size || TINY)));
  const indices = widthOf(matrix) > 1 ? roots.map((own) => own.map(toOneBit)) : roots;
  return indefiniteness(
    byWord(matrix, (word) => congruentBy({ indices }, word, -1)),
    problem,
  );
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
  const inner = byWord(slack, (word) => congruentBy({ indices }, word, 1));
  const beside = slack.map((own, at) => own.map((entry, i) => (entry === inner[at][i] ? 0 : entry / terms[at][i])));
  return Math.max(largestOf(beside), relativeIndefiniteness(problem, inner, sizes));
}

/** What y, with its remainder, shows in this form. */
export function examineY(form: RayForm, y: Float64Array, ...remainder: Float64Array[]): Evidence {
  const { stated, problem } = form;
  const sizes = problem.b.map(Math.abs);
  const gain = { value: sumOfProducts(problem.b, y), size: sumOfProducts(sizes, y.map(Math.abs)) };
  if (!(gain.value > 0)) return NOTHING;
  if (
    stated.statement &&
    !(farkasMargin(stated.statement.precise ?? stated.statement, form.toStatedY(y)) > LEAST_MARGIN)
  )
    return NOTHING;
  const slack = exactSlack(problem, [widened(y, form.words), ...remainder]);
  const residual = indefiniteness(slack, problem, 2 * roundoffOf(form.words));
  return evidenceOf(form, {
    gain,
    residual,
    relativeResidual: () => relativeSlack(problem, y, slack),
    atRisk: () => sumOfProducts(sizes, inDoubt(problem, [y], slack, residual)[0]),
  });
}

/** What y shows about the existence of a feasible X. */
export function againstPrimal(stated: Problem, ray: Float64Array, remainder?: Float64Array): Evidence {
  if (!isMeasurable(stated)) return NOTHING;
  const form = new RayForm(stated, widthOf([ray]));
  const kind: Kind = {
    fromStated: ([y]) => [form.fromStatedY(y)],
    cutOf:
      ([whole], share) =>
      ([y]) => [y.map((entry, i) => (Math.abs(whole[i]) > share ? entry : 0))],
    examine: ([y], ...rest) => examineY(form, y, ...rest.flat()),
  };
  return strongest(kind, [ray], remainder && [remainder]);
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
export function examineX(form: RayForm, ray: Blocks, ...remainder: Blocks[]): Evidence {
  const { problem, words } = form;
  const { value, size } = innerProduct(problem, 0, ray);
  if (!(value < 0)) return NOTHING;
  // In double the remainder is within the doubt of an eigenvalue. With more words it is part of X.
  const terms = [ray, ...remainder];
  const X =
    words > 1
      ? ray.map((_, at) =>
          exactMultiple(
            1,
            terms.map((term) => term[at]),
            words,
          ),
        )
      : ray;
  const image = exactImage(problem, words > 1 ? [X] : terms);
  const residual = Math.sqrt(sumOfProducts(image, image)) + indefiniteness(X, problem, 2 * roundoffOf(words));
  return evidenceOf(form, {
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
  const form = new RayForm(stated, widthOf(ray));
  const kind: Kind = {
    fromStated: (X) => form.fromStatedX(X),
    cutOf(whole, share) {
      const kept = diagonalOf(stated, whole).map((own) => own.map((entry) => Number(entry > share)));
      return (X) => congruentBy({ indices: sharedWithinCones(stated, kept) }, X, 1);
    },
    examine: (X, ...rest) => examineX(form, X, ...rest),
  };
  return strongest(kind, ray, remainder);
}

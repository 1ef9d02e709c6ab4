// Certificates of infeasibility: a y with bᵀy > 0 and A*(y) ⪯ 0, or an X ⪰ 0 with A(X) = 0 and ⟨C,X⟩ < 0. One that holds
// only nearly proves less: that every feasible point is huge. So a ray has two measures, neither of which depends on
// the author's units.
//
//   defect η   a feasible point is 1/η times larger than the problem's natural units suggest
//   flaw φ     at a feasible point, terms 1/φ times larger than the right-hand side must cancel
//
// A large solution can have a small defect, and a drifting iterate a small flaw. A proof needs both. Where the
// infeasibility is narrow, the rounding of the ray is already too great a flaw, so a ray may bring a remainder.

import { changedBlocks, FROM_LIGHT_CONE, TO_LIGHT_CONE } from "../problem/light-cones.js";
import type { Blocks, Problem } from "../problem/problem.js";
import { positionIn, sharedWithinCones } from "../problem/problem.js";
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

function evidenceOf(gain: Sum, residual: number, relativeResidual: () => number): Evidence {
  if (!(gain.value > LEAST_MARGIN * gain.size)) return NOTHING;
  const defect = residual / gain.value;
  return { defect, isProof: defect <= CERTIFIED && relativeResidual() * gain.size <= FLAWLESS * gain.value };
}

/** Sizes for the indices of each block. The rest of a light cone has the geometric mean of those of p and q. */
function withinCones({ problem, axes }: RayForm, sizes: Float64Array[]): Float64Array[] {
  return sharedWithinCones(problem, sizes).map((shared, at) => {
    const [p, q] = sizes[at];
    return axes[at] ? sizes[at].slice().fill(Math.sqrt(p) * Math.sqrt(q), 2) : shared;
  });
}

/** How far a matrix in light-cone coordinates is from the cone, over these sizes of its diagonal. */
function relativeIndefiniteness(form: RayForm, light: Blocks, sizes: Float64Array[]): number {
  // An index with nothing on its diagonal must have nothing beside it either.
  const raised = sizes.map((own) => own.map((size) => Math.abs(size) || TINY));
  const indices = withinCones(form, raised).map((own) => own.map(Math.sqrt));
  return indefiniteness(changedBlocks(congruentBy({ indices }, light, -1), form.axes, FROM_LIGHT_CONE), form.problem);
}

function diagonalOf({ blocks }: Problem, X: Blocks): Float64Array[] {
  return blocks.map((size, at) =>
    Float64Array.from({ length: Math.abs(size) }, (_, i) => X[at][positionIn(size, i, i)]),
  );
}

/** The worst error of −A*(y) in the cone, over its terms. Beside an empty diagonal, each entry has its own terms. */
function relativeSlack(form: RayForm, y: Float64Array, remainder: Float64Array[]): number {
  const { light } = form;
  const slack = exactSlack(light, [y, ...remainder]);
  const magnitudes = { ...light, entries: { ...light.entries, value: light.entries.value.map(Math.abs) } };
  const terms = combination(magnitudes, y.map(Math.abs));
  const sizes = diagonalOf(light, terms);
  const inner = congruentBy(
    {
      indices: withinCones(
        form,
        sizes.map((own) => own.map(Math.sign)),
      ),
    },
    slack,
    1,
  );
  const beside = slack.map((own, at) => own.map((entry, i) => (entry === inner[at][i] ? 0 : entry / terms[at][i])));
  return Math.max(largestOf(beside), relativeIndefiniteness(form, inner, sizes));
}

/** What y, with its remainder, shows in this form. */
export function examineY(form: RayForm, y: Float64Array, ...remainder: Float64Array[]): Evidence {
  const { stated, problem } = form;
  const gain = { value: sumOfProducts(problem.b, y), size: sumOfProducts(problem.b.map(Math.abs), y.map(Math.abs)) };
  if (!(gain.value > 0)) return NOTHING;
  if (stated.statement && !(farkasMargin(stated.statement, form.toStatedY(y)) > LEAST_MARGIN)) return NOTHING;
  return evidenceOf(gain, indefiniteness(exactSlack(problem, [y]), problem, Number.EPSILON), () =>
    relativeSlack(form, y, remainder),
  );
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
export function examineX(form: RayForm, X: Blocks, ...remainder: Blocks[]): Evidence {
  const { problem, axes } = form;
  const { value, size } = innerProduct(problem, 0, X);
  if (!(value < 0)) return NOTHING;
  const image = exactImage(problem, [X]);
  const residual = Math.sqrt(sumOfProducts(image, image)) + indefiniteness(X, problem, Number.EPSILON);
  return evidenceOf({ value: -value, size }, residual, () => {
    const [light, rest] = [X, ...remainder].map((term) => changedBlocks(term, axes, TO_LIGHT_CONE));
    const whole = rest ? light.map((own, at) => own.map((entry, i) => entry + rest[at][i])) : light;
    const diagonal = diagonalOf(problem, whole).map((own) => own.map(Math.abs));
    const sizes = termsOfImage(form.light, withinCones(form, diagonal));
    return Math.max(
      largestOf([exactImage(problem, [X, ...remainder]).map((entry, i) => entry && entry / sizes[i])]),
      relativeIndefiniteness(form, whole, diagonal),
    );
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
    const light = changedBlocks(whole, form.axes, TO_LIGHT_CONE);
    const kept = diagonalOf(stated, light).map((own) => own.map((entry) => Number(entry > share)));
    return changedBlocks(congruentBy({ indices: withinCones(form, kept) }, light, 1), form.axes, FROM_LIGHT_CONE);
  };
  return strongest(whole, cutAt, (X) => examineX(form, X));
}

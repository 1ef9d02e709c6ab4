// Certificates of infeasibility: a y with bᵀy > 0 and A*(y) ⪯ 0, or an X ⪰ 0 with A(X) = 0 and ⟨C,X⟩ < 0. One that holds
// only nearly proves less: that every feasible point is huge. So a ray has two measures, neither of which depends on
// the author's units.
//
//   defect η   a feasible point is 1/η times larger than the problem's natural units suggest
//   flaw φ     at a feasible point, terms 1/φ times larger than the right-hand side must cancel
//
// A large solution can have a small defect, and a drifting iterate a small flaw. A proof needs both.

import type { Blocks, Problem } from "../problem/problem.js";
import { positionIn, sharedWithinCones } from "../problem/problem.js";
import { congruentBy, inUnits, unitsOf } from "../problem/units.js";
import { indefiniteness } from "./definiteness.js";
import { ExactSums, upperPart } from "./exact-sums.js";
import { farkasMargin } from "./linear-program.js";
import type { Sum } from "./sums.js";
import { innerProduct, sumOfProducts } from "./sums.js";

/** The largest defect of a proof. */
const CERTIFIED = 1e-8;
/** The largest flaw of a proof. Double precision could hardly state a solution that cancels more. */
const FLAWLESS = 1e-12;
/** A gain this small beside its terms may be the rounding of the data, as it is in 0.1 + 0.2 > 0.3. */
const LEAST_MARGIN = 1e-13;
/** An iterate is a ray plus a bounded rest. Parts below each of these shares of the largest are taken for rest in turn. */
const CUTS = [0, 1e-15, 1e-13, 1e-11, 1e-9, 1e-7, 1e-5, 1e-3];
/** Cutting seldom mends a defect above this. */
const HOPELESS = 1e-2;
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

/** With its largest entry 1, and none so small that it would underflow. Zero and ∞ give NaN. */
function normalised(parts: Blocks): Blocks {
  const largest = largestOf(parts);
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

/** −A*(y), and for each index the size of the terms on its diagonal. */
function slackOf({ blocks, entries }: Problem, y: Float64Array): { slack: Blocks; sizes: Float64Array[] } {
  const { starts, block, row, column, value } = entries;
  const sums = blocks.map((size) => new ExactSums(size < 0 ? -size : size * size));
  const sizes = blocks.map((size) => new Float64Array(Math.abs(size)));
  for (const [i, weight] of y.entries()) {
    for (let e = starts[i + 1]; e < starts[i + 2]; e++) {
      const size = blocks[block[e]];
      sums[block[e]].add(positionIn(size, row[e], column[e]), -weight, value[e]);
      if (row[e] === column[e]) sizes[block[e]][row[e]] += Math.abs(weight * value[e]);
      else sums[block[e]].add(positionIn(size, column[e], row[e]), -weight, value[e]);
    }
  }
  return { slack: sums.map((own) => own.values()), sizes };
}

/** What y shows about the existence of a feasible X. */
export function againstPrimal(stated: Problem, ray: Float64Array): Evidence {
  if (!isMeasurable(stated)) return NOTHING;
  const units = unitsOf(stated);
  const problem = inUnits(stated, units);
  const [whole] = normalised([normalised([ray])[0].map((entry, i) => entry * units.matrices[i + 1])]);
  const cutAt = (share: number): Blocks => [whole.map((entry) => (Math.abs(entry) > share ? entry : 0))];
  return strongest([whole], cutAt, ([y]) => {
    const gain = { value: sumOfProducts(problem.b, y), size: sumOfProducts(problem.b.map(Math.abs), y.map(Math.abs)) };
    if (!(gain.value > 0)) return NOTHING;
    const inOwnTerms = y.map((entry, i) => entry / units.matrices[i + 1]);
    if (stated.statement && !(farkasMargin(stated.statement, inOwnTerms) > LEAST_MARGIN)) return NOTHING;
    const { slack, sizes } = slackOf(problem, y);
    // An index with nothing on its diagonal must have nothing beside it either.
    const indices = sharedWithinCones(problem, sizes).map((own) => own.map((size) => Math.sqrt(size || TINY)));
    return evidenceOf(gain, indefiniteness(slack, problem, Number.EPSILON), () =>
      indefiniteness(congruentBy({ indices }, slack, -1), problem),
    );
  });
}

/** A(X), and for each constraint the most that its terms could be at this diagonal of X. */
function imageOf({ blocks, b, entries }: Problem, X: Blocks, roots: Float64Array[]): [Float64Array, Float64Array] {
  const { starts, block, row, column, value } = entries;
  const [sums, sizes] = [new ExactSums(b.length), new Float64Array(b.length)];
  for (let i = 0; i < b.length; i++) {
    for (let e = starts[i + 1]; e < starts[i + 2]; e++) {
      const entry = (row[e] === column[e] ? 1 : 2) * value[e];
      sums.add(i, entry, X[block[e]][positionIn(blocks[block[e]], row[e], column[e])]);
      sizes[i] += Math.abs(entry) * roots[block[e]][row[e]] * roots[block[e]][column[e]];
    }
  }
  return [sums.values(), sizes];
}

/** What X shows about the existence of a feasible (y, S). */
export function againstDual(stated: Problem, ray: Blocks): Evidence {
  if (!isMeasurable(stated)) return NOTHING;
  const units = unitsOf(stated);
  const problem = inUnits(stated, units);
  const { blocks } = problem;
  const diagonalOf = (X: Blocks): Float64Array[] =>
    sharedWithinCones(
      problem,
      units.indices.map((own, at) => own.map((_, i) => X[at][positionIn(blocks[at], i, i)])),
    );
  const whole = normalised(congruentBy(units, normalised(ray), -1));
  const cutAt = (share: number): Blocks =>
    congruentBy({ indices: diagonalOf(whole).map((own) => own.map((entry) => Number(entry > share))) }, whole, 1);
  return strongest([...whole], cutAt, (X) => {
    const { value, size } = innerProduct(problem, 0, X);
    if (!(value < 0)) return NOTHING;
    const indices = diagonalOf(X).map((own) => own.map((entry) => Math.sqrt(Math.abs(entry) || TINY)));
    const [image, sizes] = imageOf(problem, X, indices);
    const residual = Math.sqrt(sumOfProducts(image, image)) + indefiniteness(X, problem, Number.EPSILON);
    return evidenceOf({ value: -value, size }, residual, () =>
      Math.max(
        largestOf([image.map((entry, i) => entry && entry / sizes[i])]),
        indefiniteness(congruentBy({ indices }, X, -1), problem),
      ),
    );
  });
}

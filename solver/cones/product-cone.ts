import { sumOf } from "../linalg/arrays.js";
import type { BlockKinds } from "../problem/problem.js";
import { orderOf } from "../problem/problem.js";
import type { Cone, Place } from "./cone.js";
import { NonnegativeCone } from "./nonnegative.js";
import { SecondOrderCones } from "./second-order.js";
import { SemidefiniteCone } from "./semidefinite.js";

/** The cone of a whole problem: its dense blocks, its second-order cones, then all diagonal and 1 by 1 blocks as one orthant. */
export class ProductCone {
  readonly dense: Cone[] = [];
  readonly secondOrder?: SecondOrderCones;
  /** Whether matrices multiply freely, so that a product may be a factor. Else see `BlockMatrix.times`. */
  readonly isAssociative: boolean;
  /** It may be empty. */
  readonly diagonal: Cone;
  /** The factors that are not empty, in the order of their storage. */
  readonly parts: Cone[];
  /** Where each of the problem's blocks went. */
  readonly places: Place[] = [];
  /** The total order n, with every copy of a repeated block. */
  readonly order: number;
  /** How many eigenvalues a spectrum lists: those of a repeated block once. */
  readonly rank: number;
  /** How many eigenvalues each listed one stands for; absent if no block is repeated. */
  readonly multiplicities?: Float64Array;
  /** The factors, with the orthant cut into its blocks if any is repeated. */
  readonly segments: readonly Place[];
  /** How many numbers one matrix takes, whole and as a packed triangle. */
  readonly length: number;
  readonly packedLength: number;

  /** A block of size −k is diagonal. */
  constructor(blocks: readonly number[], kinds: BlockKinds = {}) {
    const { repeats, secondOrder = [] } = kinds;
    let [offset, first] = [0, 0];
    for (const [index, size] of blocks.entries()) {
      if (size <= 1) continue;
      const cone = new SemidefiniteCone(size, offset, first);
      this.dense.push(cone);
      this.places[index] = cone;
      [offset, first] = [offset + cone.length, first + size];
    }
    const vectors = [...blocks.keys()].filter((index) => secondOrder[index]);
    for (const [lorentz, index] of vectors.entries())
      this.places[index] = { size: 2, offset: offset + 2 * lorentz, stride: 0, first: first + 2 * lorentz, lorentz };
    if (vectors.length > 0) {
      this.secondOrder = new SecondOrderCones(
        vectors.map((index) => -blocks[index]),
        offset,
        first,
      );
      [offset, first] = [offset + this.secondOrder.length, first + this.secondOrder.size];
    }
    let count = 0;
    for (const [index, size] of blocks.entries()) {
      if (size > 1 || secondOrder[index]) continue;
      this.places[index] = { size: Math.abs(size), offset: offset + count, stride: 0, first: first + count };
      count += Math.abs(size);
    }
    this.diagonal = new NonnegativeCone(count, offset, first);
    this.parts = [...this.dense, this.secondOrder ?? [], count > 0 ? this.diagonal : []].flat();
    this.isAssociative = this.parts.every((part) => !part.dropsPartOf);
    this.order = orderOf(blocks, kinds);
    this.rank = first + count;
    this.multiplicities = repeats && new Float64Array(this.rank);
    for (const [index, place] of this.places.entries())
      this.multiplicities?.fill(repeats?.[index] ?? 1, place.first, place.first + place.size);
    this.segments = repeats
      ? [...this.dense, ...this.places.filter(({ size, stride }) => size > 0 && !stride)]
      : this.parts;
    this.length = offset + count;
    this.packedLength = this.parts.reduce((total, part) => total + part.packedLength, 0);
  }

  /** The segments as a problem's block sizes. */
  get sizes(): number[] {
    return this.segments.map(({ size, stride }) => (stride ? size : -size));
  }

  /** How many copies the block at this place stands for. */
  repeatsOf({ first }: Place): number {
    return this.multiplicities?.[first] ?? 1;
  }

  /** Whether all matrices are diagonal, as in a linear program. */
  get isPolyhedral(): boolean {
    return this.dense.length === 0 && !this.secondOrder;
  }

  /** Σ term(v_i, i) over a whole spectrum. */
  sum(spectrum: Float64Array, term: (value: number, i: number) => number): number {
    const { multiplicities } = this;
    if (!multiplicities) return sumOf(spectrum, term);
    let total = 0;
    for (let i = 0; i < spectrum.length; i++) total += multiplicities[i] * term(spectrum[i], i);
    return total;
  }

  /** Each segment's share of a spectrum, as views. */
  split(spectrum: Float64Array): Float64Array[] {
    return this.segments.map(({ first, size }) => spectrum.subarray(first, first + size));
  }
}

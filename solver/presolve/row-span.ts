// Which rows lie in the span of some others. A random x that those others map to 0 tells it for all rows at once,
// because each row maps x to about its distance from the span. So the work does not grow with the number that do.

import { scoped } from "../linalg/heap.js";
import type { SparseColumns } from "../linalg/sparse/columns.js";
import { gramFactoriser } from "../linalg/sparse/gram.js";
import type { LinearSolver } from "../linalg/square-systems.js";
import { entrywise, plus } from "../linalg/vector.js";

/** A squared sine below this, between a row and the span of those before it, keeps the row out of the basis. */
const SUSPECT = 1e-10;
/** Up to this, it may still be the rounding of a long combination. */
const DOUBTFUL = 1e-4;
/** A row is in the span if a combination reproduces it to this relative error. */
const EXACT = 1e-12;
/** Added in turn to the Gram matrix's diagonal of ones, until rounding lets it be factored. */
const SHIFTS = [1e-15, 1e-14, 1e-13, 1e-11];
/** All of this many probes fall a hundred times short of a length about once in 1e8 rows. */
const PROBES = 4;
/** Rounds of iterative refinement. */
export const ROUNDS = 3;

/** Numbers between −1 and 1 with no pattern, the same on every machine (a xorshift generator). */
export function noise(length: number, seed: number): Float64Array {
  const values = new Float64Array(length);
  for (let i = 0, bits = (0x9e3779b9 * (seed + 1)) | 0; i < length; i++) {
    bits ^= bits << 13;
    bits ^= bits >>> 17;
    bits ^= bits << 5;
    values[i] = bits / 0x8000_0000;
  }
  return values;
}

/** The span of some independent rows of a matrix A, whose rows have length 1. */
class RowSpan {
  constructor(
    private readonly matrix: SparseColumns,
    readonly basis: readonly number[],
    private readonly ofGram: LinearSolver,
  ) {}

  /** Those of the rows that lie in it. */
  spanned(rows: readonly number[]): number[] {
    const zeros = new Float64Array(this.matrix.pattern.height);
    const distances = this.probed((seed) => this.fitted(zeros, noise(this.matrix.count, seed)));
    const lengths = this.combinedSizes(zeros.map(() => 1));
    return rows.filter((row) => distances[row] <= EXACT * (1 + lengths[row]));
  }

  /** The weights of the basis's rows whose sum is nearest to a vector. */
  nearest(vector: Float64Array): Float64Array {
    return this.solve(this.matrix.times(vector));
  }

  /** How far each row misses b, beside its rounding, at a solution of the basis's rows of Ax = b. */
  mismatches(b: Float64Array): Float64Array {
    const x = this.fitted(b, new Float64Array(this.matrix.count));
    const terms = plus(
      this.probed((seed) => entrywise(x, noise(x.length, seed))),
      b.map(Math.abs),
    );
    const sizes = plus(terms, this.combinedSizes(terms));
    return this.matrix.times(x).map((side, row) => Math.abs(side - b[row]) / sizes[row]);
  }

  /** For each row, about the length of its combination of the basis, with these weights. */
  private combinedSizes(weights: Float64Array): Float64Array {
    return this.probed((seed) =>
      this.matrix.transposedTimes(this.solve(entrywise(weights, noise(weights.length, seed)))),
    );
  }

  /** The largest |Ax| of a few x, row by row. */
  private probed(xOf: (seed: number) => Float64Array): Float64Array {
    const largest = new Float64Array(this.matrix.pattern.height);
    for (let seed = 0; seed < PROBES; seed++) {
      const image = this.matrix.times(xOf(seed));
      for (let row = 0; row < image.length; row++) largest[row] = Math.max(largest[row], Math.abs(image[row]));
    }
    return largest;
  }

  /** The nearest point that solves the basis's rows of Ax = b. */
  private fitted(b: Float64Array, from: Float64Array): Float64Array {
    let x = from;
    for (let round = 0; round < ROUNDS; round++)
      x = plus(x, this.matrix.transposedTimes(this.solve(plus(b, this.matrix.times(x), -1))));
    return x;
  }

  /** The solution of the basis's Gram system, with zeros for the other rows. */
  solve(rightSide: Float64Array): Float64Array {
    const { basis } = this;
    const [own, whole] = [new Float64Array(basis.length), new Float64Array(rightSide.length)];
    for (let k = 0; k < basis.length; k++) own[k] = rightSide[basis[k]];
    const solution = this.ofGram(own);
    for (let k = 0; k < basis.length; k++) whole[basis[k]] = solution[k];
    return whole;
  }
}

/**
 * The span of those of these ascending rows that add something to the ones eliminated before them. Undefined if their
 * Gram matrix is too costly to factor, or if no row of the matrix is left to lie in it.
 */
export function spanOf(matrix: SparseColumns, rows: readonly number[], room: number): RowSpan | undefined {
  const factoriserOf = (own: readonly number[]): ReturnType<typeof gramFactoriser> =>
    own.length > 0 ? gramFactoriser(matrix.withRows(own), room) : undefined;
  const factor = factoriserOf(rows);
  for (const shift of factor ? SHIFTS : []) {
    const pivotsAt = (own: number): Float64Array | undefined => scoped(() => factor?.(() => own)?.pivots());
    const pivots = pivotsAt(shift);
    if (!pivots) continue;
    // A dependent row's pivot is the shift times the squared length of its combination, so it grows with the shift.
    const least = SUSPECT + 10 * rows.length * shift;
    const raised = (pivots.some((pivot) => pivot > least && pivot < DOUBTFUL) && pivotsAt(1000 * shift)) || pivots;
    const basis = rows.filter((_, k) => pivots[k] > Math.max(least, raised[k] / 30));
    if (basis.length === matrix.pattern.height) return undefined;
    const ofBasis = (basis.length === rows.length ? factor : factoriserOf(basis))?.(() => shift);
    if (ofBasis) return new RowSpan(matrix, basis, ofBasis.solve);
  }
  return undefined;
}

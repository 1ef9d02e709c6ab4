// Block matrices with chosen eigenvalues, in the data's arithmetic, whose order never changes.
import {
  addMultiple,
  datumAt,
  inner,
  mapped,
  negative,
  product,
  ratio,
  root,
  setDatum,
  sum,
} from "../../solver/digits/data-arithmetic.js";
import { byWords, type Real } from "../../solver/digits/words.js";
import { type Blocks, zeroBlocks } from "../../solver/problem/problem.js";
import type { Random } from "./random.js";

/** Orthonormal vectors for each dense block; none for a diagonal one. */
export type Basis = Float64Array[][];

/** x + a y */
export function plusMultiple(x: Float64Array, y: Float64Array, a: Real): Float64Array {
  return addMultiple(
    byWords(x, (word) => word.slice()),
    a,
    y,
  );
}

/** What is left of a vector beside some orthonormal ones. Gram–Schmidt needs a second pass to be orthogonal to rounding. */
export function orthogonalPart(vector: Float64Array, others: readonly Float64Array[]): Float64Array {
  return [...others, ...others].reduce(
    (rest, other) => plusMultiple(rest, other, negative(inner(rest, other))),
    vector,
  );
}

/** A uniformly random orthonormal basis for each block; a diagonal block gets no vectors. */
export function randomBasis(sizes: readonly number[], random: Random): Basis {
  return sizes.map((size) => {
    const vectors: Float64Array[] = [];
    while (vectors.length < size) {
      const rest = orthogonalPart(random.normals(size), vectors);
      const scale = ratio(1, root(inner(rest, rest)));
      vectors.push(mapped(rest, (entry) => product(scale, entry)));
    }
    return vectors;
  });
}

/** Adds weight · (abᵀ + baᵀ)/2 to a dense block. */
export function addOuter(block: Float64Array, a: Float64Array, b: Float64Array, weight: Real): void {
  const n = a.length;
  for (let j = 0; j < n; j++) {
    for (let i = j; i < n; i++) {
      const outer = sum(product(datumAt(a, i), datumAt(b, j)), product(datumAt(b, i), datumAt(a, j)));
      const entry = sum(datumAt(block, i + j * n), product(0.5, product(weight, outer)));
      setDatum(block, i + j * n, entry);
      setDatum(block, j + i * n, entry);
    }
  }
}

/** Q diag(values) Qᵀ, or diag(values) without a basis. */
export function withSpectrum(sizes: readonly number[], values: Float64Array, basis?: Basis): Blocks {
  const blocks = zeroBlocks(sizes);
  let first = 0;
  for (const [index, size] of sizes.entries()) {
    for (let k = 0; k < Math.abs(size); k++, first++) {
      if (size > 0 && basis) addOuter(blocks[index], basis[index][k], basis[index][k], datumAt(values, first));
      else setDatum(blocks[index], size < 0 ? k : k * (size + 1), datumAt(values, first));
    }
  }
  return blocks;
}

/** The trace inner product ⟨A,B⟩. */
export function blockDot(A: Blocks, B: Blocks): Real {
  return A.reduce<Real>((total, block, index) => sum(total, inner(block, B[index])), 0);
}

/** A + factor · B */
export function blockPlus(A: Blocks, B: Blocks, factor: Real = 1): Blocks {
  return A.map((block, index) => plusMultiple(block, B[index], factor));
}

// Products of three factors on second-order cones. The off-diagonal entries multiply as in a Clifford algebra, where the
// vector part of uzv is u(z·v) + v(u·z) − z(u·v). Every array here is the cones' own share of a matrix.

import { square } from "../linalg/elementary.js";
import { refuse } from "./refusals.js";
import type { SecondOrderCones } from "./second-order.js";

/** Relative differences up to this are taken for rounding. */
export const ROUNDING = 1e-12;
/** The squared area between G's two vectors is known to about this share of G's size to the fourth. */
const ROUNDING_OF_AREA = 1e-10;

/** out = G Sym[Z] Gᵀ, or with Gᵀ for G. G must be symmetric, triangular or a rotation; `out` may be Z. */
export function congruence(
  cones: SecondOrderCones,
  G: Float64Array,
  isTransposed: boolean,
  Z: Float64Array,
  out: Float64Array,
): void {
  const { count, tails, mirror } = cones;
  const [upper, lower] = isTransposed ? [mirror, 0] : [0, mirror];
  for (let c = 0, i = 0; c < count; c++, i += 2) {
    const a = G[i];
    const d = G[i + 1];
    let uu = 0;
    let uv = 0;
    let vv = 0;
    let uz = 0;
    let vz = 0;
    for (let t = tails[c]; t < tails[c + 1]; t++) {
      const z = (Z[t] + Z[t + mirror]) / 2;
      uu += G[t + upper] * G[t + upper];
      uv += G[t + upper] * G[t + lower];
      vv += G[t + lower] * G[t + lower];
      uz += G[t + upper] * z;
      vz += G[t + lower] * z;
    }
    if (uu * vv - uv * uv > ROUNDING_OF_AREA * square(a * a + d * d + uu + vv)) refuse("congruence");
    const first = Z[i];
    const last = Z[i + 1];
    out[i] = a * (a * first + 2 * uz) + uu * last;
    out[i + 1] = d * (d * last + 2 * vz) + vv * first;
    for (let t = tails[c]; t < tails[c + 1]; t++) {
      const z = (Z[t] + Z[t + mirror]) / 2;
      out[t] = out[t + mirror] = (a * d - uv) * z + (d * last + vz) * G[t + upper] + (a * first + uz) * G[t + lower];
    }
  }
}

/** Adds to `out` this multiple of what Sym[(AB)C] lacks, for symmetric A, B and C, when it is formed from two products. */
export function addToTriple(
  cones: SecondOrderCones,
  A: Float64Array,
  B: Float64Array,
  C: Float64Array,
  multiple: number,
  out: Float64Array,
): void {
  const { count, tails, mirror } = cones;
  for (let c = 0; c < count; c++) {
    const [ofA, ofB] = [multiple * cones.inner(c, B, 0, C, 0), -multiple * cones.inner(c, A, 0, C, 0)];
    for (let t = tails[c]; t < tails[c + 1]; t++) out[t + mirror] = out[t] += ofA * A[t] + ofB * B[t];
  }
}

/** Whether the off-diagonal entries of cone c at these shifts span an area that is more than rounding in AB. */
export function spansArea(
  cones: SecondOrderCones,
  c: number,
  A: Float64Array,
  shiftOfA: number,
  B: Float64Array,
  shiftOfB: number,
): boolean {
  const [uu, vv] = [cones.inner(c, A, shiftOfA, A, shiftOfA), cones.inner(c, B, shiftOfB, B, shiftOfB)];
  const along = cones.inner(c, A, shiftOfA, B, shiftOfB) / vv;
  let across = 0;
  for (let t = cones.tails[c]; t < cones.tails[c + 1]; t++) across += square(A[t + shiftOfA] - along * B[t + shiftOfB]);
  const sizes = (square(A[2 * c]) + square(A[2 * c + 1]) + uu) * (square(B[2 * c]) + square(B[2 * c + 1]) + vv);
  return across * vv > square(ROUNDING) * sizes;
}

/**
 * The Nesterov–Todd frame of X = LLᵀ and S = RRᵀ. With LᵀSL = Q diag(v)² Qᵀ, it is G = L · Q diag(v)^-½ and
 * H = L⁻ᵀ · Q diag(v)^½. The first factors go to G and H, and the second are returned.
 */
export function frameOfCones(
  cones: SecondOrderCones,
  [L, S, R, G, H]: readonly Float64Array[],
  v: Float64Array,
): [turnOfG: Float64Array, turnOfH: Float64Array] {
  const { count, tails, mirror, length } = cones;
  const [turnOfG, turnOfH] = [new Float64Array(length), new Float64Array(length)];
  congruence(cones, L, true, S, turnOfH);
  cones.diagonalise(turnOfH, v, turnOfG);
  G.set(L);
  for (let c = 0, i = 0; c < count; c++, i += 2) {
    // The determinants give the smaller value without cancellation.
    const [larger, smaller] = v[i] > v[i + 1] ? [i, i + 1] : [i + 1, i];
    v[larger] = Math.sqrt(v[larger]);
    v[smaller] = (L[i] * L[i + 1] * R[i] * R[i + 1]) / v[larger];
    const [left, right] = [Math.sqrt(v[i]), Math.sqrt(v[i + 1])];
    const scale = (at: number, root: number): void => {
      turnOfH[at] = turnOfG[at] * root;
      turnOfG[at] /= root;
    };
    scale(i, left);
    scale(i + 1, right);
    H[i] = 1 / L[i];
    H[i + 1] = 1 / L[i + 1];
    for (let t = tails[c]; t < tails[c + 1]; t++) {
      scale(t, right);
      scale(t + mirror, left);
      H[t] = -L[t + mirror] * H[i] * H[i + 1];
      H[t + mirror] = 0;
    }
  }
  return [turnOfG, turnOfH];
}

/** The coordinates (x₀, x̄) of cone c in Sym[A], times a factor, written to `out` from `from` on. */
export function toCoordinates(
  { tails, mirror }: SecondOrderCones,
  c: number,
  A: Float64Array,
  factor: number,
  out: Float64Array,
  from = 0,
): void {
  out[from] = (factor * (A[2 * c] + A[2 * c + 1])) / 2;
  out[from + 1] = (factor * (A[2 * c] - A[2 * c + 1])) / 2;
  for (let t = tails[c], j = from + 2; t < tails[c + 1]; t++) out[j++] = (factor * (A[t] + A[t + mirror])) / 2;
}

/** Adds to cone c of A this multiple of the vector that starts at `x[from]`. */
export function addCoordinates(
  { tails, mirror }: SecondOrderCones,
  c: number,
  x: ArrayLike<number>,
  factor: number,
  A: Float64Array,
  from = 0,
): void {
  A[2 * c] += factor * (x[from] + x[from + 1]);
  A[2 * c + 1] += factor * (x[from] - x[from + 1]);
  for (let t = tails[c], j = from + 2; t < tails[c + 1]; t++, j++) {
    A[t] += factor * x[j];
    A[t + mirror] += factor * x[j];
  }
}

// Second-order cones as 2 by 2 matrices whose off-diagonal entries are vectors: see `cones/second-order.ts`.
// `cones` is a run of integers: their count, the distance from an upper entry to its lower one, and where each upper begins.
import { at, integer } from "./address";
import { get, Real, real, root, rounded, set } from "./double/real";
import { copy } from "./double/vector";
import { TRANSPOSE_A, TRANSPOSE_B } from "./flags";

/** How many cones there are. Cone c has its diagonal at 2c and 2c + 1. */
export function countOf(cones: usize): i32 {
  return integer(cones, 0);
}

/** How far a lower entry lies after its upper one. */
export function mirrorOf(cones: usize): i32 {
  return integer(cones, 1);
}

/** Where the upper entry of cone c begins, and that of cone c − 1 ends. */
export function tailOf(cones: usize, c: i32): i32 {
  return integer(cones, 2 + c);
}

/** x² */
export function square(x: Real): Real {
  return x * x;
}

/** The inner product of the upper entries of cone c. For a lower one, pass the matrix from its mirror on. */
export function inner(cones: usize, c: i32, a: usize, b: usize): Real {
  let total = real(0);
  for (let t = tailOf(cones, c), end = tailOf(cones, c + 1); t < end; t++) total += get(a, t) * get(b, t);
  return total;
}

/** A = keep A + share Aᵀ */
export function blendCones(cones: usize, a: usize, keep: f64, share: f64): void {
  const lower = at(a, mirrorOf(cones));
  for (let t = tailOf(cones, 0), end = tailOf(cones, countOf(cones)); t < end; t++) {
    const upper = get(a, t);
    set(a, t, real(keep) * upper + real(share) * get(lower, t));
    set(lower, t, real(keep) * get(lower, t) + real(share) * upper);
  }
}

/** out = op(A) op(B) */
export function multiplyCones(cones: usize, flags: i32, a: usize, b: usize, out: usize): void {
  const mirror = mirrorOf(cones);
  const upperOfA = at(a, flags & TRANSPOSE_A ? mirror : 0);
  const lowerOfA = at(a, flags & TRANSPOSE_A ? 0 : mirror);
  const upperOfB = at(b, flags & TRANSPOSE_B ? mirror : 0);
  const lowerOfB = at(b, flags & TRANSPOSE_B ? 0 : mirror);
  for (let c = 0, i = 0; c < countOf(cones); c++, i += 2) {
    set(out, i, get(a, i) * get(b, i) + inner(cones, c, upperOfA, lowerOfB));
    set(out, i + 1, get(a, i + 1) * get(b, i + 1) + inner(cones, c, lowerOfA, upperOfB));
    for (let t = tailOf(cones, c), end = tailOf(cones, c + 1); t < end; t++) {
      set(out, t, get(a, i) * get(upperOfB, t) + get(upperOfA, t) * get(b, i + 1));
      set(out, t + mirror, get(lowerOfA, t) * get(b, i) + get(a, i + 1) * get(lowerOfB, t));
    }
  }
}

/** out = A D, where D is the diagonal that `out` has. */
export function scaleCones(cones: usize, a: usize, out: usize): void {
  const mirror = mirrorOf(cones);
  for (let c = 0, i = 0; c < countOf(cones); c++, i += 2) {
    for (let t = tailOf(cones, c), end = tailOf(cones, c + 1); t < end; t++) {
      set(out, t, get(a, t) * get(out, i + 1));
      set(out, t + mirror, get(a, t + mirror) * get(out, i));
    }
    set(out, i, get(a, i) * get(out, i));
    set(out, i + 1, get(a, i + 1) * get(out, i + 1));
  }
}

/** Overwrites A with its lower triangular factor; false unless A is positive definite. */
export function factorCones(cones: usize, a: usize): bool {
  const lower = at(a, mirrorOf(cones));
  for (let c = 0, i = 0; c < countOf(cones); c++, i += 2) {
    set(a, i, root(get(a, i)));
    for (let t = tailOf(cones, c), end = tailOf(cones, c + 1); t < end; t++) {
      set(a, t, real(0));
      set(lower, t, get(lower, t) / get(a, i));
    }
    set(a, i + 1, root(get(a, i + 1) - inner(cones, c, lower, lower)));
    if (!(rounded(get(a, i)) > 0 && rounded(get(a, i + 1)) > 0)) return false;
  }
  return true;
}

/** out = (LLᵀ)⁻¹ */
export function invertCones(cones: usize, l: usize, out: usize): void {
  const mirror = mirrorOf(cones);
  const lower = at(l, mirror);
  for (let c = 0, i = 0; c < countOf(cones); c++, i += 2) {
    const determinant = square(get(l, i) * get(l, i + 1));
    set(out, i, (inner(cones, c, lower, lower) + square(get(l, i + 1))) / determinant);
    set(out, i + 1, real(1) / square(get(l, i + 1)));
    for (let t = tailOf(cones, c), end = tailOf(cones, c + 1); t < end; t++) {
      set(out, t, (-get(l, i) * get(lower, t)) / determinant);
      set(out, t + mirror, get(out, t));
    }
  }
}

/** One Jacobi rotation Q for each cone, of 45° at most, about the axis that its off-diagonal entry gives. `q` may be 0. */
export function diagonaliseCones(cones: usize, a: usize, values: usize, q: usize): void {
  const mirror = mirrorOf(cones);
  const lower = at(a, mirror);
  for (let c = 0, i = 0; c < countOf(cones); c++, i += 2) {
    const squares = inner(cones, c, lower, lower);
    const half = (get(a, i + 1) - get(a, i)) * real(0.5);
    const length = real(rounded(half) < 0 ? -1 : 1) * root(half * half + squares);
    // The tangent of the angle is this times the length of the off-diagonal entry.
    const slope = rounded(squares) === 0 ? real(0) : real(1) / (half + length);
    set(values, i, get(a, i) - slope * squares);
    set(values, i + 1, get(a, i + 1) + slope * squares);
    if (!q) continue;
    set(q, i, real(1) / root(real(1) + slope * slope * squares));
    set(q, i + 1, get(q, i));
    for (let t = tailOf(cones, c), end = tailOf(cones, c + 1); t < end; t++) {
      set(q, t, get(q, i) * slope * get(lower, t));
      set(q, t + mirror, -get(q, t));
    }
  }
}

/** The upper entries of weights ∘ A count twice, so that norms are kept. */
export function packCones(cones: usize, a: usize, weights: usize, out: usize): void {
  for (let t = 0, end = tailOf(cones, countOf(cones)); t < end; t++)
    set(out, t, (get(a, t) * get(weights, t)) / root(real(t < tailOf(cones, 0) ? 1 : 0.5)));
}

/** The symmetric matrix that `packCones` with unit weights turns into `packed`. */
export function unpackCones(cones: usize, packed: usize, a: usize): void {
  copy(tailOf(cones, 0), packed, a);
  for (let t = tailOf(cones, 0), end = tailOf(cones, countOf(cones)); t < end; t++) {
    set(a, t, get(packed, t) * root(real(0.5)));
    set(a, t + mirrorOf(cones), get(a, t));
  }
}

/** The least eigenvalue of L⁻¹ΔL⁻ᵀ, or 0 if that is less. */
export function leastOfCones(cones: usize, l: usize, delta: usize): f64 {
  let lowest: f64 = 0;
  for (let c = 0, i = 0; c < countOf(cones); c++, i += 2) {
    let squares = real(0);
    let last = get(delta, i + 1);
    for (let t = tailOf(cones, c), end = tailOf(cones, c + 1); t < end; t++) {
      const w = get(l, t + mirrorOf(cones)) / get(l, i);
      squares += square(get(delta, t) - get(delta, i) * w);
      last -= w * (real(2) * get(delta, t) - get(delta, i) * w);
    }
    const a = get(delta, i) / square(get(l, i));
    const d = last / square(get(l, i + 1));
    const radius = root(square((a - d) * real(0.5)) + squares / square(get(l, i) * get(l, i + 1)));
    lowest = min(lowest, rounded((a + d) * real(0.5) - radius));
  }
  return lowest;
}

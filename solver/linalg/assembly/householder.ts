// Reflectors I − τvvᵀ with v₀ = 1, and the QR factorisation made of them, stored as LAPACK stores it.
import { at, cell } from "./address";
import { EPSILON, get, Real, real, root, rounded, set, withSignOf } from "./double/real";
import { addScaled, dot, scale } from "./double/vector";
import { tell } from "./progress";

/** A tail this near underflow has lost digits of its last word, and counts as zero. */
const LEAST_TAIL = 1e-290 * (f64.EPSILON / EPSILON);

/** Reflects x onto its first axis: x₀ becomes the image and the rest v. Returns τ. */
export function makeReflector(n: i32, x: usize): Real {
  const tail = dot(n - 1, at(x, 1), at(x, 1));
  if (rounded(tail) < LEAST_TAIL) return real(0);
  const head = get(x, 0);
  const image = -withSignOf(root(head * head + tail), head);
  scale(n - 1, real(1) / (head - image), at(x, 1), at(x, 1));
  set(x, 0, image);
  return (image - head) / image;
}

/** x = (I − τvvᵀ)x */
export function reflect(n: i32, v: usize, tau: Real, x: usize): void {
  const amount = tau * (get(x, 0) + dot(n - 1, at(v, 1), at(x, 1)));
  set(x, 0, get(x, 0) - amount);
  addScaled(n - 1, -amount, at(v, 1), at(x, 1));
}

/** x = Qᵀx */
export function applyQTransposed(m: i32, n: i32, a: usize, taus: usize, x: usize): void {
  for (let k = 0; k < n; k++) reflect(m - k, cell(a, m, k, k), get(taus, k), at(x, k));
}

/** x = Qx */
export function applyQ(m: i32, n: i32, a: usize, taus: usize, x: usize): void {
  for (let k = n - 1; k >= 0; k--) reflect(m - k, cell(a, m, k, k), get(taus, k), at(x, k));
}

/** Overwrites an m by n matrix with R and the reflectors. */
export function qr(m: i32, n: i32, a: usize, taus: usize): void {
  for (let j = 0; j < n; j++) {
    applyQTransposed(m, j, a, taus, at(a, j * m));
    set(taus, j, makeReflector(m - j, cell(a, m, j, j)));
    tell(j, 2 * m - j);
  }
}

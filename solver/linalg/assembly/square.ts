// Rearrangements of one square matrix. They walk it in strips, to stay in the cache.
import { at, cell } from "./address";
import { get, real, root, set } from "./double/real";
import { clear, scale } from "./double/vector";

const STRIP = 32;

/** A = keep A + mirror Aᵀ */
export function blendWithTranspose(n: i32, a: usize, keep: f64, mirror: f64): void {
  for (let first = 0; first < n; first += STRIP) {
    for (let i = first; i < n; i++) {
      const last = min(i + 1, first + STRIP);
      for (let j = first; j < last; j++) {
        const below = get(a, i + j * n);
        const above = get(a, j + i * n);
        set(a, i + j * n, real(keep) * below + real(mirror) * above);
        set(a, j + i * n, real(keep) * above + real(mirror) * below);
      }
    }
  }
}

/** Copies the lower triangle into the upper. */
export function mirrorLower(n: i32, a: usize): void {
  for (let first = 0; first < n; first += STRIP) {
    for (let i = first; i < n; i++) {
      const last = min(i, first + STRIP);
      for (let j = first; j < last; j++) set(a, j + i * n, get(a, i + j * n));
    }
  }
}

/** Sets all above the diagonal to 0. */
export function clearUpper(n: i32, a: usize): void {
  for (let j = 1; j < n; j++) clear(j, at(a, j * n));
}

/** A = I */
export function setIdentity(n: i32, a: usize): void {
  clear(n * n, a);
  for (let j = 0; j < n; j++) set(a, j + j * n, real(1));
}

/** The lower triangle of weights ∘ A, column by column, with √2 off the diagonal so that norms are kept. */
export function packLower(n: i32, a: usize, weights: usize, out: usize): void {
  for (let j = 0; j < n; j++) {
    const column = cell(a, n, j, j);
    const weight = cell(weights, n, j, j);
    set(out, 0, get(column, 0) * get(weight, 0));
    const twice = root(real(2));
    for (let i = 1; i < n - j; i++) set(out, i, twice * get(column, i) * get(weight, i));
    out = at(out, n - j);
  }
}

/** The symmetric matrix that `packLower` with unit weights turns into `packed`. */
export function unpackLower(n: i32, packed: usize, a: usize): void {
  for (let j = 0; j < n; j++) {
    const column = cell(a, n, j, j);
    set(column, 0, get(packed, 0));
    scale(n - j - 1, root(real(0.5)), at(packed, 1), at(column, 1));
    packed = at(packed, n - j);
  }
  mirrorLower(n, a);
}

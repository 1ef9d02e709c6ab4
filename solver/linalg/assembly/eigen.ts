// The symmetric eigenproblem: Householder reduction to tridiagonal form, then QL steps with implicit shifts.
import { at, cell } from "./address";
import { EPSILON, get, real, root, rounded, set, withSignOf } from "./double/real";
import { rotateSequence, subtractRankTwo, symmetricTimes } from "./double/sweeps";
import { addScaled, dot, scale } from "./double/vector";
import { largestMagnitude, swap } from "./entries";
import { makeReflector, reflect } from "./householder";
import { setIdentity } from "./square";

const MAX_SWEEPS = 60;

function tridiagonalise(n: i32, a: usize, diagonal: usize, beside: usize, taus: usize, w: usize): void {
  for (let k = 0; k < n - 1; k++) {
    const rest = n - k - 1;
    const v = cell(a, n, k + 1, k);
    const tau = makeReflector(rest, v);
    set(taus, k, tau);
    set(beside, k, get(v, 0));
    if (rounded(tau) === 0) continue;
    const corner = cell(a, n, k + 1, k + 1);
    set(v, 0, real(1));
    symmetricTimes(rest, corner, n, v, w);
    scale(rest, tau, w, w);
    addScaled(rest, real(-0.5) * tau * dot(rest, w, v), v, w);
    subtractRankTwo(rest, corner, n, v, w);
  }
  for (let k = 0; k < n; k++) set(diagonal, k, get(a, k + k * n));
  set(beside, n - 1, real(0));
}

function multiplyReflectors(n: i32, a: usize, taus: usize, q: usize): void {
  setIdentity(n, q);
  for (let k = n - 2; k >= 0; k--) {
    for (let j = k + 1; j < n; j++) reflect(n - k - 1, cell(a, n, k + 1, k), get(taus, k), cell(q, n, k + 1, j));
  }
}

/** One step with Wilkinson's shift on rows low..high. Rotation i, of columns i and i + 1, is kept as (cos, sin). */
function sweep(low: i32, high: i32, d: usize, e: usize, rotations: usize): void {
  const ratio = (get(d, low + 1) - get(d, low)) / (real(2) * get(e, low));
  let pivot = get(d, high) - get(d, low) + get(e, low) / (ratio + withSignOf(root(ratio * ratio + real(1)), ratio));
  let cos = real(1);
  let sin = real(1);
  let moved = real(0);
  for (let i = high - 1; i >= low; i--) {
    const bulge = sin * get(e, i);
    const kept = cos * get(e, i);
    const length = root(bulge * bulge + pivot * pivot);
    set(e, i + 1, length);
    sin = rounded(length) === 0 ? real(0) : bulge / length;
    cos = rounded(length) === 0 ? real(1) : pivot / length;
    const below = get(d, i + 1) - moved;
    const mixed = (get(d, i) - below) * sin + real(2) * cos * kept;
    moved = sin * mixed;
    set(d, i + 1, below + moved);
    pivot = cos * mixed - kept;
    set(rotations, 2 * i, cos);
    set(rotations, 2 * i + 1, sin);
  }
  set(d, low, get(d, low) - moved);
  set(e, low, pivot);
  set(e, high, real(0));
}

function isNegligible(d: usize, e: usize, i: i32): bool {
  // The matrix has been scaled to entries of at most 1; the constant lets clusters at zero split.
  return abs(rounded(get(e, i))) <= 0.5 * EPSILON * (abs(rounded(get(d, i))) + abs(rounded(get(d, i + 1))) + 1e-4);
}

function sortAscending(n: i32, values: usize, vectors: usize): void {
  for (let i = 0; i < n; i++) {
    let least = i;
    for (let j = i + 1; j < n; j++) if (rounded(get(values, j) - get(values, least)) < 0) least = j;
    swap(1, at(values, i), at(values, least));
    if (vectors && least !== i) swap(n, at(vectors, i * n), at(vectors, least * n));
  }
}

/** Destroys A. `vectors` may be 0; `work` holds 3n numbers. */
export function eigen(n: i32, a: usize, values: usize, vectors: usize, work: usize): bool {
  const size = max(largestMagnitude(n * n, a), 1e-300);
  if (!(size < Infinity)) return false;
  const beside = at(work, 2 * n);
  scale(n * n, real(1) / real(size), a, a);
  tridiagonalise(n, a, values, beside, work, at(work, n));
  if (vectors) multiplyReflectors(n, a, work, vectors);
  for (let low = 0; low < n; low++) {
    for (let sweeps = 0; ; sweeps++) {
      let high = low;
      while (high < n - 1 && !isNegligible(values, beside, high)) high++;
      if (high === low) break;
      if (sweeps === MAX_SWEEPS) return false;
      sweep(low, high, values, beside, work);
      if (vectors) rotateSequence(n, vectors, low, high, work);
    }
  }
  scale(n, real(size), values, values);
  sortAscending(n, values, vectors);
  return true;
}

// Products of three factors on second-order cones. The off-diagonal entries multiply as in a Clifford algebra, where the
// vector part of uzv is u(z·v) + v(u·z) − z(u·v).
import { at } from "./address";
import { get, Real, real, root, rounded, set } from "./double/real";
import { copy } from "./double/vector";
import { countOf, diagonaliseCones, inner, mirrorOf, square, tailOf } from "./second-order";

/** The squared area between G's two vectors is known to about this share of G's size to the fourth. */
const ROUNDING_OF_AREA = 1e-10;

function mean(a: Real, b: Real): Real {
  return (a + b) * real(0.5);
}

/** out = G Sym[Z] Gᵀ, or with Gᵀ for G; `out` may be Z. False unless G is symmetric, triangular or a rotation. */
export function congruence(cones: usize, g: usize, isTransposed: bool, matrix: usize, out: usize): bool {
  const mirror = mirrorOf(cones);
  const u = at(g, isTransposed ? mirror : 0);
  const v = at(g, isTransposed ? 0 : mirror);
  for (let c = 0, i = 0; c < countOf(cones); c++, i += 2) {
    const end = tailOf(cones, c + 1);
    let uu = real(0);
    let uv = uu;
    let vv = uu;
    let uz = uu;
    let vz = uu;
    for (let t = tailOf(cones, c); t < end; t++) {
      const z = mean(get(matrix, t), get(matrix, t + mirror));
      uu += get(u, t) * get(u, t);
      uv += get(u, t) * get(v, t);
      vv += get(v, t) * get(v, t);
      uz += get(u, t) * z;
      vz += get(v, t) * z;
    }
    const a = get(g, i);
    const d = get(g, i + 1);
    if (rounded(uu * vv - uv * uv) > ROUNDING_OF_AREA * rounded(square(a * a + d * d + uu + vv))) return false;
    const first = get(matrix, i);
    const last = get(matrix, i + 1);
    set(out, i, a * (a * first + real(2) * uz) + uu * last);
    set(out, i + 1, d * (d * last + real(2) * vz) + vv * first);
    const ofZ = a * d - uv;
    const ofU = d * last + vz;
    const ofV = a * first + uz;
    for (let t = tailOf(cones, c); t < end; t++) {
      set(out, t, ofZ * mean(get(matrix, t), get(matrix, t + mirror)) + ofU * get(u, t) + ofV * get(v, t));
      set(out, t + mirror, get(out, t));
    }
  }
  return true;
}

/** Adds to `out` this multiple of what Sym[(AB)C] lacks, for symmetric A, B and C, when it is formed from two products. */
export function addToTriple(cones: usize, a: usize, b: usize, third: usize, multiple: f64, out: usize): void {
  for (let c = 0; c < countOf(cones); c++) {
    const ofA = real(multiple) * inner(cones, c, b, third);
    const ofB = real(-multiple) * inner(cones, c, a, third);
    for (let t = tailOf(cones, c), end = tailOf(cones, c + 1); t < end; t++) {
      set(out, t, get(out, t) + (ofA * get(a, t) + ofB * get(b, t)));
      set(out, t + mirrorOf(cones), get(out, t));
    }
  }
}

function share(turnOfG: usize, turnOfH: usize, entry: i32, factor: Real): void {
  set(turnOfH, entry, get(turnOfG, entry) * factor);
  set(turnOfG, entry, get(turnOfG, entry) / factor);
}

/**
 * The Nesterov–Todd frame of X = LLᵀ and S = RRᵀ. With LᵀSL = Q diag(v)² Qᵀ, it is G = L · Q diag(v)^-½ and
 * H = L⁻ᵀ · Q diag(v)^½. The first factors go to G and H, and the second to the turns.
 */
export function frameOfCones(
  cones: usize,
  l: usize,
  s: usize,
  r: usize,
  g: usize,
  h: usize,
  turnOfG: usize,
  turnOfH: usize,
  v: usize,
): void {
  const mirror = mirrorOf(cones);
  congruence(cones, l, true, s, turnOfH);
  diagonaliseCones(cones, turnOfH, v, turnOfG);
  copy(tailOf(cones, countOf(cones)) + mirror, l, g);
  for (let c = 0, i = 0; c < countOf(cones); c++, i += 2) {
    // The determinants give the smaller value without cancellation.
    const larger = rounded(get(v, i)) > rounded(get(v, i + 1)) ? i : i + 1;
    set(v, larger, root(get(v, larger)));
    set(v, larger ^ 1, (get(l, i) * get(l, i + 1) * get(r, i) * get(r, i + 1)) / get(v, larger));
    const left = root(get(v, i));
    const right = root(get(v, i + 1));
    share(turnOfG, turnOfH, i, left);
    share(turnOfG, turnOfH, i + 1, right);
    set(h, i, real(1) / get(l, i));
    set(h, i + 1, real(1) / get(l, i + 1));
    for (let t = tailOf(cones, c), end = tailOf(cones, c + 1); t < end; t++) {
      share(turnOfG, turnOfH, t, right);
      share(turnOfG, turnOfH, t + mirror, left);
      set(h, t, -get(l, t + mirror) * get(h, i) * get(h, i + 1));
      set(h, t + mirror, real(0));
    }
  }
}

/** The coordinates (x₀, x̄) in Sym[A] of the cones from `from` to `to` − 1, times a factor, one cone after another. */
export function toCoordinates(cones: usize, from: i32, to: i32, a: usize, factor: f64, x: usize): void {
  for (let c = from, j = 0; c < to; c++) {
    set(x, j++, real(factor) * mean(get(a, 2 * c), get(a, 2 * c + 1)));
    set(x, j++, real(factor) * mean(get(a, 2 * c), -get(a, 2 * c + 1)));
    for (let t = tailOf(cones, c), end = tailOf(cones, c + 1); t < end; t++)
      set(x, j++, real(factor) * mean(get(a, t), get(a, t + mirrorOf(cones))));
  }
}

/** Adds to those cones of A this multiple of such coordinates. */
export function addCoordinates(cones: usize, from: i32, to: i32, x: usize, factor: f64, a: usize): void {
  const lower = at(a, mirrorOf(cones));
  for (let c = from, j = 0; c < to; c++) {
    set(a, 2 * c, get(a, 2 * c) + real(factor) * (get(x, j) + get(x, j + 1)));
    set(a, 2 * c + 1, get(a, 2 * c + 1) + real(factor) * (get(x, j) - get(x, j + 1)));
    j += 2;
    for (let t = tailOf(cones, c), end = tailOf(cones, c + 1); t < end; t++, j++) {
      set(a, t, get(a, t) + real(factor) * get(x, j));
      set(lower, t, get(lower, t) + real(factor) * get(x, j));
    }
  }
}

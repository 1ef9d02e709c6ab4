// A = LLᵀ and what follows from L. Recursion on halves puts nearly all the work into products.
import { at, cell } from "./address";
import { flushTerms, queueTerm } from "./double/accumulate";
import { multiply } from "./double/product";
import { get, real, root, rounded, set } from "./double/real";
import { dot, scale, subtractFourDots } from "./double/vector";
import { LOWER_ONLY, TRANSPOSE_B } from "./flags";
import { mirrorLower, setIdentity } from "./square";

const LEAF = 16;
const PANEL = 96;

/** About n/2, in whole tiles. */
function firstHalf(n: i32): i32 {
  return ((n >> 1) + 3) & ~3;
}

/** Subtracts from column j of B its earlier columns, weighted by row j of L. */
function eliminate(rows: i32, j: i32, l: usize, strideL: i32, b: usize, strideB: i32): void {
  const column = at(b, j * strideB);
  for (let k = 0; k < j; k++) queueTerm(rows, -get(l, j + k * strideL), at(b, k * strideB), column);
  flushTerms(rows, column);
}

function divide(m: i32, n: i32, l: usize, strideL: i32, b: usize, strideB: i32): void {
  if (n <= LEAF) {
    for (let j = 0; j < n; j++) {
      eliminate(m, j, l, strideL, b, strideB);
      scale(m, real(1) / get(l, j + j * strideL), at(b, j * strideB), at(b, j * strideB));
    }
    return;
  }
  const half = firstHalf(n);
  const right = at(b, half * strideB);
  divide(m, half, l, strideL, b, strideB);
  multiply(TRANSPOSE_B, m, n - half, half, -1, b, strideB, at(l, half), strideL, 1, right, strideB);
  divide(m, n - half, cell(l, strideL, half, half), strideL, right, strideB);
}

function factorLeaf(n: i32, a: usize, stride: i32): bool {
  for (let j = 0; j < n; j++) {
    eliminate(n - j, j, a, stride, at(a, j), stride);
    const column = cell(a, stride, j, j);
    const pivot = get(column, 0);
    if (!(rounded(pivot) > 0 && rounded(pivot) < Infinity)) return false;
    const diagonal = root(pivot);
    scale(n - j, real(1) / diagonal, column, column);
    set(column, 0, diagonal);
  }
  return true;
}

function factor(n: i32, a: usize, stride: i32): bool {
  if (n <= 2 * LEAF) return factorLeaf(n, a, stride);
  const half = firstHalf(n);
  const rest = n - half;
  const below = at(a, half);
  const corner = cell(a, stride, half, half);
  if (!factor(half, a, stride)) return false;
  divide(rest, half, a, stride, below, stride);
  multiply(TRANSPOSE_B | LOWER_ONLY, rest, rest, half, -1, below, stride, below, stride, 1, corner, stride);
  return factor(rest, corner, stride);
}

/** Overwrites the lower triangle with L; false unless A is positive definite. */
export function cholesky(n: i32, a: usize, stride: i32): bool {
  return factor(n, a, stride);
}

/** The same for the first `width` columns of a matrix of order `height`. */
export function factorPanel(height: i32, width: i32, a: usize): bool {
  if (!factor(width, a, height)) return false;
  divide(height - width, width, a, height, at(a, width), height);
  return true;
}

/** B = B L⁻ᵀ */
export function divideByTranspose(n: i32, l: usize, b: usize): void {
  divide(n, n, l, n, b, n);
}

/** out = (LLᵀ)⁻¹; `work` holds n² numbers. */
export function choleskyInverse(n: i32, l: usize, out: usize, work: usize): void {
  // U = L⁻ᵀ is upper triangular, so a panel of its rows starts at the diagonal. The inverse is UUᵀ.
  setIdentity(n, work);
  for (let i = 0; i < n; i += PANEL) divide(min(PANEL, n - i), n - i, cell(l, n, i, i), n, cell(work, n, i, i), n);
  for (let i = 0; i < n; i += PANEL) {
    const rows = min(PANEL, n - i);
    multiply(TRANSPOSE_B, rows, i + rows, n - i, 1, cell(work, n, i, i), n, at(work, i * n), n, 0, at(out, i), n);
  }
  mirrorLower(n, out);
}

/** x = L⁻¹x. Four columns share each pass over x. */
export function solveLower(n: i32, l: usize, x: usize): void {
  for (let first = 0; first < n; first += 4) {
    const end = min(n, first + 4);
    for (let j = first; j < end; j++) {
      const value = get(x, j) / get(l, j + j * n);
      set(x, j, value);
      for (let i = j + 1; i < end; i++) set(x, i, get(x, i) - value * get(l, i + j * n));
      queueTerm(n - end, -value, cell(l, n, end, j), at(x, end));
    }
    flushTerms(n - end, at(x, end));
  }
}

/** x = L⁻ᵀx, likewise. */
export function solveLowerTransposed(n: i32, l: usize, x: usize): void {
  for (let end = n; end > 0; end -= 4) {
    const first = max(0, end - 4);
    if (end - first === 4) subtractFourDots(n - end, cell(l, n, end, first), n, at(x, end), at(x, first));
    else for (let j = 0; j < end; j++) set(x, j, get(x, j) - dot(n - end, cell(l, n, end, j), at(x, end)));
    for (let j = end - 1; j >= first; j--) {
      let rest = get(x, j);
      for (let i = j + 1; i < end; i++) rest -= get(l, i + j * n) * get(x, i);
      set(x, j, rest / get(l, j + j * n));
    }
  }
}

// C = αAB + βC. A term takes some thirty operations, so the caches matter little, and nothing is packed.
import { at, cell } from "../address";
import { LOWER_ONLY, TRANSPOSE_A, TRANSPOSE_B } from "../flags";
import { tell } from "../progress";
import { cellOf, get, real, spare } from "./real";
import { addProduct, addProducts, begin, finish } from "./sum";
import { addScaled, beginWithDot, clear, scale } from "./vector";

/** A term that is rounded into C on its own costs about this many terms of a running sum. */
const LONE_TERM = 2;

/** Whether so few of k numbers, `step` bytes apart, are nonzero that it pays to take those alone. */
function isMostlyZeros(k: i32, x: usize, step: usize): bool {
  let cost = LONE_TERM;
  for (let l = 0; l < k && cost < k; l++, x += step) if (load<f64>(x) !== 0) cost += LONE_TERM;
  return cost < k;
}

/** y = αAx + βy, from the columns of A where x is not zero. */
function combineColumns(
  m: i32,
  k: i32,
  alpha: f64,
  a: usize,
  strideA: i32,
  x: usize,
  step: usize,
  beta: f64,
  y: usize,
): void {
  if (beta === 0) clear(m, y);
  else if (beta !== 1) scale(m, real(beta), y, y);
  for (let l = 0; l < k; l++, x += step)
    if (load<f64>(x) !== 0) addScaled(m, real(alpha) * get(x, 0), at(a, l * strideA), y);
}

/** C = α op(A) op(B) + βC, where C is m by n and k is the inner dimension. */
export function multiply(
  flags: i32,
  m: i32,
  n: i32,
  k: i32,
  alpha: f64,
  a: usize,
  strideA: i32,
  b: usize,
  strideB: i32,
  beta: f64,
  c: usize,
  strideC: i32,
): void {
  const rows = flags & TRANSPOSE_A ? 1 : 2;
  for (let j = 0; j < n; j++) {
    const column = at(b, flags & TRANSPOSE_B ? j : j * strideB);
    const stepB = at(0, flags & TRANSPOSE_B ? strideB : 1);
    const top = flags & LOWER_ONLY ? min(j, m) : 0;
    if ((j & 15) === 0) tell((m - top) * min(16, n - j), k);
    // S and its steps have the sparsity of the data.
    if (rows === 2 && isMostlyZeros(k, column, stepB)) {
      combineColumns(m - top, k, alpha, at(a, top), strideA, column, stepB, beta, cell(c, strideC, top, j));
      continue;
    }
    const ofProduct = cellOf(real(alpha));
    const ofC = cellOf(real(beta));
    for (let i = top; i < m; i += rows) {
      const isPair = rows === 2 && i + 1 < m;
      const out = cell(c, strideC, i, j);
      begin();
      if (rows === 2) addProducts(k, at(a, i), at(0, strideA), isPair, column, stepB, false);
      else if (flags & TRANSPOSE_B) addProducts(k, at(a, i * strideA), 8, false, column, stepB, false);
      else beginWithDot(k, at(a, i * strideA), column);
      if (alpha !== 1) {
        finish(spare(), true);
        begin();
        addProduct(spare(), true, ofProduct, false);
      }
      if (beta !== 0) addProduct(out, isPair, ofC, false);
      finish(out, isPair);
    }
  }
}

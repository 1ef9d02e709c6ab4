// C = αAB + βC. A term takes some thirty operations, so the caches matter little, and nothing is packed.
import { at, cell } from "../address";
import { LOWER_ONLY, TRANSPOSE_A, TRANSPOSE_B } from "../flags";
import { cellOf, real, spare } from "./real";
import { addProduct, addProducts, begin, finish } from "./sum";
import { beginWithDot } from "./vector";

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
  const ofProduct = cellOf(real(alpha));
  const ofC = cellOf(real(beta));
  const rows = flags & TRANSPOSE_A ? 1 : 2;
  for (let j = 0; j < n; j++) {
    const column = at(b, flags & TRANSPOSE_B ? j : j * strideB);
    const stepB = at(0, flags & TRANSPOSE_B ? strideB : 1);
    for (let i = flags & LOWER_ONLY ? j : 0; i < m; i += rows) {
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

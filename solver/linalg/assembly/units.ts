// The passes over the data that fit a problem's natural units. Equation e reads
// x[first[e]] + x[second[e]] − x[matrix[e]] = −order[e]; `unknowns` holds those three lists, one after another.
import { integer } from "./address";
import { get, set } from "./double/real";

function addTo(vector: usize, i: i32, amount: f64): void {
  set(vector, i, get(vector, i) + amount);
}

/** x = log₂|x| */
export function binaryOrders(n: i32, x: usize): void {
  for (let i = 0; i < n; i++) set(x, i, Math.log(abs(get(x, i))) / Math.LN2);
}

/** total += the gradient of half the weighted squares at x, with the orders taken `share` times. */
export function addGradient(
  n: i32,
  unknowns: usize,
  order: usize,
  weight: usize,
  x: usize,
  share: f64,
  total: usize,
): void {
  for (let e = 0; e < n; e++) {
    const first = integer(unknowns, e);
    const second = integer(unknowns, n + e);
    const matrix = integer(unknowns, 2 * n + e);
    const misfit = get(weight, e) * (get(x, first) + get(x, second) - get(x, matrix) + share * get(order, e));
    addTo(total, first, misfit);
    addTo(total, second, misfit);
    addTo(total, matrix, -misfit);
  }
}

/** total += the diagonal of the normal equations. */
export function addCurvature(n: i32, unknowns: usize, weight: usize, total: usize): void {
  for (let e = 0; e < n; e++) {
    const first = integer(unknowns, e);
    const second = integer(unknowns, n + e);
    const own = first === second ? 2 * get(weight, e) : get(weight, e);
    addTo(total, first, own);
    addTo(total, second, own);
    addTo(total, integer(unknowns, 2 * n + e), get(weight, e));
  }
}

/** Writes each equation's misfit at x, and returns the least. */
export function misfits(n: i32, unknowns: usize, order: usize, x: usize, out: usize): f64 {
  let least = Infinity;
  for (let e = 0; e < n; e++) {
    const sum = get(order, e) + get(x, integer(unknowns, e)) + get(x, integer(unknowns, n + e));
    set(out, e, sum - get(x, integer(unknowns, 2 * n + e)));
    least = min(least, get(out, e));
  }
  return least;
}

/** The weights, less for each equation whose misfit is below −`outlier`. */
export function discount(n: i32, weight: usize, misfit: usize, outlier: f64, out: usize): void {
  for (let e = 0; e < n; e++) {
    const excess = max(1, -get(misfit, e) / outlier);
    set(out, e, get(weight, e) / (excess * excess * (excess * excess)));
  }
}

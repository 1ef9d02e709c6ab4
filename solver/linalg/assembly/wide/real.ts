// A number of WORDS words, with the operators of a double. WebAssembly has no such value, so each result takes the next
// cell of a ring, and a `Real` is its turn. One that the ring has overtaken stops the run, and is never read wrongly.
import { at } from "../address";
import { add, addProduct, begin, beginWith, finish, negate, plane } from "./sum";

/** The gap between 1 and the next number. */
export const EPSILON = f64.EPSILON * f64.EPSILON * (WORDS === 2 ? 1 : f64.EPSILON * f64.EPSILON);

let ring: usize = 0;
let mask: usize = 0;
let turn: usize = 0;

/** Takes room for `cells` numbers, a power of 2, and eight more. */
export function useRing(address: usize, cells: i32): void {
  ring = address;
  mask = at(0, cells) - 1;
}

/** Room for one of four pairs of numbers, within one routine. */
export function spare(k: i32 = 0): usize {
  return at(ring + mask + 1, 2 * k);
}

/** Where a number lies. */
export function cellOf(x: Real): usize {
  if (turn - changetype<usize>(x) > mask) unreachable();
  return ring + (changetype<usize>(x) & mask);
}

function fresh(): Real {
  turn += 8;
  return changetype<Real>(turn);
}

/** The present sum, as a number. */
export function total(): Real {
  const result = fresh();
  finish(cellOf(result), false);
  return result;
}

function move(from: usize, to: usize): void {
  for (let k = 0; k < WORDS; k++, from += plane, to += plane) store<f64>(to, load<f64>(from));
}

/** A double as such a number. */
export function real(x: f64): Real {
  const result = fresh();
  for (let k: usize = 0; k < <usize>WORDS; k++) store<f64>(cellOf(result) + k * plane, k === 0 ? x : 0);
  return result;
}

/** The nearest double, for comparisons. */
export function rounded(x: Real): f64 {
  return load<f64>(cellOf(x));
}

/** Entry i. */
export function get(vector: usize, i: i32): Real {
  const result = fresh();
  move(at(vector, i), cellOf(result));
  return result;
}

/** Stores entry i. */
export function set(vector: usize, i: i32, value: Real): void {
  move(cellOf(value), at(vector, i));
}

/** ab − c, without a rounding between. */
function excess(a: Real, b: Real, c: Real): f64 {
  beginWith(cellOf(c), false);
  negate();
  addProduct(cellOf(a), false, cellOf(b), false);
  return rounded(total());
}

/** √x. Each correction gains a word. */
export function root(x: Real): Real {
  const first = Math.sqrt(rounded(x));
  let result = real(first);
  if (!(first > 0 && first < Infinity)) return result;
  for (let k = 0; k < WORDS; k++) result -= real(excess(result, result, x) / (2 * first));
  return result;
}

/** x ≥ 0, with the sign of y. */
export function withSignOf(x: Real, y: Real): Real {
  return copysign<f64>(1, rounded(y)) < 0 ? -x : x;
}

/** The numbers that matrices hold. */
@unmanaged
export class Real {
  @operator("+")
  plus(other: Real): Real {
    beginWith(cellOf(this), false);
    add(cellOf(other));
    return total();
  }

  @operator("-")
  minus(other: Real): Real {
    beginWith(cellOf(other), false);
    negate();
    add(cellOf(this));
    return total();
  }

  @operator.prefix("-")
  negated(): Real {
    beginWith(cellOf(this), false);
    negate();
    return total();
  }

  @operator("*")
  times(other: Real): Real {
    begin();
    addProduct(cellOf(this), false, cellOf(other), false);
    return total();
  }

  /** Long division, a word at a time. */
  @operator("/")
  over(other: Real): Real {
    const first = rounded(this) / rounded(other);
    let result = real(first);
    if (first === 0 || !(abs(first) < Infinity)) return result;
    for (let k = 0; k < WORDS; k++) result -= real(excess(result, other, this) / rounded(other));
    return result;
  }
}

// The one sum in which all wide arithmetic is done, for two numbers at once. It has WORDS levels, 2 or 4. What an addition
// loses on one level is exactly added to the next (Knuth's two-sum, and Dekker's product), so only the last level rounds.
//
// Word k of a number lies k planes after its address.

/** The bytes from one word to the next. */
export let plane: usize = 0;

/** The heap moves the lower words when it grows. */
export function setPlane(bytes: usize): void {
  plane = bytes;
}

/** After so many terms the levels are set apart again, before they grow into each other. */
export const RUN = 32;

let level0 = f64x2.splat(0);
let level1 = f64x2.splat(0);
let level2 = f64x2.splat(0);
let level3 = f64x2.splat(0);

/** a + b − sum, exactly, where sum is a + b rounded. */
function lostInSum(a: v128, b: v128, sum: v128): v128 {
  const added = f64x2.sub(sum, a);
  return f64x2.add(f64x2.sub(a, f64x2.sub(sum, added)), f64x2.sub(b, added));
}

/** a, rounded to 26 bits. */
function upperHalf(a: v128): v128 {
  return v128.and(i64x2.add(a, i64x2.splat(1 << 26)), i64x2.splat(-(1 << 27)));
}

/** ab − product, exactly, where product is ab rounded. */
function lostInProduct(a: v128, b: v128, product: v128): v128 {
  const a1 = upperHalf(a);
  const b1 = upperHalf(b);
  const a2 = f64x2.sub(a, a1);
  const b2 = f64x2.sub(b, b1);
  const leading = f64x2.sub(f64x2.mul(a1, b1), product);
  return f64x2.add(f64x2.add(f64x2.add(leading, f64x2.mul(a1, b2)), f64x2.mul(a2, b1)), f64x2.mul(a2, b2));
}

function addOnLevel2(term: v128): void {
  const sum = f64x2.add(level2, term);
  level3 = f64x2.add(level3, lostInSum(level2, term, sum));
  level2 = sum;
}

function addOnLevel1(term: v128): void {
  const sum = f64x2.add(level1, term);
  if (WORDS > 2) addOnLevel2(lostInSum(level1, term, sum));
  level1 = sum;
}

function addOnLevel0(term: v128): void {
  const sum = f64x2.add(level0, term);
  addOnLevel1(lostInSum(level0, term, sum));
  level0 = sum;
}

/** Word k of two neighbouring numbers, or of one number twice. */
function word(x: usize, k: usize, isPair: bool): v128 {
  return isPair ? v128.load(x + k * plane) : v128.load64_splat(x + k * plane);
}

/** Makes each level the rounding of the sum of itself and those after it. The sum does not change. */
export function separate(): void {
  for (let pass = 1; pass < WORDS; pass++) {
    if (WORDS > 2) {
      const low = f64x2.add(level2, level3);
      level3 = lostInSum(level2, level3, low);
      const middle = f64x2.add(level1, low);
      level2 = lostInSum(level1, low, middle);
      level1 = middle;
    }
    const high = f64x2.add(level0, level1);
    level1 = lostInSum(level0, level1, high);
    level0 = high;
  }
}

/** sum = 0 */
export function begin(): void {
  level0 = level1 = level2 = level3 = f64x2.splat(0);
}

/** sum = x */
export function beginWith(x: usize, isPair: bool): void {
  level0 = word(x, 0, isPair);
  level1 = word(x, 1, isPair);
  if (WORDS === 2) return;
  level2 = word(x, 2, isPair);
  level3 = word(x, 3, isPair);
}

function addLevels(x0: v128, x1: v128, x2: v128, x3: v128): void {
  addOnLevel0(x0);
  addOnLevel1(x1);
  if (WORDS === 2) return;
  addOnLevel2(x2);
  level3 = f64x2.add(level3, x3);
}

/** sum += x, for one number. */
export function add(x: usize): void {
  addLevels(word(x, 0, false), word(x, 1, false), word(x, 2 % WORDS, false), word(x, 3 % WORDS, false));
}

/** sum = −sum */
export function negate(): void {
  level0 = f64x2.neg(level0);
  level1 = f64x2.neg(level1);
  level2 = f64x2.neg(level2);
  level3 = f64x2.neg(level3);
}

function swapped(pair: v128): v128 {
  return v128.shuffle<f64>(pair, pair, 1, 0);
}

/** Adds the second of the two sums to the first. */
export function joinLanes(): void {
  addLevels(swapped(level0), swapped(level1), swapped(level2), swapped(level3));
}

/** Most of the time goes here, so the two levels stay in registers. */
function addProductsOfTwo(count: i32, x: usize, stepX: usize, pairX: bool, y: usize, stepY: usize, pairY: bool): void {
  let high = level0;
  let low = level1;
  for (const next = plane; count > 0; count--, x += stepX, y += stepY) {
    const a = pairX ? v128.load(x) : v128.load64_splat(x);
    const belowA = pairX ? v128.load(x + next) : v128.load64_splat(x + next);
    const b = pairY ? v128.load(y) : v128.load64_splat(y);
    const belowB = pairY ? v128.load(y + next) : v128.load64_splat(y + next);
    const product = f64x2.mul(a, b);
    const rest = f64x2.add(lostInProduct(a, b, product), f64x2.add(f64x2.mul(a, belowB), f64x2.mul(belowA, b)));
    const sum = f64x2.add(high, product);
    low = f64x2.add(low, f64x2.add(lostInSum(high, product, sum), rest));
    high = sum;
  }
  level0 = high;
  level1 = low;
}

function addProductOnLevel1(a: v128, b: v128): void {
  addOnLevel1(f64x2.mul(a, b));
  addOnLevel2(lostInProduct(a, b, f64x2.mul(a, b)));
}

function addProductOnLevel2(a: v128, b: v128): void {
  addOnLevel2(f64x2.mul(a, b));
  level3 = f64x2.add(level3, lostInProduct(a, b, f64x2.mul(a, b)));
}

/** The product of words i and j belongs on level i + j. */
function addProductsOfFour(count: i32, x: usize, stepX: usize, pairX: bool, y: usize, stepY: usize, pairY: bool): void {
  for (; count > 0; count--, x += stepX, y += stepY) {
    const a0 = word(x, 0, pairX);
    const a1 = word(x, 1, pairX);
    const a2 = word(x, 2, pairX);
    const b0 = word(y, 0, pairY);
    const b1 = word(y, 1, pairY);
    const b2 = word(y, 2, pairY);
    addOnLevel0(f64x2.mul(a0, b0));
    addOnLevel1(lostInProduct(a0, b0, f64x2.mul(a0, b0)));
    addProductOnLevel1(a0, b1);
    addProductOnLevel1(a1, b0);
    addProductOnLevel2(a0, b2);
    addProductOnLevel2(a1, b1);
    addProductOnLevel2(a2, b0);
    const outer = f64x2.add(f64x2.mul(a0, word(y, 3, pairY)), f64x2.mul(word(x, 3, pairX), b0));
    level3 = f64x2.add(level3, f64x2.add(outer, f64x2.add(f64x2.mul(a1, b2), f64x2.mul(a2, b1))));
  }
}

/** sum += Σ x_k y_k, where the terms lie so many bytes apart. Each side is a pair of numbers, or one for both sums. */
export function addProducts(
  count: i32,
  x: usize,
  stepX: usize,
  pairX: bool,
  y: usize,
  stepY: usize,
  pairY: bool,
): void {
  for (; count > 0; count -= RUN, x += stepX * RUN, y += stepY * RUN) {
    const run = min(RUN, count);
    if (WORDS > 2) addProductsOfFour(run, x, stepX, pairX, y, stepY, pairY);
    // A matrix product's case gets a loop without branches.
    else if (pairX && !pairY) inline.always(addProductsOfTwo(run, x, stepX, true, y, stepY, false));
    else addProductsOfTwo(run, x, stepX, pairX, y, stepY, pairY);
    if (count > RUN) separate();
  }
}

/** sum += xy */
export function addProduct(x: usize, pairX: bool, y: usize, pairY: bool): void {
  if (WORDS === 2) inline.always(addProductsOfTwo(1, x, 0, pairX, y, 0, pairY));
  else addProductsOfFour(1, x, 0, pairX, y, 0, pairY);
}

function put(out: usize, value: v128, isPair: bool): void {
  if (isPair) v128.store(out, value);
  else store<f64>(out, f64x2.extract_lane(value, 0));
}

/** Stores both sums, or the first. */
export function finish(out: usize, isPair: bool): void {
  separate();
  put(out, level0, isPair);
  put(out + plane, level1, isPair);
  if (WORDS === 2) return;
  put(out + 2 * plane, level2, isPair);
  put(out + 3 * plane, level3, isPair);
}

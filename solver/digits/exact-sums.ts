import { type Real, realAt, wideArray, wordsIn } from "./words.js";

/** Splits a double into halves whose products are exact (Dekker 1971). */
const SPLITTER = 134_217_729;

/** With the splitter 2^s + 1, a rounded to 53 − s bits. */
export function upperPart(a: number, splitter: number): number {
  return splitter * a - (splitter * a - a);
}

/** The nearest power of 2. */
export function toOneBit(a: number): number {
  return upperPart(a, 0x10_0000_0000_0000 + 1);
}

/** What rounding took from sum = a + b. */
function lostInSum(a: number, b: number, sum: number): number {
  const added = sum - a;
  return a - (sum - added) + (b - added);
}

/**
 * Sums of products with a word more than the working precision, so that a sum is 0 only if its terms truly cancel. A sum
 * has a double on each level, and what rounding takes from one level goes to the next (after Ogita, Rump and Oishi).
 */
export class ExactSums {
  private readonly levels: Float64Array;

  constructor(
    private readonly count: number,
    private readonly words = 1,
  ) {
    this.levels = new Float64Array(count * (words + 1));
  }

  /** Sum `at` += ab. A product of lower words enters on a lower level. */
  add(at: number, a: number, b: number, level = 0): void {
    const first = at * (this.words + 1);
    const last = first + this.words;
    const product = a * b;
    if (level >= this.words) {
      this.levels[last] += product;
      return;
    }
    const a1 = upperPart(a, SPLITTER);
    const b1 = upperPart(b, SPLITTER);
    const lostInProduct = a1 * b1 - product + a1 * (b - b1) + (a - a1) * b1 + (a - a1) * (b - b1);
    this.levels[last] += this.carry(lostInProduct, first + level + 1, last) + this.carry(product, first + level, last);
  }

  /** Sum `at` += factor · a[i] · b[j], given the words of a and b. The factor is a power of 2, or its negative. */
  addEntries(
    at: number,
    factor: number,
    a: readonly Float64Array[],
    i: number,
    b: readonly Float64Array[],
    j: number,
  ): void {
    for (let p = 0; p < a.length; p++)
      for (let q = 0; a[p][i] !== 0 && q < b.length && p + q <= this.words; q++)
        this.add(at, factor * a[p][i], b[q][j], p + q);
  }

  /** The sums, rounded to the working precision. */
  values(): Float64Array {
    const { count, words, levels } = this;
    const result = Array.from({ length: words }, () => new Float64Array(count));
    for (let at = 0, first = 0; at < count; at++, first += words + 1) {
      // Levels may cancel each other, so they are swept until each is below the rounding of the one above.
      for (let sweep = 0; sweep < words * words && this.sweep(first); sweep++);
      for (let k = 0; k < words; k++) result[k][at] = levels[first + k];
    }
    return wideArray(result);
  }

  /** The words of the first sum, which then starts again from 0. */
  take(): number[] {
    const { words, levels } = this;
    for (let sweep = 0; sweep < words * words && this.sweep(0); sweep++);
    const result: number[] = [];
    for (let k = 0; k <= words; levels[k++] = 0) if (k < words) result.push(levels[k]);
    return result;
  }

  /** Adds a term to the levels before `last`, and returns what none of them holds. */
  private carry(term: number, from: number, last: number): number {
    let rest = term;
    for (let k = from; k < last; k++) {
      const before = this.levels[k];
      this.levels[k] += rest;
      rest = lostInSum(before, rest, this.levels[k]);
    }
    return rest;
  }

  /** Moves all that fits up a level, and says whether anything moved. */
  private sweep(first: number): boolean {
    let hasMoved = false;
    for (let k = first + this.words; k > first; k--) {
      const before = this.levels[k - 1];
      this.levels[k] = this.carry(this.levels[k], k - 1, k);
      hasMoved ||= this.levels[k - 1] !== before;
    }
    return hasMoved;
  }
}

/** a + factor · b, in the precision of the widest. Doubles stay doubles, so one formula serves every precision. */
export function plus(a: Real, b: Real, factor: Real = 1): Real {
  if (typeof a === "number" && typeof b === "number" && typeof factor === "number") return a + factor * b;
  const [ofA, ofB, ofFactor] = [a, b, factor].map(wordsIn);
  const sum = new ExactSums(1, Math.max(ofA.length, ofB.length, ofFactor.length));
  for (let p = 0; p < ofA.length; p++) sum.add(0, ofA[p], 1, p);
  for (let p = 0; p < ofB.length; p++) for (let q = 0; q < ofFactor.length; q++) sum.add(0, ofFactor[q], ofB[p], p + q);
  return realAt(sum.values(), 0);
}

/** a − b, rounded to a double only at the end. */
export function difference(a: Real, b: Real): number {
  return wordsIn(plus(a, b, -1))[0];
}

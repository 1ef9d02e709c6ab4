/** Splits a double into halves whose products are exact (Dekker 1971). */
const SPLITTER = 134_217_729;

/** With the splitter 2^s + 1, a rounded to 53 − s bits. */
export function upperPart(a: number, splitter: number): number {
  return splitter * a - (splitter * a - a);
}

/** Sums of products in twice the working precision, so that a sum is 0 only if its terms truly cancel. */
export class ExactSums {
  private readonly leading: Float64Array;
  private readonly trailing: Float64Array;

  constructor(count: number) {
    [this.leading, this.trailing] = [new Float64Array(count), new Float64Array(count)];
  }

  add(at: number, a: number, b: number): void {
    const [product, a1, b1, before] = [a * b, upperPart(a, SPLITTER), upperPart(b, SPLITTER), this.leading[at]];
    const lostInProduct = a1 * b1 - product + a1 * (b - b1) + (a - a1) * b1 + (a - a1) * (b - b1);
    this.leading[at] += product;
    const added = this.leading[at] - before;
    this.trailing[at] += lostInProduct + (before - (this.leading[at] - added) + (product - added));
  }

  values(): Float64Array {
    return this.leading.map((value, at) => value + this.trailing[at]);
  }
}

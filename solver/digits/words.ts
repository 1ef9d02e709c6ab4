// Numbers of 32 or 64 digits as plain data: sums of two or four doubles, the words, each far smaller than the one before.

/** The values of `digits`. A word holds 16. */
export const DIGITS = [16, 32, 64] as const;
/** The most words that a number has. */
export const MOST_WORDS = 4;

/** A double, or the words of a wide number. */
export type Real = number | readonly number[];

/** The array holds the leading words, so code that needs only doubles reads it as any other. A copy of it is plain. */
type WideArray = Float64Array & { readonly lower?: readonly Float64Array[] };

/** The array of the numbers with these words, the leading ones first. It shares their memory. */
export function wideArray([leading, ...lower]: readonly Float64Array[]): Float64Array {
  if (lower.length > 0) return Object.assign(leading.subarray(), { lower });
  return isWide(leading) ? leading.subarray() : leading;
}

/** Whether an array has more than its leading words. */
export function isWide(array: WideArray): boolean {
  return array.lower !== undefined;
}

/** An array for each word. A plain array has one. */
export function wordsOf(array: WideArray): Float64Array[] {
  return array.lower ? [array, ...array.lower] : [array];
}

/** Entry i, with all its words. */
export function realAt(array: WideArray, i: number): Real {
  return array.lower ? [array[i], ...array.lower.map((word) => word[i])] : array[i];
}

/** The words of a number. */
export function wordsIn(x: Real): readonly number[] {
  return typeof x === "number" ? [x] : x;
}

/** The nearest double. */
export function rounded(x: Real): number {
  return typeof x === "number" ? x : x[0];
}

/** An array of these numbers; it is plain if all are doubles. */
export function arrayOf(numbers: readonly Real[]): Float64Array {
  const length = numbers.reduce<number>((most, x) => Math.max(most, wordsIn(x).length), 1);
  if (numbers.every((x) => typeof x === "number")) return Float64Array.from(numbers);
  return wideArray(Array.from({ length }, (_, k) => Float64Array.from(numbers, (x) => wordsIn(x)[k] ?? 0)));
}

/** Sets entry i. The array gains lower words once a number needs them. */
export function setReal(array: WideArray, i: number, x: Real): void {
  array[i] = rounded(x);
  if (typeof x === "number" && !array.lower) return;
  const words = wordsIn(x);
  let { lower = [] } = array;
  if (lower.length < words.length - 1) {
    lower = words.slice(1).map((_, k) => array.lower?.[k] ?? new Float64Array(array.length));
    Object.assign(array, { lower });
  }
  for (let k = 0; k < lower.length; k++) lower[k][i] = words[k + 1] ?? 0;
}

/** The image under a linear map that rounds nothing, as one that moves entries or scales them by powers of 2. */
export function byWords(array: WideArray, map: (word: Float64Array) => Float64Array): Float64Array {
  return array.lower ? wideArray(wordsOf(array).map((word) => map(word.subarray()))) : map(array);
}

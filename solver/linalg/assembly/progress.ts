/** Tells the `meter` of `../wasm.ts` of so many more operations. */
export declare function worked(operations: f64): void;

/** A piece of work with fewer multiply-adds is not worth a call. */
const LEAST_TOLD = 1 << 15;

/** Tells of `count` runs of `length` multiply-adds, if that is much. */
export function tell(count: i32, length: i32): void {
  if (<i64>count * length >= LEAST_TOLD) worked(2.0 * count * length);
}

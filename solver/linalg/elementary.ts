// JavaScript's own log, exp and pow differ between engines and processors. These give the same bits everywhere.
import { wasm } from "./wasm.js";

/** The natural logarithm. Unlike `Math.log`, it gives the same bits on every machine. */
export const log: (x: number) => number = wasm.log;
/** eˣ. Unlike `Math.exp`, it gives the same bits on every machine. */
export const exp: (x: number) => number = wasm.exp;
/** x to the power y. Unlike `Math.pow`, it gives the same bits on every machine. */
export const pow: (x: number, y: number) => number = wasm.pow;
/** The sine, with the same bits on every machine. */
export const sin: (x: number) => number = wasm.sin;
/** The cosine, with the same bits on every machine. */
export const cos: (x: number) => number = wasm.cos;
/** The tangent, with the same bits on every machine. */
export const tan: (x: number) => number = wasm.tan;
/** The arc tangent, with the same bits on every machine. */
export const atan: (x: number) => number = wasm.atan;
/** The hyperbolic sine, with the same bits on every machine. */
export const sinh: (x: number) => number = wasm.sinh;
/** The hyperbolic cosine, with the same bits on every machine. */
export const cosh: (x: number) => number = wasm.cosh;
/** The hyperbolic tangent, with the same bits on every machine. */
export const tanh: (x: number) => number = wasm.tanh;

/** x² */
export function square(x: number): number {
  return x * x;
}

// JavaScript's own log, exp and pow differ between engines and processors. These give the same bits everywhere.
import { wasm } from "./wasm.js";

/** The natural logarithm. Unlike `Math.log`, it gives the same bits on every machine. */
export const log: (x: number) => number = wasm.log;
/** eˣ. Unlike `Math.exp`, it gives the same bits on every machine. */
export const exp: (x: number) => number = wasm.exp;
/** x to the power y. Unlike `Math.pow`, it gives the same bits on every machine. */
export const pow: (x: number, y: number) => number = wasm.pow;
/** The circular and hyperbolic functions, likewise with the same bits on every machine. */
export const { sin, cos, tan, atan, sinh, cosh, tanh } = wasm;

/** x² */
export function square(x: number): number {
  return x * x;
}

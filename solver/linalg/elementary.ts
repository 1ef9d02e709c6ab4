// JavaScript's own log, exp and pow differ between engines and processors. These give the same bits everywhere.
import { wasm } from "./wasm.js";

export const log: (x: number) => number = wasm.log;
export const exp: (x: number) => number = wasm.exp;
export const pow: (x: number, y: number) => number = wasm.pow;

export function square(x: number): number {
  return x * x;
}

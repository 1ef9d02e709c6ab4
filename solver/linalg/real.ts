// Single numbers in the run's arithmetic, for the few that double precision would spoil. In double they are plain numbers.
import { type Real, rounded } from "../digits/words.js";
import { allocate, readReal, scoped, writeReal } from "./heap.js";
import type { Address } from "./routines.js";
import { isWideRun, wasm } from "./wasm.js";

function computed(a: Real, b: Real, routine: (a: Address, b: Address) => void): Real {
  return scoped(() => {
    const cells = allocate(2);
    writeReal(cells, 0, a);
    writeReal(cells, 1, b);
    routine(cells.address, cells.address + 8);
    return readReal(cells, 0);
  });
}

/** a + factor · b */
export function sum(a: Real, b: Real, factor = 1): Real {
  return isWideRun() ? computed(a, b, (x, y) => wasm.addScaled(1, factor, y, x)) : rounded(a) + factor * rounded(b);
}

/** The sum of these, from first to last. */
export function total(...terms: Real[]): Real {
  return terms.reduce((before, term) => sum(before, term));
}

/** ab */
export function product(a: Real, b: Real): Real {
  return isWideRun() ? computed(a, b, (x, y) => wasm.hadamard(1, x, y, x)) : rounded(a) * rounded(b);
}

/** a/b */
export function ratio(a: Real, b: Real): Real {
  return isWideRun() ? computed(a, b, (x, y) => wasm.divide(1, x, y, x)) : rounded(a) / rounded(b);
}

/** −a */
export function negated(a: Real): Real {
  return typeof a === "number" ? -a : a.map((word) => -word);
}

/** xᵀy for two runs of n numbers in the routines' memory. */
export function dotAt(n: number, x: Address, y: Address): Real {
  return isWideRun() ? computed(0, 0, (out) => wasm.dotInto(n, x, y, out)) : wasm.dot(n, x, y);
}

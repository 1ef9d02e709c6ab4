import { allocate, scoped, withPlanes } from "./heap.js";
import { loadOpenblas } from "./openblas.js";
import type { Routines } from "./routines.js";
import { useWords, wasm, words } from "./wasm.js";

/** The values of the setting `kernels`. */
export const BACKENDS = ["wasm", "openblas"] as const;
/** Who does the dense linear algebra. */
export type Backend = (typeof BACKENDS)[number];

/** The routines in use. */
export let routines: Routines = wasm;
let forDoubles = routines;

/** Runs `work` on these routines, wherever it is in double precision. */
export function withBackend<T>(backend: Backend, work: () => T): T {
  const outer = forDoubles;
  routines = forDoubles = backend === "openblas" ? loadOpenblas() : wasm;
  try {
    return work();
  } finally {
    routines = forDoubles = outer;
  }
}

/** The ring of `assembly/wide/real.ts` must outlast a loop over a column or a cone, at so many results an entry. */
const [LEAST_RING, RESULTS_AN_ENTRY] = [1 << 15, 256];

function use(count: number): void {
  useWords(count);
  routines = count > 1 ? wasm : forDoubles;
}

/**
 * Runs `work` with 16, 32 or 64 digits. It may not use a matrix from outside. A wide run frees all its matrices, and may
 * hold a part in double precision. `longestCone` is the largest dimension of a second-order cone.
 */
export function withDigits<T>(digits: number, work: () => T, longestCone = 0): T {
  const [outer, count] = [words, digits / 16];
  if (count === outer) return work();
  use(count);
  try {
    if (count === 1) return work();
    return withPlanes(count, () =>
      scoped(() => {
        let cells = LEAST_RING;
        while (cells < RESULTS_AN_ENTRY * longestCone) cells *= 2;
        wasm.useRing(allocate(cells + 8).byteOffset, cells);
        return work();
      }),
    );
  } finally {
    use(outer);
  }
}

import { loadOpenblas } from "./openblas.js";
import type { Routines } from "./routines.js";
import { wasm } from "./wasm.js";

/** The values of the setting `kernels`. */
export const BACKENDS = ["wasm", "openblas"] as const;
/** Who does the dense linear algebra. */
export type Backend = (typeof BACKENDS)[number];

/** The back end in use. */
export let routines: Routines = wasm;

/** Runs `work` on these routines. */
export function withBackend<T>(backend: Backend, work: () => T): T {
  const outer = routines;
  routines = backend === "openblas" ? loadOpenblas() : wasm;
  try {
    return work();
  } finally {
    routines = outer;
  }
}

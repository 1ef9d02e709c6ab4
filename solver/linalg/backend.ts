import type { Kernels } from "./kernels.js";
import { loadOpenblas } from "./openblas.js";
import { wasm } from "./wasm.js";

/** The values of `kernels`. */
export const BACKENDS = ["wasm", "openblas"] as const;
/** Who does the dense linear algebra. */
export type Backend = (typeof BACKENDS)[number];

/** The back end in use. */
export let kernels: Kernels = wasm;

/** Runs `work` on these kernels. */
export function withBackend<T>(backend: Backend, work: () => T): T {
  const outer = kernels;
  kernels = backend === "openblas" ? loadOpenblas() : wasm;
  try {
    return work();
  } finally {
    kernels = outer;
  }
}

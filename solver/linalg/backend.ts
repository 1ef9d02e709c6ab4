import type { Kernels } from "./kernels.js";
import { loadOpenblas } from "./openblas.js";
import { wasm } from "./wasm.js";

export const BACKENDS = ["wasm", "openblas"] as const;
export type Backend = (typeof BACKENDS)[number];

/** The back end in use. */
export let kernels: Kernels = wasm;

export function withBackend<T>(backend: Backend, work: () => T): T {
  const outer = kernels;
  kernels = backend === "openblas" ? loadOpenblas() : wasm;
  try {
    return work();
  } finally {
    kernels = outer;
  }
}

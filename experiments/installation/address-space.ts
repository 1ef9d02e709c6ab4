// Clusters often cap a process's address space (`ulimit -v`). V8 reserves 10 GiB of it for each thread's WebAssembly
// memory, to catch a stray access without checks. With those checks, it reserves only the memory's greatest size.
import { procFile } from "./processes.js";

/** Node's flag for checked accesses, from version 20.15. */
export const CHECKED_ACCESS = "--disable-wasm-trap-handler";

/** What a thread reserves for its code, its stack, its first heap and its allocator. */
const THREAD_MIB = 384;
/** No thread is started for less than this. */
const LEAST_SHARE_MIB = 1024;
/** Of the rest of a thread's share. The problem and the checker need the remainder. */
const MATRIX_PART = 2 / 3;

/** The cap in MiB, or Infinity. */
export function addressSpaceCap(): number {
  return Number(/^Max address space +(\d+)/m.exec(procFile("self/limits"))?.[1] ?? Infinity) / 1024 / 1024;
}

/** Whether `ulimit -d` or `ulimit -v` is set, so that any allocation may fail. */
export function isMemoryCapped(): boolean {
  return /^Max (data size|address space) +\d/m.test(procFile("self/limits"));
}

/** Whether Node was started with `CHECKED_ACCESS`. */
export function checksAccess(): boolean {
  return [...process.execArgv, process.env.NODE_OPTIONS].join(" ").includes(CHECKED_ACCESS);
}

/** How many of the wanted threads fit in the address space that is left, and the MiB of matrices that each may have. */
export function shareAddressSpace(wanted: number): { threads: number; matrixMib: number } {
  const free = addressSpaceCap() - Number(/^VmSize:\s*(\d+)/m.exec(procFile("self/status"))?.[1] ?? 0) / 1024;
  const threads = Math.max(1, Math.min(wanted, Math.floor(free / LEAST_SHARE_MIB)));
  return { threads, matrixMib: Math.floor(MATRIX_PART * (Math.max(free / threads, LEAST_SHARE_MIB / 2) - THREAD_MIB)) };
}

const GIB = 1024 * 1024 * 1024;
/** WebAssembly addresses 4 GiB. */
const MEMORY_LIMIT = 3.75 * GIB;
/** Matrices of the problem's shape that the default method holds at once. */
const WORKING_MATRICES = 22;
/** A nonzero of the data is stored twice in the kernels' memory: as an entry, and in a factor. */
const BYTES_AN_ENTRY = 32;

/** Why a problem of this shape cannot be solved here, if it cannot. Costs no allocation. */
export function whyTooLarge(blocks: readonly number[], m: number, nonzeros = 0): string | undefined {
  const length = blocks.reduce((total, size) => total + (size < 0 ? -size : size * size), 0);
  const bytes = 8 * (WORKING_MATRICES * length + m * m) + BYTES_AN_ENTRY * nonzeros;
  if (bytes <= MEMORY_LIMIT) return undefined;
  const needed = (bytes / GIB).toPrecision(3);
  return `the problem is too large: it needs about ${needed} GiB of memory, and the limit is ${MEMORY_LIMIT / GIB} GiB`;
}

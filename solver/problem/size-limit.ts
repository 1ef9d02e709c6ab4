import { InputError } from "../errors/errors.js";

const GIB = 1024 * 1024 * 1024;
/** WebAssembly addresses 4 GiB. */
const MEMORY_LIMIT = 3.75 * GIB;
/** Matrices of the problem's shape that the default method holds at once. */
const WORKING_MATRICES = 22;
/** A nonzero of the data is stored twice in the routines' memory: as an entry, and in a factor. */
const BYTES_AN_ENTRY = 32;
/** What a constraint takes in vectors and tables. */
const BYTES_A_CONSTRAINT = 1024;

/** A problem that another Schur solver might take, but not the one that was asked for. */
export class TooLarge extends InputError {}

/** How many numbers the memory has left for the Schur matrix. Costs no allocation. */
export function roomForFactor(blocks: readonly number[], m: number, nonzeros = 0): number {
  const length = blocks.reduce((total, size) => total + (size < 0 ? -size : size * size), 0);
  return (MEMORY_LIMIT - BYTES_A_CONSTRAINT * m - BYTES_AN_ENTRY * nonzeros) / 8 - WORKING_MATRICES * length;
}

/** Why a problem of this shape cannot be solved here with a Schur matrix of so many numbers of so many words, if it cannot. */
export function whyTooLarge(
  blocks: readonly number[],
  m: number,
  nonzeros = 0,
  factor = 0,
  words = 1,
): string | undefined {
  const bytes = words * (MEMORY_LIMIT + 8 * (factor - roomForFactor(blocks, m, nonzeros)));
  if (bytes <= MEMORY_LIMIT) return undefined;
  const needed = (bytes / GIB).toPrecision(3);
  return `the problem is too large: it needs about ${needed} GiB of memory, and the limit is ${MEMORY_LIMIT / GIB} GiB`;
}

/** Throws what `whyTooLarge` says. A reader calls it on the stated sizes, before it allocates anything of those sizes. */
export function refuseIfTooLarge(blocks: readonly number[], m: number, nonzeros = 0): void {
  const cause = whyTooLarge(blocks, m, nonzeros);
  if (cause) throw new InputError(cause);
}

// Matrices live in the WebAssembly memory and belong to a scope. A closed scope's arrays are handed out again,
// so code can make temporaries as a formula would while the memory stops growing after the first iteration.
// An array holds the leading words of its numbers. In a wide run, word k lies k planes further on, and begins as zero.

import { type Real, rounded, wideArray, wordsIn, wordsOf } from "../digits/words.js";
import { zeros } from "./arrays.js";
import { AVAILABLE_PAGES, MAXIMUM_PAGES, memory, PAGE_BYTES, routinesFor, wasm, words } from "./wasm.js";

/** An array that the routines can reach. It is a view of their memory, with two fields that are quicker to read than its getters. */
export type HeapArray = Float64Array & {
  /** Its `byteOffset`. */
  readonly address: number;
  /** The spare arrays of its length, which it joins when it is released. */
  readonly bin: HeapArray[];
};

type Resource = HeapArray | Lease | Scope;

/** A value that keeps a resource alive when `scoped` returns it. */
export interface Holder {
  readonly holding: Resource;
}

const CACHE_LINE = 64;
/** Up to this length a loop copies faster than the engine's own routines, which are slow to start on shared memory. */
const SHORT_COPY = 64;
/** Up to this length a copy is cheaper than a view. */
const SHORT_VIEW = 8;
/** Growing is slow, so the memory takes 16 MiB more than it needs. */
const GROWTH_PAGES = 256;
/** The bins by length. Short lengths index an array, which is several times quicker than a map. */
const [SHORT_LENGTH, shortBins, longBins] = [1024, [] as HeapArray[][], new Map<number, HeapArray[]>()];
/** What the open scopes own, the outermost's first. The present scope has all from `base` on, and −1 means that none is open. */
const live: Resource[] = [];
let base = -1;
/** The numbers that have been handed out so far, each array counting as a cache line at least. */
let taken = 0;
const LEAST_FREED = 2048;
let buffer = memory.buffer;
let top = wasm.firstFreeByte();
let highest = top;
const FIRST_BYTE = top;
/** How many planes there are, and the bytes from one to the next. */
let [planes, plane] = [1, Infinity];
/** A plane is so much more than whole pages, or the words of a number would compete for one line of the cache. */
const SKEW = 17 * CACHE_LINE;

const RELEASED =
  "a matrix or a factorisation was used after the iteration that made it, and its memory now holds other data. " +
  "To use a matrix in a later step, call context.keep(matrix) in the step that makes it";

/** An array that throws once its scope has ended, for whatever a plug-in can hold on to. */
export class Lease {
  private held?: HeapArray;

  /** Its contents are undefined. */
  constructor(length: number) {
    own(this);
    this.held = take(length);
  }

  get array(): HeapArray {
    if (!this.held) throw new Error(RELEASED);
    return this.held;
  }

  release(): void {
    this.held?.bin.push(this.held);
    this.held = undefined;
  }
}

/** Owns arrays and inner scopes, and releases them together. It may be entered again and again. */
export class Scope {
  private readonly owned: Resource[] = [];

  /** Runs `work` with this scope as the owner of all that it allocates. */
  enter<T>(work: () => T): T {
    const outer = base;
    base = live.length;
    try {
      return work();
    } finally {
      this.adopt(base);
      base = outer;
    }
  }

  /** As `scoped`, but the matrices in the result pass to this scope. */
  keep<T>(work: () => T): T {
    const first = live.length;
    const result = scoped(work);
    this.adopt(first);
    return result;
  }

  release(): void {
    const { owned } = this;
    while (owned.length > 0) release(owned.pop() as Resource);
  }

  private adopt(first: number): void {
    while (live.length > first) this.owned.push(live.pop() as Resource);
  }
}

function release(resource: Resource): void {
  if (resource instanceof Lease || resource instanceof Scope) resource.release();
  else resource.bin.push(resource);
}

function own<T extends Resource>(resource: T): T {
  if (base < 0)
    throw new Error("matrices exist only during a solve: copy out the numbers that you need before it ends");
  live.push(resource);
  return resource;
}

/** A scope that ends with the current one, unless it is released earlier. */
export function childScope(): Scope {
  return own(new Scope());
}

/** Ends a scope before its owner, the current one, which would otherwise list one for each iteration of a run. */
export function endEarly(scope: Scope): void {
  scope.release();
  const at = live.lastIndexOf(scope);
  if (at < base) return;
  live[at] = live[live.length - 1];
  live.pop();
}

function grow(needed: number): void {
  if (needed > MAXIMUM_PAGES) throw new RangeError("out of memory: the run needs more than the 4 GiB of WebAssembly");
  try {
    const pages = Math.max(needed, Math.min(AVAILABLE_PAGES, needed + GROWTH_PAGES));
    memory.grow(pages - buffer.byteLength / PAGE_BYTES);
  } catch (cause) {
    throw new RangeError(`out of memory: the system refuses ${Math.ceil(needed / 16)} MiB for matrices`, { cause });
  }
  buffer = memory.buffer;
}

/** Moves the lower words apart, so that a plane reaches to `end`, and twice as far if the memory allows. */
function spreadPlanes(end: number): void {
  const [before, needed] = [plane, Math.ceil(end / PAGE_BYTES) + 1];
  const pages = Math.max(needed, Math.min(2 * needed, Math.floor(AVAILABLE_PAGES / planes)));
  if (planes * pages * PAGE_BYTES > buffer.byteLength) grow(planes * pages);
  plane = (pages - 1) * PAGE_BYTES + SKEW;
  const bytes = new Uint8Array(buffer);
  for (let k = planes - 1; k > 0 && before < Infinity; k--)
    bytes.copyWithin(k * plane + FIRST_BYTE, k * before + FIRST_BYTE, k * before + top);
  routinesFor(planes).setPlane(plane);
}

/** Runs `work` with room for so many words of each number. */
export function withPlanes<T>(count: number, work: () => T): T {
  if (planes > 1) throw new Error("a run with more digits cannot begin within another");
  planes = count;
  try {
    spreadPlanes(top);
    return work();
  } finally {
    [planes, plane] = [1, Infinity];
  }
}

function carve(length: number, bin: HeapArray[]): HeapArray {
  const start = Math.ceil(top / CACHE_LINE) * CACHE_LINE;
  const end = start + 8 * length;
  if (end > plane) spreadPlanes(end);
  if (end > buffer.byteLength) grow(Math.ceil(end / PAGE_BYTES));
  top = end;
  highest = Math.max(highest, FIRST_BYTE + planes * (top - FIRST_BYTE));
  return Object.assign(new Float64Array(buffer, start, length), { address: start, bin });
}

/** The most bytes that matrices have taken at once, since this was last asked. */
export function takePeakBytes(): number {
  const bytes = highest - FIRST_BYTE;
  highest = top;
  return bytes;
}

function newBin(length: number): HeapArray[] {
  const bin: HeapArray[] = [];
  if (length < SHORT_LENGTH) shortBins[length] = bin;
  else longBins.set(length, bin);
  return bin;
}

function take(length: number): HeapArray {
  const bin = (length < SHORT_LENGTH ? shortBins[length] : longBins.get(length)) ?? newBin(length);
  const array = bin.pop() ?? carve(length, bin);
  taken += length + CACHE_LINE / 8;
  for (let k = 1; k < planes; k++) routinesFor(1).clear(length, array.address + k * plane);
  return array;
}

function wordOf({ byteOffset, length }: Float64Array, k: number): Float64Array {
  return new Float64Array(buffer, byteOffset + k * plane, length);
}

/** Stores numbers with as many of their words as the run has. */
export function write(target: HeapArray, values: ArrayLike<number>, offset = 0): void {
  if (values.length > SHORT_COPY) target.set(values, offset);
  else for (let i = 0; i < values.length; i++) target[offset + i] = values[i];
  for (let k = 1; k < words; k++) {
    const lower = values instanceof Float64Array ? wordsOf(values)[k] : undefined;
    if (lower) wordOf(target, k).set(lower, offset);
    else wordOf(target, k).fill(0, offset, offset + values.length);
  }
}

/** Some numbers as doubles, to be read at once: it may be a view. */
export function leadingWords(source: HeapArray, from: number, to: number): Float64Array {
  if (to - from > SHORT_VIEW) return new Float64Array(buffer, source.address + 8 * from, to - from);
  return copied(source, from, to);
}

function copied(source: HeapArray, from: number, to: number): Float64Array {
  const copy = zeros(to - from);
  for (let i = from; i < to; i++) copy[i - from] = source[i];
  return copy;
}

/** A copy of some numbers, with all their words, that outlives the scope. */
export function read(source: HeapArray, from = 0, to = source.length): Float64Array {
  const leading = to - from > SHORT_COPY ? source.slice(from, to) : copied(source, from, to);
  if (words === 1) return leading;
  return wideArray(Array.from({ length: words }, (_, k) => (k ? wordOf(source, k).slice(from, to) : leading)));
}

/** Stores one number. */
export function writeReal(target: HeapArray, at: number, value: Real): void {
  target[at] = rounded(value);
  for (let k = 1; k < words; k++) wordOf(target, k)[at] = wordsIn(value)[k] ?? 0;
}

/** One number. */
export function readReal(source: HeapArray, at: number): Real {
  return words === 1 ? source[at] : Array.from({ length: words }, (_, k) => wordOf(source, k)[at]);
}

/** An array with undefined contents. */
export function allocate(length: number): HeapArray {
  return own(take(length));
}

/** An array of zeros. */
export function allocateZeros(length: number): HeapArray {
  const array = allocate(length);
  wasm.clear(length, array.byteOffset);
  return array;
}

/** A copy that the routines can reach. */
export function copyToHeap(values: ArrayLike<number>): HeapArray {
  const array = allocate(values.length);
  write(array, values);
  return array;
}

/** Integers with undefined contents, which the routines can reach. */
export function allocateIntegers(length: number): Int32Array {
  const array = allocate(Math.ceil(length / 2));
  return new Int32Array(array.buffer, array.byteOffset, length);
}

/** A copy of some integers that the routines can reach. */
export function copyIntegers(values: ArrayLike<number>): Int32Array {
  const array = allocateIntegers(values.length);
  array.set(values);
  return array;
}

/** The resources in the result of the scope that is being closed. */
const held: unknown[] = [];

function collectHeld(value: unknown): void {
  if (typeof value !== "object" || value === null) return;
  if (value instanceof Float64Array) held.push(value);
  else if ("holding" in value) held.push(value.holding);
  else if (Array.isArray(value)) for (let i = 0; i < value.length; i++) collectHeld(value[i]);
  else if (value.constructor === Object) for (const key in value) collectHeld((value as Record<string, unknown>)[key]);
}

/** Releases all that is live from `first` on, but for what `result` holds. */
function close(first: number, result: unknown): void {
  collectHeld(result);
  let kept = first;
  for (let at = first; at < live.length; at++) {
    const resource = live[at];
    if (held.length > 0 && held.includes(resource)) live[kept++] = resource;
    else release(resource);
  }
  while (live.length > kept) live.pop();
  while (held.length > 0) held.pop();
}

/**
 * Runs `work` and frees what it allocated, except for the matrices in its result (also inside plain objects and
 * arrays), which pass to the enclosing scope. A closure keeps nothing alive. If `work` took fewer numbers than
 * `leastFreed`, all of them pass on: sorting out the result would cost more than their room is worth.
 */
export function scoped<T>(work: () => T, leastFreed = LEAST_FREED): T {
  const outer = base;
  const first = live.length;
  const takenBefore = taken;
  let result: T | undefined;
  base = first;
  try {
    result = work();
    return result;
  } finally {
    base = outer;
    if (taken - takenBefore >= leastFreed || outer < 0) close(first, outer < 0 ? undefined : result);
    if (outer < 0) {
      shortBins.length = 0;
      longBins.clear();
      top = FIRST_BYTE;
    }
  }
}

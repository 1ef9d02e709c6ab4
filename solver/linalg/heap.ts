// Matrices live in the WebAssembly memory and belong to a scope. A closed scope's arrays are handed out again,
// so code can make temporaries as a formula would while the memory stops growing after the first iteration.
// An array holds the leading words of its numbers. In a wide run, word k lies k planes further on, and begins as zero.

import { type Real, rounded, wideArray, wordsIn, wordsOf } from "../digits/words.js";
import { AVAILABLE_PAGES, MAXIMUM_PAGES, memory, PAGE_BYTES, routinesFor, wasm, words } from "./wasm.js";

declare const inHeap: unique symbol;
/** An array that the routines can reach, at its `byteOffset`. */
export type HeapArray = Float64Array & { readonly [inHeap]: true };

type Resource = HeapArray | Lease | Scope;

/** A value that keeps a resource alive when `scoped` returns it. */
export interface Holder {
  readonly holding: Resource;
}

const CACHE_LINE = 64;
/** Growing is slow, so the memory takes 16 MiB more than it needs. */
const GROWTH_PAGES = 256;
const spare = new Map<number, HeapArray[]>();
let buffer = memory.buffer;
let top = wasm.firstFreeByte();
let highest = top;
let current: Scope | undefined;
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
    if (this.held) release(this.held);
    this.held = undefined;
  }
}

/** Owns arrays and inner scopes, and releases them together. */
export class Scope {
  readonly owned: Resource[] = [];

  /** Runs `work` with this scope as the owner of all that it allocates. */
  enter<T>(work: () => T): T {
    const outer = current;
    current = this;
    try {
      return work();
    } finally {
      current = outer;
    }
  }

  release(): void {
    for (const resource of this.owned) release(resource);
    this.owned.length = 0;
  }
}

function release(resource: Resource): void {
  if (resource instanceof Float64Array) spare.get(resource.length)?.push(resource);
  else resource.release();
}

function own<T extends Resource>(resource: T): T {
  if (!current)
    throw new Error("matrices exist only during a solve: copy out the numbers that you need before it ends");
  current.owned.push(resource);
  return resource;
}

/** A scope that ends with the current one, unless it is released earlier. */
export function childScope(): Scope {
  return own(new Scope());
}

/** Ends a scope before its owner, the current one, which would otherwise list one for each iteration of a run. */
export function endEarly(scope: Scope): void {
  scope.release();
  const at = current?.owned.lastIndexOf(scope) ?? -1;
  if (at >= 0) current?.owned.splice(at, 1);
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

function carve(length: number): HeapArray {
  const start = Math.ceil(top / CACHE_LINE) * CACHE_LINE;
  const end = start + 8 * length;
  if (end > plane) spreadPlanes(end);
  if (end > buffer.byteLength) grow(Math.ceil(end / PAGE_BYTES));
  top = end;
  highest = Math.max(highest, FIRST_BYTE + planes * (top - FIRST_BYTE));
  if (!spare.has(length)) spare.set(length, []);
  return new Float64Array(buffer, start, length) as HeapArray;
}

/** The most bytes that matrices have taken at once, since this was last asked. */
export function takePeakBytes(): number {
  const bytes = highest - FIRST_BYTE;
  highest = top;
  return bytes;
}

function take(length: number): HeapArray {
  const array = spare.get(length)?.pop() ?? carve(length);
  for (let k = 1; k < planes; k++) routinesFor(1).clear(length, array.byteOffset + k * plane);
  return array;
}

function wordOf({ byteOffset, length }: Float64Array, k: number): Float64Array {
  return new Float64Array(buffer, byteOffset + k * plane, length);
}

/** Stores numbers with as many of their words as the run has. */
export function write(target: HeapArray, values: ArrayLike<number>, offset = 0): void {
  target.set(values, offset);
  for (let k = 1; k < words; k++) {
    const lower = values instanceof Float64Array ? wordsOf(values)[k] : undefined;
    if (lower) wordOf(target, k).set(lower, offset);
    else wordOf(target, k).fill(0, offset, offset + values.length);
  }
}

/** A copy of some numbers, with all their words, that outlives the scope. */
export function read(source: HeapArray, from = 0, to = source.length): Float64Array {
  const leading = source.slice(from, to);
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

function collectHeld(value: unknown, held: unknown[]): void {
  if (typeof value !== "object" || value === null) return;
  if (value instanceof Float64Array) held.push(value);
  else if ("holding" in value) held.push(value.holding);
  else if (Array.isArray(value) || value.constructor === Object) {
    for (const part of Object.values(value)) collectHeld(part, held);
  }
}

/**
 * Runs `work` and frees what it allocated, except for the matrices in its result (also inside plain objects and
 * arrays), which pass to the enclosing scope. A closure keeps nothing alive.
 */
export function scoped<T>(work: () => T): T {
  const scope = new Scope();
  const held: unknown[] = [];
  try {
    const result = scope.enter(work);
    if (current) collectHeld(result, held);
    return result;
  } finally {
    for (const resource of scope.owned) {
      if (held.includes(resource)) own(resource);
      else release(resource);
    }
    if (!current) {
      spare.clear();
      top = FIRST_BYTE;
    }
  }
}

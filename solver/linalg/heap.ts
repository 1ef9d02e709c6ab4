// Matrices live in the WebAssembly memory and belong to a scope. A closed scope's arrays are handed out again,
// so code can make temporaries as a formula would while the memory stops growing after the first iteration.
import { AVAILABLE_PAGES, MAXIMUM_PAGES, memory, PAGE_BYTES, wasm } from "./wasm.js";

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

function carve(length: number): HeapArray {
  const start = Math.ceil(top / CACHE_LINE) * CACHE_LINE;
  const end = start + 8 * length;
  if (end > buffer.byteLength) grow(Math.ceil(end / PAGE_BYTES));
  top = end;
  highest = Math.max(highest, top);
  if (!spare.has(length)) spare.set(length, []);
  return new Float64Array(buffer, start, length) as HeapArray;
}

/** The most bytes that matrices have taken at once, since this was last asked. */
export function takePeakBytes(): number {
  const bytes = highest - wasm.firstFreeByte();
  highest = top;
  return bytes;
}

function take(length: number): HeapArray {
  return spare.get(length)?.pop() ?? carve(length);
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
  array.set(values);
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
      top = wasm.firstFreeByte();
    }
  }
}

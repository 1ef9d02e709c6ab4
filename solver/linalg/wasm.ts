import { INITIAL_PAGES, WASM_BASE64 } from "./binary.generated.js";
import type { Address, Routines } from "./routines.js";

type SparseLists = [first: number, last: number, starts: Address, entries: Address];

type Nonzeros = [rows: Address, values: Address];

type Columns = [starts: Address, ...Nonzeros];

/** The exports of `assembly/index.ts`, where each is described. A wide run has only those of `assembly/wide/index.ts`. */
interface WasmExports extends Routines {
  firstFreeByte(): Address;
  log(x: number): number;
  exp(x: number): number;
  pow(x: number, y: number): number;

  sin(x: number): number;
  cos(x: number): number;
  tan(x: number): number;
  atan(x: number): number;
  sinh(x: number): number;
  cosh(x: number): number;
  tanh(x: number): number;
  dot(n: number, x: Address, y: Address): number;
  dotInto(n: number, x: Address, y: Address, out: Address): void;
  addScaled(n: number, a: number, x: Address, y: Address): void;
  combine(n: number, a: number, x: Address, b: number, y: Address, out: Address): void;
  scale(n: number, a: number, x: Address, out: Address): void;
  hadamard(n: number, x: Address, y: Address, out: Address): void;
  divide(n: number, x: Address, y: Address, out: Address): void;
  roots(n: number, x: Address, out: Address): number;
  inverseSquares(n: number, x: Address, out: Address): void;
  copy(n: number, x: Address, out: Address): void;
  clear(n: number, x: Address): void;

  blendWithTranspose(n: number, a: Address, keep: number, mirror: number): void;
  mirrorLower(n: number, a: Address): void;
  setIdentity(n: number, a: Address): void;
  clearUpper(n: number, a: Address): void;
  packLower(n: number, a: Address, weights: Address, out: Address): void;
  unpackLower(n: number, packed: Address, a: Address): void;
  addColumns(m: number, n: number, a: Address, x: Address, y: Address): void;
  columnDots(m: number, n: number, a: Address, x: Address, out: Address): void;

  solveLu(n: number, a: Address, pivots: Address, x: Address): void;
  applyQ(m: number, n: number, a: Address, taus: Address, x: Address): void;
  applyQTransposed(m: number, n: number, a: Address, taus: Address, x: Address): void;
  orthogonaliseColumns(n: number, b: Address, q: Address): void;

  blendCones(cones: Address, a: Address, keep: number, share: number): void;
  multiplyCones(cones: Address, flags: number, a: Address, b: Address, out: Address): void;
  scaleCones(cones: Address, a: Address, out: Address): void;
  factorCones(cones: Address, a: Address): number;
  invertCones(cones: Address, l: Address, out: Address): void;
  diagonaliseCones(cones: Address, a: Address, values: Address, q: Address): void;
  packCones(cones: Address, a: Address, weights: Address, out: Address): void;
  unpackCones(cones: Address, packed: Address, a: Address): void;
  leastOfCones(cones: Address, l: Address, delta: Address): number;
  congruence(cones: Address, g: Address, isTransposed: boolean, z: Address, out: Address): number;
  addToTriple(cones: Address, a: Address, b: Address, c: Address, multiple: number, out: Address): void;
  frameOfCones(cones: Address, ...arrays: Address[]): void;
  toCoordinates(cones: Address, from: number, to: number, a: Address, factor: number, x: Address): void;
  addCoordinates(cones: Address, from: number, to: number, x: Address, factor: number, a: Address): void;

  sparseDots(...args: [...SparseLists, b: Address, stride: number, out: Address]): void;
  sampledDots(...args: [...SparseLists, n: number, rank: number, u: Address, w: Address, out: Address]): void;
  packedDots(
    ...args: [...SparseLists, n: number, rank: number, u: Address, w: Address, work: Address, out: Address]
  ): void;
  interleave(n: number, b: Address, lane: number, four: Address): void;
  fourSparseDots(...args: [...SparseLists, four: Address, n: number, out: Address]): void;
  addSparse(...args: [...SparseLists, weights: Address, b: Address, stride: number]): void;
  timesSparse(...args: [...SparseLists, n: number, p: Address, out: Address]): void;
  addScattered(first: number, last: number, ids: Address, values: Address, column: Address): void;

  addSparseColumns(first: number, last: number, ...args: [starts: Address, ...Nonzeros, x: Address, y: Address]): void;
  sparseColumnDots(count: number, ...args: [starts: Address, ...Nonzeros, y: Address, out: Address]): void;
  takeEntries(from: number, to: number, ...args: [...Nonzeros, full: Address]): void;
  spreadEntries(from: number, to: number, ...args: [...Nonzeros, m: number, full: Address]): void;
  addOuter(from: number, to: number, ...args: [...Nonzeros, weight: number, m: number, matrix: Address]): void;
  addSquares(count: number, ...args: [starts: Address, ...Nonzeros, weights: Address, diagonal: Address]): void;
  gather(n: number, indices: Address, x: Address, out: Address): void;

  listNonzeros(n: number, a: Address, most: number, ...out: Columns): number;
  transposeColumns(n: number, ...args: [...Columns, ...Columns]): void;
  factorWhileSparse(n: number, a: Address, share: number, ...work: Nonzeros): number;
  solveColumns(n: number, ...args: [...Columns, x: Address]): void;
  solveColumnsTransposed(n: number, ...args: [...Columns, x: Address]): void;
  timesColumns(n: number, a: Address, ...args: [...Columns, c: Address, work: Address]): void;
  divideByColumns(n: number, a: Address, c: Address, ...args: [...Columns, ...Columns, work: Address]): void;

  addOuterToPanels(layout: Address, ...arrays: Address[]): void;
  factorPanels(layout: Address, l: Address, queues: Address, places: Address, work: Address): number;
  solvePanels(layout: Address, l: Address, x: Address): void;
  solvePanelsTransposed(layout: Address, l: Address, x: Address): void;
  factorRankOne(n: number, d: Address, w: number, z: Address, beta: Address): number;
  solveRankOne(n: number, z: Address, beta: Address, x: Address): void;
  solveRankOneForFour(n: number, z: Address, beta: Address, ...vectors: Address[]): void;
  solveRankOneTransposed(n: number, z: Address, beta: Address, x: Address): void;

  binaryOrders(n: number, x: Address): void;
  addGradient(
    n: number,
    unknowns: Address,
    order: Address,
    weight: Address,
    x: Address,
    share: number,
    total: Address,
  ): void;
  addCurvature(n: number, unknowns: Address, weight: Address, total: Address): void;
  misfits(n: number, unknowns: Address, order: Address, x: Address, out: Address): number;
  discount(n: number, weight: Address, misfit: Address, outlier: number, out: Address): void;

  setPlane(bytes: number): void;
  useRing(address: Address, cells: number): void;
}

/** WebAssembly's memory grows in pages of this size. */
export const PAGE_BYTES = 65_536;
/** The 4 GiB that 32-bit addresses reach. */
export const MAXIMUM_PAGES = 65_536;

/** Fewer where the address space is capped, since all of them are reserved at once. */
export const AVAILABLE_PAGES = Math.min(MAXIMUM_PAGES, 16 * Number(process.env.CENTRALPATH_MATRIX_MIB) || Infinity);

/** No other thread sees this memory. It is `shared` because growing a shared memory leaves its views attached. */
function reserveMemory(): WebAssembly.Memory {
  try {
    return new WebAssembly.Memory({ initial: INITIAL_PAGES, maximum: AVAILABLE_PAGES, shared: true });
  } catch (cause) {
    throw new RangeError(
      "out of memory: there is no address space for the matrices. Raise `ulimit -v`, or start Node (20.15 or later) " +
        "with NODE_OPTIONS=--disable-wasm-trap-handler, without which each thread reserves 10 GiB",
      { cause },
    );
  }
}

/** Holds all matrices of this thread. */
export const memory = reserveMemory();

/** The routines report each large piece of work here, in operations. */
export const meter: { count?: (operations: number) => void } = {};

const worked = (operations: number): void => meter.count?.(operations);

const instances = new Map<number, WasmExports>();

function instantiate(base64: string): WebAssembly.Exports {
  return new WebAssembly.Instance(new WebAssembly.Module(Buffer.from(base64, "base64")), {
    env: { memory },
    progress: { worked },
  }).exports;
}

/** The routines for numbers of so many words, compiled when they are first wanted. */
export function routinesFor(count: number): WasmExports {
  // A copy, because the engine looks up the members of an instance's own object by their names at every call.
  const exports = instances.get(count) ?? ({ ...instantiate(WASM_BASE64[count]) } as unknown as WasmExports);
  instances.set(count, exports);
  return exports;
}

/** How many doubles make a number in this run, and the routines for that. `withDigits` sets them. */
export let [words, wasm] = [1, routinesFor(1)];

/** Changes the arithmetic. */
export function useWords(count: number): void {
  [words, wasm] = [count, routinesFor(count)];
}

/** Whether numbers have more than 16 digits. */
export function isWideRun(): boolean {
  return words > 1;
}

/** A threshold that stands for rounding in double precision, in the run's arithmetic. */
export function asRounding(threshold: number): number {
  let own = threshold;
  for (let word = 1; word < words; word++) own *= Number.EPSILON;
  return own;
}

// C = αAB + βC, blocked for the caches (Goto and van de Geijn 2008) around a 4 by 4 tile in registers.
import { at, cell } from "../address";
import { LOWER_ONLY, TRANSPOSE_A, TRANSPOSE_B } from "../flags";
import { tell } from "../progress";
import { get, set } from "./real";
import { clear, plusProduct, scale } from "./vector";

const ROWS = 96;
const DEPTH = 256;
const COLUMNS = 1024;
const packedA = memory.data(ROWS * DEPTH * 8, 16);
const packedB = memory.data(COLUMNS * DEPTH * 8, 16);
const edge = memory.data(16 * 8, 16);

/** Copies `lines` lines of `depth` entries into panels of four interleaved lines, padded with zeros. */
function pack(lines: i32, depth: i32, source: usize, lineStep: i32, depthStep: i32, out: usize): void {
  const across = (<usize>lineStep) << 3;
  const along = (<usize>depthStep) << 3;
  for (let first = 0; first < lines; first += 4) {
    let from = at(source, first * lineStep);
    const width = lines - first;
    const end = at(out, 4 * depth);
    if (width >= 4 && lineStep === 1) {
      for (; out < end; out += 32, from += along) {
        v128.store(out, v128.load(from));
        v128.store(out, v128.load(from, 16), 16);
      }
    } else {
      for (; out < end; out += 32, from += along) {
        store<f64>(out, load<f64>(from));
        store<f64>(out, width > 1 ? load<f64>(from + across) : 0, 8);
        store<f64>(out, width > 2 ? load<f64>(from + 2 * across) : 0, 16);
        store<f64>(out, width > 3 ? load<f64>(from + 3 * across) : 0, 24);
      }
    }
  }
}

function addToColumn(c: usize, factor: v128, top: v128, bottom: v128): void {
  v128.store(c, plusProduct(v128.load(c), factor, top));
  v128.store(c, plusProduct(v128.load(c, 16), factor, bottom), 16);
}

function addTile(depth: i32, alpha: f64, a: usize, b: usize, c: usize, stride: i32): void {
  let top0 = f64x2.splat(0);
  let top1 = top0;
  let top2 = top0;
  let top3 = top0;
  let bottom0 = top0;
  let bottom1 = top0;
  let bottom2 = top0;
  let bottom3 = top0;
  // Two steps a pass. The exit between them also keeps V8 from loading both at once, which would spill the sums.
  for (; depth > 0; depth -= 2, a += 64, b += 64) {
    let top = v128.load(a);
    let bottom = v128.load(a, 16);
    let entry = v128.load64_splat(b);
    top0 = plusProduct(top0, top, entry);
    bottom0 = plusProduct(bottom0, bottom, entry);
    entry = v128.load64_splat(b, 8);
    top1 = plusProduct(top1, top, entry);
    bottom1 = plusProduct(bottom1, bottom, entry);
    entry = v128.load64_splat(b, 16);
    top2 = plusProduct(top2, top, entry);
    bottom2 = plusProduct(bottom2, bottom, entry);
    entry = v128.load64_splat(b, 24);
    top3 = plusProduct(top3, top, entry);
    bottom3 = plusProduct(bottom3, bottom, entry);
    if (depth === 1) break;
    top = v128.load(a, 32);
    bottom = v128.load(a, 48);
    entry = v128.load64_splat(b, 32);
    top0 = plusProduct(top0, top, entry);
    bottom0 = plusProduct(bottom0, bottom, entry);
    entry = v128.load64_splat(b, 40);
    top1 = plusProduct(top1, top, entry);
    bottom1 = plusProduct(bottom1, bottom, entry);
    entry = v128.load64_splat(b, 48);
    top2 = plusProduct(top2, top, entry);
    bottom2 = plusProduct(bottom2, bottom, entry);
    entry = v128.load64_splat(b, 56);
    top3 = plusProduct(top3, top, entry);
    bottom3 = plusProduct(bottom3, bottom, entry);
  }
  const factor = f64x2.splat(alpha);
  addToColumn(c, factor, top0, bottom0);
  addToColumn(at(c, stride), factor, top1, bottom1);
  addToColumn(at(c, 2 * stride), factor, top2, bottom2);
  addToColumn(at(c, 3 * stride), factor, top3, bottom3);
}

function addEdgeTile(rows: i32, columns: i32, depth: i32, alpha: f64, a: usize, b: usize, c: usize, stride: i32): void {
  for (let i = 0; i < 16; i += 2) v128.store(at(edge, i), f64x2.splat(0));
  addTile(depth, alpha, a, b, edge, 4);
  for (let j = 0; j < columns; j++) {
    for (let i = 0; i < rows; i++) set(c, i + j * stride, get(c, i + j * stride) + get(edge, i + 4 * j));
  }
}

/** Multiplies the packed blocks. Tiles with row + `slack` < column are skipped. */
function addBlock(rows: i32, columns: i32, depth: i32, alpha: f64, c: usize, stride: i32, slack: i32): void {
  for (let j = 0; j < columns; j += 4) {
    const b = at(packedB, j * depth);
    for (let i = max(0, j - slack); i < rows; i += 4) {
      const a = at(packedA, i * depth);
      const tile = cell(c, stride, i, j);
      if (i + 4 <= rows && j + 4 <= columns) addTile(depth, alpha, a, b, tile, stride);
      else addEdgeTile(min(4, rows - i), min(4, columns - j), depth, alpha, a, b, tile, stride);
    }
  }
}

/** C = α op(A) op(B) + βC, where C is m by n and k is the inner dimension. */
export function multiply(
  flags: i32,
  m: i32,
  n: i32,
  k: i32,
  alpha: f64,
  a: usize,
  strideA: i32,
  b: usize,
  strideB: i32,
  beta: f64,
  c: usize,
  strideC: i32,
): void {
  if (beta === 0 && strideC === m) clear(m * n, c);
  else if (beta === 0) for (let j = 0; j < n; j++) clear(m, at(c, j * strideC));
  else if (beta !== 1) for (let j = 0; j < n; j++) scale(m, beta, at(c, j * strideC), at(c, j * strideC));
  const lower = (flags & LOWER_ONLY) !== 0;
  const lineA = flags & TRANSPOSE_A ? strideA : 1;
  const depthA = flags & TRANSPOSE_A ? 1 : strideA;
  const lineB = flags & TRANSPOSE_B ? 1 : strideB;
  const depthB = flags & TRANSPOSE_B ? strideB : 1;
  for (let j = 0; j < n; j += COLUMNS) {
    const columns = min(COLUMNS, n - j);
    for (let p = 0; p < k; p += DEPTH) {
      const depth = min(DEPTH, k - p);
      pack(columns, depth, at(b, j * lineB + p * depthB), lineB, depthB, packedB);
      for (let i = lower ? j : 0; i < m; i += ROWS) {
        const rows = min(ROWS, m - i);
        pack(rows, depth, at(a, i * lineA + p * depthA), lineA, depthA, packedA);
        addBlock(rows, columns, depth, alpha, cell(c, strideC, i, j), strideC, lower ? i - j : COLUMNS);
        tell(rows * (lower ? min(columns, i - j + (rows >> 1)) : columns), depth);
      }
    }
  }
}

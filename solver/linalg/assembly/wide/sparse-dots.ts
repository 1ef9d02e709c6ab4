// Inner products with the lists of sparse.ts. An entry and its mirror image go to the two lanes of one sum.
import { at, cell } from "../address";
import { entryAt } from "../sparse";
import { spare } from "./real";
import { addProduct, begin, beginWith, finish, joinLanes, plane, RUN, separate } from "./sum";

/** Copies two numbers into the spare pair k. */
function paired(first: usize, second: usize, k: i32): usize {
  for (let word: usize = 0; word < <usize>WORDS; word++) {
    const shift = word * plane;
    v128.store(spare(k) + shift, v128.load64_lane(second + shift, v128.load64_zero(first + shift), 1));
  }
  return spare(k);
}

/** out[i] = ⟨A_i, B⟩ for i from `first` to `last` − 1. */
export function sparseDots(
  first: i32,
  last: i32,
  starts: usize,
  entries: usize,
  b: usize,
  stride: i32,
  out: usize,
): void {
  let entry = entryAt(entries, starts, first);
  for (let i = first; i < last; i++) {
    begin();
    for (let terms = 1, end = entryAt(entries, starts, i + 1); entry < end; entry += 16, terms++) {
      const row = load<i32>(entry);
      const column = load<i32>(entry, 4);
      addProduct(paired(cell(b, stride, row, column), cell(b, stride, column, row), 0), true, at(entry, 1), false);
      if (terms % RUN === 0) separate();
    }
    joinLanes();
    finish(at(out, i), false);
  }
}

/** Begins the two sums with an entry of UWᵀ and its mirror image. */
function beginWithSample(row: i32, column: i32, n: i32, rank: i32, u: usize, w: usize): void {
  begin();
  for (let k = 1; k <= rank; k++, u = at(u, n), w = at(w, n)) {
    addProduct(paired(at(u, row), at(u, column), 0), true, paired(at(w, column), at(w, row), 1), true);
    if (k % RUN === 0) separate();
  }
}

/** out[i] = ⟨A_i, UWᵀ⟩ for n by `rank` matrices U and W, without forming the product. */
export function sampledDots(
  first: i32,
  last: i32,
  starts: usize,
  entries: usize,
  n: i32,
  rank: i32,
  u: usize,
  w: usize,
  out: usize,
): void {
  const sample = spare(2);
  const sum = spare(3);
  let entry = entryAt(entries, starts, first);
  for (let i = first; i < last; i++) {
    begin();
    for (const end = entryAt(entries, starts, i + 1); entry < end; entry += 16) {
      finish(sum, true);
      beginWithSample(load<i32>(entry), load<i32>(entry, 4), n, rank, u, w);
      finish(sample, true);
      beginWith(sum, true);
      addProduct(sample, true, at(entry, 1), false);
    }
    joinLanes();
    finish(at(out, i), false);
  }
}

// Inner products with the lists of sparse.ts.
import { at } from "../address";
import { entryAt } from "../sparse";
import { get, real, set } from "./real";
import { clear } from "./vector";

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
    let sum = real(0);
    for (const end = entryAt(entries, starts, i + 1); entry < end; entry += 16) {
      const row = load<i32>(entry);
      const column = load<i32>(entry, 4);
      sum += get(entry, 1) * (get(b, row + column * stride) + get(b, column + row * stride));
    }
    set(out, i, sum);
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
  clear(last - first, at(out, first));
  // Two columns a pass; an odd one out is paired with itself and halved.
  for (let k = 0; k < rank; k += 2, u = at(u, 2 * n), w = at(w, 2 * n)) {
    const next = k + 1 < rank ? n : 0;
    const share = next ? 1.0 : 0.5;
    let entry = entryAt(entries, starts, first);
    const u2 = at(u, next);
    const w2 = at(w, next);
    for (let i = first; i < last; i++) {
      let sum = real(0);
      for (const end = entryAt(entries, starts, i + 1); entry < end; entry += 16) {
        const row = load<i32>(entry);
        const column = load<i32>(entry, 4);
        const left = get(u, row) * get(w, column) + get(u, column) * get(w, row);
        sum += get(entry, 1) * (left + get(u2, row) * get(w2, column) + get(u2, column) * get(w2, row));
      }
      set(out, i, get(out, i) + real(share) * sum);
    }
  }
}

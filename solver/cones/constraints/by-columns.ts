import { realAt } from "../../digits/words.js";
import { writeReal } from "../../linalg/heap.js";
import { patternOf, SparseColumns } from "../../linalg/sparse/columns.js";
import type { Problem } from "../../problem/problem.js";

/** The constraints on diagonal blocks as a sparse matrix. Block k begins at column `firsts[k]`, or is left out at −1. */
export function byColumns({ b, entries }: Problem, firsts: Int32Array, count: number): SparseColumns {
  const { starts, block, row, value } = entries;
  const lengths = new Int32Array(count);
  for (let e = starts[1]; e < block.length; e++) if (firsts[block[e]] >= 0) lengths[firsts[block[e]] + row[e]]++;
  const columns = new SparseColumns(patternOf(b.length, lengths));
  const [{ rows }, { values }, next] = [columns.pattern, columns, columns.pattern.starts.slice()];
  for (let i = 0; i < b.length; i++) {
    for (let e = starts[i + 1]; e < starts[i + 2]; e++) {
      if (firsts[block[e]] < 0) continue;
      const at = next[firsts[block[e]] + row[e]]++;
      rows[at] = i;
      writeReal(values, at, realAt(value, e));
    }
  }
  return columns;
}

// Matrices are column-major runs of f64, named by the byte address of their first entry.

/** The address of entry i. */
export function at(vector: usize, i: i32): usize {
  return vector + ((<usize>i) << 3);
}

/** The address of an entry of a matrix. */
export function cell(matrix: usize, stride: i32, row: i32, column: i32): usize {
  return at(matrix, row + column * stride);
}

/** Entry i of a run of i32. */
export function integer(vector: usize, i: i32): i32 {
  return load<i32>(integerAt(vector, i));
}

/** The address of entry i of a run of i32. */
export function integerAt(vector: usize, i: i32): usize {
  return vector + ((<usize>i) << 2);
}

/** Stores entry i of a run of i32. */
export function setInteger(vector: usize, i: i32, value: i32): void {
  store<i32>(integerAt(vector, i), value);
}

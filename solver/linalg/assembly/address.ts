// Matrices are column-major runs of f64, named by the byte address of their first entry.

export function at(vector: usize, i: i32): usize {
  return vector + ((<usize>i) << 3);
}

export function cell(matrix: usize, stride: i32, row: i32, column: i32): usize {
  return at(matrix, row + column * stride);
}

export function get(vector: usize, i: i32): f64 {
  return load<f64>(at(vector, i));
}

export function set(vector: usize, i: i32, value: f64): void {
  store<f64>(at(vector, i), value);
}

export function integer(vector: usize, i: i32): i32 {
  return load<i32>(vector + ((<usize>i) << 2));
}

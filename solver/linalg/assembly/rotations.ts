// Plane rotations that make the columns of a square matrix orthogonal.
import { at } from "./address";
import { EPSILON, real, root, rounded, withSignOf } from "./double/real";
import { rotate } from "./double/sweeps";
import { dot } from "./double/vector";

/** One-sided Jacobi: rotates B until its columns are orthogonal, and Q along with it. */
export function orthogonaliseColumns(n: i32, b: usize, q: usize): void {
  const tolerance = Math.sqrt(<f64>n) * EPSILON;
  let rotated = true;
  for (let sweeps = 0; rotated && sweeps < 30; sweeps++) {
    rotated = false;
    for (let i = 0; i < n; i++) {
      for (let j = i + 1; j < n; j++) {
        const left = at(b, i * n);
        const right = at(b, j * n);
        const first = dot(n, left, left);
        const second = dot(n, right, right);
        const cross = dot(n, left, right);
        if (!(abs(rounded(cross)) > tolerance * Math.sqrt(rounded(first)) * Math.sqrt(rounded(second)))) continue;
        const ratio = (second - first) / (real(2) * cross);
        // Beside so large a square 1 is lost at any width, and the square might overflow.
        const length = abs(rounded(ratio)) > 1e100 ? ratio : withSignOf(root(ratio * ratio + real(1)), ratio);
        const tan = real(1) / (ratio + length);
        const cos = real(1) / root(real(1) + tan * tan);
        rotate(n, left, right, cos, cos * tan);
        rotate(n, at(q, i * n), at(q, j * n), cos, cos * tan);
        rotated = true;
      }
    }
  }
}

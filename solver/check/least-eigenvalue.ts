// λ_min of a symmetric matrix: Householder's reduction to tridiagonal form, then bisection on its pivots.
// ml-matrix would form the eigenvectors too, which takes longer than a whole solve.

/** Enough to resolve an eigenvalue far below the rounding of the largest. */
const BISECTIONS = 120;

/** w += (row i of A, and its mirror image) v */
function addRowTimes(A: Float64Array, row: number, i: number, v: Float64Array, w: Float64Array): void {
  const vi = v[i];
  let total = A[row + i] * vi;
  for (let j = 0; j < i; j++) {
    total += A[row + j] * v[j];
    w[j] += A[row + j] * vi;
  }
  w[i] += total;
}

/** Row i of A −= vwᵀ + wvᵀ */
function reflectRow(A: Float64Array, row: number, i: number, v: Float64Array, w: Float64Array): void {
  const vi = v[i];
  const wi = w[i];
  for (let j = 0; j <= i; j++) A[row + j] -= vi * w[j] + wi * v[j];
}

/** Works on the lower triangle, by rows, from the last row up. `beside[i]` couples rows i − 1 and i. */
function tridiagonalise(A: Float64Array, n: number): { diagonal: Float64Array; beside: Float64Array } {
  const [beside, w] = [new Float64Array(n), new Float64Array(n)];
  for (let k = n - 1; k > 0; k--) {
    const v = A.subarray(k * n, k * n + k);
    const squares = v.reduce((total, entry) => total + entry * entry, 0);
    if (squares < 1e-290) continue;
    beside[k] = v[k - 1] < 0 ? Math.sqrt(squares) : -Math.sqrt(squares);
    const h = squares - v[k - 1] * beside[k];
    v[k - 1] -= beside[k];
    w.fill(0);
    for (let i = 0; i < k; i++) addRowTimes(A, i * n, i, v, w);
    const along = v.reduce((total, entry, i) => total + entry * w[i], 0) / (2 * h);
    for (let i = 0; i < k; i++) {
      w[i] = (w[i] - along * v[i]) / h;
      reflectRow(A, i * n, i, v, w);
    }
  }
  return { diagonal: beside.map((_, i) => A[i * (n + 1)]), beside };
}

/** max(0, −λ_min), plus `doubt` times the largest entry. */
export function negativePart(values: Float64Array, n: number, doubt: number): number {
  const size = values.reduce((largest, entry) => Math.max(largest, Math.abs(entry)), 0);
  if (size === 0) return 0;
  if (!Number.isFinite(size)) return Number.NaN;
  const { diagonal, beside } = tridiagonalise(
    values.map((entry) => entry / size),
    n,
  );
  function isDefiniteWith(shift: number): boolean {
    let pivot = 1;
    for (let i = 0; i < n && pivot > 0; i++) pivot = diagonal[i] + shift - (beside[i] * beside[i]) / pivot;
    return pivot > 0;
  }
  let [low, high] = [0, n];
  for (let bisection = 0; bisection < BISECTIONS; bisection++) {
    const middle = (low + high) / 2;
    if (isDefiniteWith(middle)) high = middle;
    else low = middle;
  }
  return (low + doubt) * size;
}

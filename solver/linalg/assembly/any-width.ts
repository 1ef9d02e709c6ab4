// The routines that exist for 16, 32 and 64 digits. Their callers' scalars are doubles.
import { real, rounded, set } from "./double/real";
import { addScaled as addScaledBy, combine as combineBy, scale as scaleBy, dot as wholeDot } from "./double/vector";

export { cholesky, choleskyInverse, divideByTranspose, solveLower, solveLowerTransposed } from "./cholesky";
export { addSparseColumns, sparseColumnDots } from "./columns";
export { multiply } from "./double/product";
export { sampledDots, sparseDots } from "./double/sparse-dots";
export { clear, copy, hadamard } from "./double/vector";
export { eigen } from "./eigen";
export { addColumns, divide, gather, inverseSquares, roots } from "./entries";
export { applyQ, applyQTransposed, qr } from "./householder";
export { addCoordinates, addToTriple, congruence, frameOfCones, toCoordinates } from "./lorentz";
export { lu, solveLu } from "./lu";
export { orthogonaliseColumns } from "./rotations";
export {
  blendCones,
  diagonaliseCones,
  factorCones,
  invertCones,
  leastOfCones,
  multiplyCones,
  packCones,
  scaleCones,
  unpackCones,
} from "./second-order";
export { addScattered, addSparse, columnDots, timesSparse } from "./sparse";
export { blendWithTranspose, clearUpper, mirrorLower, packLower, setIdentity, unpackLower } from "./square";

/** xᵀy, rounded at the end. */
export function dot(n: i32, x: usize, y: usize): f64 {
  return rounded(wholeDot(n, x, y));
}

/** out[0] = xᵀy */
export function dotInto(n: i32, x: usize, y: usize, out: usize): void {
  set(out, 0, wholeDot(n, x, y));
}

/** y += a x */
export function addScaled(n: i32, a: f64, x: usize, y: usize): void {
  addScaledBy(n, real(a), x, y);
}

/** out = a x + b y */
export function combine(n: i32, a: f64, x: usize, b: f64, y: usize, out: usize): void {
  combineBy(n, real(a), x, real(b), y, out);
}

/** out = a x */
export function scale(n: i32, a: f64, x: usize, out: usize): void {
  scaleBy(n, real(a), x, out);
}

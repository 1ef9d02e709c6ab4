import { Matrix, solve } from "ml-matrix";

/** f(u) = constant + slope · u, for an affine f. */
function tabulate(f, count) {
  const unit = (k) => Array.from({ length: count }, (_, i) => Number(i === k));
  const constant = Matrix.columnVector(f(unit(-1)));
  const slope = new Matrix(Array.from({ length: count }, (_, k) => f(unit(k)))).transpose().subColumnVector(constant);
  return { constant, slope };
}

/** The u with f(u) = 0, for an affine f. */
export function rootOf(f, count) {
  const { constant, slope } = tabulate(f, count);
  return solve(slope, constant.neg()).to1DArray();
}

/** The u that minimises ‖misfit(u)‖ subject to conditions(u) = 0, both affine. */
export function leastSquares(misfit, conditions, count) {
  const [F, G] = [tabulate(misfit, count), tabulate(conditions, count)];
  const size = count + G.slope.rows;
  const system = Matrix.zeros(size, size)
    .setSubMatrix(F.slope.transpose().mmul(F.slope), 0, 0)
    .setSubMatrix(G.slope, count, 0)
    .setSubMatrix(G.slope.transpose(), 0, count);
  const right = [...F.slope.transpose().mmul(F.constant).to1DArray(), ...G.constant.to1DArray()];
  return solve(system, Matrix.columnVector(right).neg()).to1DArray().slice(0, count);
}

// Each direction's defining equation as its source states it, with no frame and no elimination.
import { inverse, Matrix } from "ml-matrix";
import { power, product, spectral, sum, sym, times } from "./algebra.js";

/** W^½, where WSW = X. */
function rootOfScaling(X, S) {
  const root = power(X, 0.5);
  return power(product(root, power(product(root, S, root), -0.5), root), 0.5);
}

/** Gu and Toh's P. Its rows are left eigenvectors of XS, each as long as the same column of P⁻¹. */
export function guToh({ X, S }) {
  const root = power(X, 0.5);
  const right = root.mmul(spectral(product(root, S, root)).vectors);
  const left = inverse(right);
  const lengths = right.getRow(0).map((_, i) => Math.hypot(...right.getColumn(i)) / Math.hypot(...left.getRow(i)));
  return Matrix.diag(lengths.map(Math.sqrt)).mmul(left);
}

const linearised = ({ X, S, dX, dS, mu }) => sum(X.mmul(S), dX.mmul(S), X.mmul(dS), Matrix.eye(X.rows).mul(-mu));

const zhang = (scalingOf) => (at) => {
  const P = scalingOf(at);
  return sym(product(P, linearised(at), inverse(P)));
};

const inverted = (A, B, dA, dB, mu) => sum(dA, A, times(mu, product(inverse(B), Matrix.sub(dB, B), inverse(B))));

function solveLyapunov(A, right) {
  const { values, vectors: Q } = spectral(A);
  const rotated = product(Q.transpose(), right, Q);
  return product(Q, new Matrix(values.map((a, i) => values.map((b, j) => rotated.get(i, j) / (a + b)))), Q.transpose());
}

/** Each gives a matrix that is zero for the right step. */
export const RESIDUALS = {
  aho: zhang(({ X }) => Matrix.eye(X.rows)),
  hkm: zhang(({ S }) => power(S, 0.5)),
  "dual-hkm": zhang(({ X }) => power(X, -0.5)),
  nt: zhang(({ X, S }) => inverse(rootOfScaling(X, S))),
  gt: zhang(guToh),
  dual: ({ X, S, dX, dS, mu }) => inverted(X, S, dX, dS, mu),
  primal: ({ X, S, dX, dS, mu }) => inverted(S, X, dS, dX, mu),
  mt({ X, S, dX, dS, mu }) {
    const root = power(X, 0.5);
    const Y = solveLyapunov(root, dX);
    return sum(times(2, sym(product(Y, S, root))), product(root, sum(S, dS), root), Matrix.eye(X.rows).mul(-mu));
  },
  tseng({ X, S, dX, dS, mu, power: p = 0.25 }) {
    const [root, overRoot] = [power(X, 0.5), power(X, -0.5)];
    const Z = product(root, S, root);
    const first = sym(product(power(Z, p), overRoot, dX, overRoot, power(Z, 1 - p)));
    return sum(first, product(root, dS, root), Z, Matrix.eye(X.rows).mul(-mu));
  },
  prt({ X, S, dX, dS, mu, rho = 1 }) {
    const D = rootOfScaling(X, S);
    const V = product(D, S, D).div(Math.sqrt(mu));
    const moved = sum(product(inverse(D), dX, inverse(D)), product(D, dS, D)).div(Math.sqrt(mu));
    return sum(moved, V, times(-1, power(V, -1 - rho)));
  },
};

/** Each gives the matrix whose Frobenius norm is least for the right step. */
export const MISFITS = {
  "gauss-newton": () => linearised,
  "scaled-gauss-newton"(X, S) {
    const D = rootOfScaling(X, S);
    const overRootV = power(product(D, S, D), -0.5);
    const [left, right] = [overRootV.mmul(inverse(D)), D.mmul(overRootV)];
    return (at) => product(left, linearised(at), right);
  },
};

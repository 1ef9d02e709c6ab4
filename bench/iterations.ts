// What an iteration costs.
import { generate, matricesOf, type Problem, type SolveOptions, solve } from "centralpath";
import { CholeskyDecomposition, EigenvalueDecomposition, Matrix, SingularValueDecomposition } from "ml-matrix";
import { figure } from "../reports/tables/table.js";
import { printTable, secondsOf } from "./measure.js";

function secondsAnIteration(problem: Problem, options: SolveOptions = {}): number {
  return secondsOf(() => solve(problem, { ...options, cutTrials: 0 }), 2) / solve(problem, options).iterations;
}

/** The algebra of one `nt` iteration under `fixed-sigma`: frame, Schur matrix, step and both step lengths. */
function iterationInMlMatrix({ C, A, b }: ReturnType<typeof matricesOf>, X: Matrix, y: number[], S: Matrix): number[] {
  const inner = (P: Matrix, Q: Matrix): number => P.dot(Q);
  const adjoint = (weights: number[]): Matrix =>
    A.reduce((total, Ai, i) => total.add(Matrix.mul(Ai, weights[i])), Matrix.zeros(C.rows, C.rows));
  const [L, R] = [X, S].map((Z) => new CholeskyDecomposition(Z).lowerTriangularMatrix);
  const { diagonal: v, rightSingularVectors } = new SingularValueDecomposition(R.transpose().mmul(L));
  const G = L.mmul(rightSingularVectors).mulRowVector(v.map((vi) => 1 / Math.sqrt(vi)));
  const W = G.mmul(G.transpose());
  const images = A.map((Ai) => W.mmul(Ai).mmul(W));
  const M = new Matrix(A.length, A.length);
  for (let i = 0; i < A.length; i++)
    for (let j = 0; j <= i; j++) M.set(i, j, inner(A[i], images[j])).set(j, i, M.get(i, j));
  const mu = inner(X, S) / (2 * C.rows);
  const target = G.clone()
    .mulRowVector(v.map((vi) => mu / vi - vi))
    .mmul(G.transpose());
  const residual = Matrix.sub(C, S).sub(adjoint(y));
  const known = Matrix.add(X, target).sub(W.mmul(residual).mmul(W));
  const dy = new CholeskyDecomposition(M)
    .solve(Matrix.columnVector(A.map((Ai, i) => b[i] - inner(Ai, known))))
    .to1DArray();
  const dS = residual.sub(adjoint(dy));
  const dX = target.sub(W.mmul(dS).mmul(W));
  return [
    [X, dX],
    [S, dS],
  ].map(([Z, change]) => {
    const inverse = new CholeskyDecomposition(Z).solve(Matrix.eye(C.rows));
    return new EigenvalueDecomposition(inverse.mmul(change), { assumeSymmetric: true }).realEigenvalues[0];
  });
}

export function small(): void {
  const problem = generate("random-sdp", { n: 16 });
  const root = Matrix.from1DArray(
    16,
    16,
    Array.from({ length: 256 }, (_, at) => Math.sin(at * at)),
  );
  const [X, S] = [root.mmul(root.transpose()).add(Matrix.eye(16)), root.transpose().mmul(root).add(Matrix.eye(16))];
  const matrices = matricesOf(problem);
  const theirs = secondsOf(() => iterationInMlMatrix(matrices, X, matrices.b, S), 3, 1500);
  const ours = secondsAnIteration(problem, { direction: "nt", strategy: "fixed-sigma" });
  printTable(
    "An nt iteration at n = m = 16; ours includes its share of set-up and checking",
    ["ml-matrix, µs", "centralpath, µs", "ratio"],
    [[theirs * 1e6, ours * 1e6, ours / theirs].map((value) => figure(value))],
  );
}

export function gaussNewton(): void {
  const problem = generate("random-sdp", { n: 60 });
  const [nt, ours] = ["nt", "gauss-newton"].map((direction) =>
    secondsOf(() => solve(problem, { direction, strategy: "mehrotra" })),
  );
  printTable(
    "mehrotra on a random SDP with n = m = 60",
    ["nt, s", "gauss-newton, s", "ratio"],
    [[nt, ours, ours / nt].map((value) => figure(value))],
  );
}

export function growth(): void {
  const families = [
    { name: "maxcut", settings: { density: "6/n" }, sizes: [100, 300, 1000] },
    { name: "lp-diagonal", settings: { m: 16 }, sizes: [1000, 10_000, 100_000] },
  ];
  const rows = families.map(({ name, settings, sizes }) => {
    const times = sizes.map((n) => secondsAnIteration(generate(name, { ...(settings as object), n })));
    return [
      name,
      sizes.join(", "),
      times.map((time) => figure(1000 * time)).join(", "),
      figure(Math.log(times[2] / times[0]) / Math.log(sizes[2] / sizes[0])),
    ];
  });
  printTable("Growth of the time of an iteration", ["family", "n", "ms", "exponent"], rows);
}

export function repeats(): void {
  const method = { direction: "prt", strategy: "large-update", theta: 0.9, step: "search", reduction: 2e-5 };
  const [small, huge] = [10, 1e10].map((n) => 1e6 * secondsAnIteration(generate("needle", { n }), method));
  printTable(
    "An audited prt iteration on the needle",
    ["n = 10, µs", "n = 1e10, µs", "ratio"],
    [[small, huge, huge / small].map((value) => figure(value))],
  );
}

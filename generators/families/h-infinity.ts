// The least H∞ norm that a controller can reach, as three matrix inequalities in R, S and γ (Gahinet and Apkarian 1994).
// R and S grow without bound as γ nears it, as in SDPLIB's hinf problems.

import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { problemFromInequalities } from "../../solver/problem/matrices.js";
import type { Problem } from "../../solver/problem/problem.js";
import { Random } from "../sampling/random.js";
import { defineGenerator } from "./generator.js";

/** x′ = Ax + B₁w + B₂u,  z = C₁x + D₁₁w + D₁₂u,  y = C₂x + D₂₁w. */
type Plant = Record<"A" | "B1" | "B2" | "C1" | "C2" | "D11" | "D12" | "D21", Matrix>;

function joined(parts: Matrix[][]): Matrix {
  return new Matrix(parts.flatMap((row) => row[0].to2DArray().map((_, i) => row.flatMap((part) => part.getRow(i)))));
}

function blockDiagonal(blocks: Matrix[]): Matrix {
  return joined(
    blocks.map((own, i) => blocks.map(({ columns }, j) => (i === j ? own : new Matrix(own.rows, columns)))),
  );
}

function nullSpace(M: Matrix): Matrix {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(M.transpose().mmul(M));
  return eigenvectorMatrix.subMatrixColumn(realEigenvalues.flatMap((value, j) => (value < 1e-12 ? j : [])));
}

/** The bounded real lemma on what the measurement y does not see. `one` multiplies the constant terms. */
function unseenPart(
  { A, B1, C1, C2, D11, D21 }: Omit<Plant, "B2" | "D12">,
  S: Matrix,
  gamma: number,
  one: number,
): Matrix {
  const [SA, SB, C, D] = [S.mmul(A), S.mmul(B1), Matrix.mul(C1, one), Matrix.mul(D11, one)];
  const lemma = joined([
    [SA.transpose().add(SA), SB, C.transpose()],
    [SB.transpose(), Matrix.eye(D.columns, D.columns, -gamma), D.transpose()],
    [C, D, Matrix.eye(D.rows, D.rows, -gamma)],
  ]);
  const N = blockDiagonal([nullSpace(joined([[C2, D21]])), Matrix.eye(D.rows)]);
  return N.transpose().mmul(lemma).mmul(N).neg();
}

/** Minimises γ. */
export function synthesis(plant: Plant): Problem {
  const [A, C1, C2, B1, D11, D21] = [plant.A, plant.B1, plant.B2, plant.C1, plant.D11, plant.D12].map((M) =>
    M.transpose(),
  );
  const n = A.rows;
  const blocksAt = (R: Matrix, S: Matrix, gamma: number, one: number): Matrix[] => [
    unseenPart({ A, B1, C1, C2, D11, D21 }, R, gamma, one),
    unseenPart(plant, S, gamma, one),
    joined([
      [R, Matrix.eye(n, n, one)],
      [Matrix.eye(n, n, one), S],
    ]),
  ];
  const zero = new Matrix(n, n);
  const units = Array.from({ length: n }, (_, i) =>
    Array.from({ length: i + 1 }, (_, j) => zero.clone().set(i, j, 1).set(j, i, 1)),
  ).flat();
  const terms = [
    blocksAt(zero, zero, 1, 0),
    ...units.flatMap((unit) => [blocksAt(unit, zero, 0, 0), blocksAt(zero, unit, 0, 0)]),
  ];
  return problemFromInequalities({
    blocks: terms[0].map(({ rows }) => rows),
    c: terms.map((_, at) => Number(at === 0)),
    F0: blockDiagonal(blocksAt(zero, zero, 0, 1)),
    F: terms.map(blockDiagonal),
  });
}

/** Half of them have D₁₂ = 0 or D₂₁ = 0. */
function randomPlant(seed: number): Plant {
  const random = new Random(`plant ${seed}`);
  const normal = (rows: number, columns: number, isZero = false): Matrix =>
    Matrix.from1DArray(rows, columns, random.normals(rows * columns)).mul(isZero ? 0 : 1);
  const n = 3 + (seed % 7);
  const [w, z, u, y] = [...random.normals(4)].map((draw) => (draw < 0 ? 1 : 2));
  return {
    A: normal(n, n).sub(Matrix.eye(n, n, 0.5)),
    B1: normal(n, w),
    B2: normal(n, u),
    C1: normal(z, n),
    C2: normal(y, n),
    D11: normal(z, w, seed % 2 === 0),
    D12: normal(z, u, seed % 3 === 0),
    D21: normal(y, w, seed % 4 === 0),
  };
}

/** Problems whose optimum is often not attained. */
export const hInfinity = defineGenerator({
  name: "h-infinity",
  summary: "H∞ synthesis for a random plant with 3 to 9 states",
  parameters: { plant: { about: "its number", default: 0, min: 0, integer: true } },
  order: {
    from: "plant",
    isIndex: true,
    of: ({ plant }) => synthesis(randomPlant(plant)).blocks.reduce((n, size) => n + Math.abs(size), 0),
  },
  lacksStart: true,
  ignoresSeed: () => true,
  generate: ({ plant }) => synthesis(randomPlant(plant)),
});

// Accuracy where the optimum is not attained: H∞ synthesis for random plants, of which half have D₁₂ = 0 or D₂₁ = 0.

import { solve } from "centralpath";
import { Matrix } from "ml-matrix";
import { externalProgram } from "../experiments/external/programs.js";
import { runExternal } from "../experiments/external/run-external.js";
import { Random } from "../generators/sampling/random.js";
import { median } from "../reports/statistics/summaries.js";
import { figure } from "../reports/tables/table.js";
import type { Result } from "../solver/method/result.js";
import type { Problem } from "../solver/problem/problem.js";
import { goalOf } from "../solver/solve.js";
import { type Plant, synthesis } from "./h-infinity.js";
import { printTable } from "./measure.js";

const PLANTS = 60;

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

const SOLVERS: Record<string, (problem: Problem) => Result> = {
  default: (problem) => solve(problem),
  "without qrLast": (problem) => solve(problem, { qrLast: false }),
  csdp: (problem) => runExternal(externalProgram("csdp"), { problem, goal: goalOf({}) }),
  sdpa: (problem) => runExternal(externalProgram("sdpa"), { problem, goal: goalOf({}) }),
};

export function illPosed(): void {
  const problems = Array.from({ length: PLANTS }, (_, seed) => synthesis(randomPlant(seed)));
  printTable(
    `${PLANTS} H∞ syntheses with 3 to 9 states`,
    ["solver", "all errors under 1e-6", "under 1e-4", "median iterations", "most"],
    Object.entries(SOLVERS).map(([name, run]) => {
      const results = problems.map(run);
      const iterations = results.map((result) => result.iterations);
      const counts = [1e-6, 1e-4].map((most) => results.filter(({ maxDimacs = 1 }) => maxDimacs < most).length);
      return [name, ...[...counts, median(iterations), Math.max(...iterations)].map((value) => figure(value))];
    }),
  );
}

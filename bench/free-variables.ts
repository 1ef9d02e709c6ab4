// What eliminating the free variables gains on sums of squares. The least value of a polynomial p on the unit sphere is at
// least max γ, where p − γ − λ · (‖x‖² − 1) is a sum of squares. The coefficients of λ, and γ, are free.

import { problemFromCones, solve } from "centralpath";
import { Random } from "../generators/sampling/random.js";
import { geometricMean } from "../reports/statistics/summaries.js";
import { figure } from "../reports/tables/table.js";
import { printTable } from "./measure.js";

const SEEDS = 10;

/** The exponents of every monomial up to this degree. */
function monomials(variables: number, degree: number): number[][] {
  if (variables === 0) return [[]];
  return Array.from({ length: degree + 1 }, (_, first) =>
    monomials(variables - 1, degree - first).map((rest) => [first, ...rest]),
  ).flat();
}

/** Each free variable is written as two nonnegative ones, so that only `eliminate` removes it. */
function onSphere(variables: number, half: number, random: Random) {
  const [basis, all, free] = [half, 2 * half, 2 * half - 2].map((degree) => monomials(variables, degree));
  const rowOf = new Map(all.map((exponents, i) => [String(exponents), i]));
  const pairs = 2 * (1 + free.length);
  const A = all.map(() => new Float64Array(pairs + basis.length ** 2));
  const add = (exponents: number[], column: number, value: number): void => {
    const row = A[rowOf.get(String(exponents)) ?? -1];
    row[column] += value;
    if (column < pairs) row[column + 1] -= value;
  };
  add(all[0], 0, 1);
  for (const [k, own] of free.entries()) {
    add(own, 2 * k + 2, -1);
    for (const [at, exponent] of own.entries()) add(own.with(at, exponent + 2), 2 * k + 2, 1);
  }
  for (const [i, left] of basis.entries())
    for (const [j, right] of basis.entries())
      add(
        left.map((exponent, at) => exponent + right[at]),
        pairs + i + j * basis.length,
        1,
      );
  const c = A[0].map((_, j) => [-1, 1][j] ?? 0);
  return problemFromCones({ c, A, b: all.map(() => random.normal()), K: { l: pairs, s: [basis.length] } });
}

export function freeVariables(): void {
  const rows = [
    [3, 3],
    [3, 5],
    [4, 3],
    [6, 2],
  ].map(([variables, half]) => {
    const problems = Array.from({ length: SEEDS }, (_, seed) => onSphere(variables, half, new Random(`${seed}`)));
    const [eliminated, split] = [true, false].map((eliminate) => problems.map((own) => solve(own, { eliminate })));
    const cells = [eliminated, split].flatMap((results) => [
      results.filter(({ status }) => status === "optimal").length,
      geometricMean(results.map(({ iterations }) => iterations)),
    ]);
    return [variables, 2 * half, ...cells].map((value) => figure(value));
  });
  printTable(
    `${SEEDS} random polynomials on the sphere, with the free variables eliminated and split`,
    ["variables", "degree", "eliminated: optimal", "iterations", "split: optimal", "iterations"],
    rows,
  );
}

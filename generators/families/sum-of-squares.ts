// The least value of a polynomial p on the unit sphere is at least max γ, where p − γ − λ · (‖x‖² − 1) is a sum of
// squares. The coefficients of the polynomial λ, and γ, are free.

import type { Problem } from "../../solver/problem/problem.js";
import { runsOf, sedumiProblem } from "../../solver/problem/sedumi.js";
import { whyTooLarge } from "../../solver/problem/size-limit.js";
import { Triplets } from "../../solver/problem/triplets.js";
import { defineGenerator } from "./generator.js";

/** The exponents of every monomial up to this degree. */
function monomials(variables: number, degree: number): number[][] {
  if (variables === 0) return [[]];
  return Array.from({ length: degree + 1 }, (_, first) =>
    monomials(variables - 1, degree - first).map((rest) => [first, ...rest]),
  ).flat();
}

/** How many those are: a binomial coefficient. */
function countOf(variables: number, degree: number): number {
  return degree === 0 ? 1 : (countOf(variables, degree - 1) * (variables + degree)) / degree;
}

/** The nonnegative variables, and the order of the Gram matrix. */
function sizesOf(variables: number, degree: number): [number, number] {
  return [2 * (1 + countOf(variables, degree - 2)), countOf(variables, degree / 2)];
}

/** A constraint for each monomial. A free variable is written as two nonnegative ones, so that only `eliminate` removes it. */
export function sphereBound(
  variables: number,
  degree: number,
  coefficientOf: (exponents: number[]) => number,
): Problem {
  const [basis, all, free] = [degree / 2, degree, degree - 2].map((most) => monomials(variables, most));
  const rows = new Map(all.map((exponents, i) => [String(exponents), i]));
  const rowOf = (exponents: number[]): number => Number(rows.get(String(exponents)));
  const [[pairs, order], data] = [sizesOf(variables, degree), new Triplets()];
  const addFree = (row: number, k: number, value: number): void => {
    data.add(row, 2 * k, value);
    data.add(row, 2 * k + 1, -value);
  };
  // γ is the objective, and part of the constant term.
  for (const row of [-1, 0]) addFree(row, 0, 1);
  for (const [k, own] of free.entries()) {
    addFree(rowOf(own), k + 1, -1);
    for (const [at, exponent] of own.entries()) addFree(rowOf(own.with(at, exponent + 2)), k + 1, 1);
  }
  for (const [i, left] of basis.entries())
    for (const [j, right] of basis.entries())
      data.add(rowOf(left.map((exponent, at) => exponent + right[at])), pairs + i + j * order, 1);
  for (const [i, exponents] of all.entries()) data.add(i, -1, -coefficientOf(exponents));
  return sedumiProblem(runsOf({ l: pairs, s: [order] }), all.length, data, { constant: 0, maximise: true });
}

/** Problems with many free variables, for polynomials with Gaussian coefficients. */
export const sumOfSquares = defineGenerator({
  name: "sum-of-squares",
  summary: "a lower bound on a random polynomial over the unit sphere, by a sum of squares",
  parameters: {
    variables: { about: "number of variables", default: 3, min: 1, max: 100, integer: true },
    degree: { about: "degree of the polynomial, which must be even", default: 4, min: 2, max: 100, integer: true },
  },
  order: { from: "variables", of: ({ variables, degree }) => sizesOf(variables, degree).reduce((a, b) => a + b) },
  lacksStart: true,
  whyInvalid({ variables, degree }) {
    if (degree % 2 !== 0) return "degree must be even";
    const [pairs, order] = sizesOf(variables, degree);
    return whyTooLarge([-pairs, order], countOf(variables, degree), order * order + pairs * (variables + 1));
  },
  generate: ({ variables, degree }, random) => sphereBound(variables, degree, () => random.normal()),
});

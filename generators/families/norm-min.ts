// min ‖B₀ + Σ x_k B_k‖₂, as min t with [[tI, B], [Bᵀ, tI]] ⪰ 0 for that sum B.

import { START_DOMINANCE } from "../../solver/graphs/relaxations.js";
import { norm } from "../../solver/linalg/vector.js";
import { EntryList } from "../../solver/problem/entry-list.js";
import { addMatrix, INEQUALITIES, type Problem, scaledIdentity } from "../../solver/problem/problem.js";
import { whyTooLarge } from "../../solver/problem/size-limit.js";
import { defineGenerator } from "./generator.js";

/** The terms B₀, B₁, … are p by q, row after row. The variables are t, x₁, …, and the start has X = I/n, x = 0 and a large t. */
export function leastNorm(p: number, q: number, terms: readonly Float64Array[]): Problem {
  const [n, m, list] = [p + q, terms.length, new EntryList(terms.length * p * q)];
  const blocks = [n];
  list.addBlocks(1, blocks, scaledIdentity(blocks));
  for (const [k, B] of terms.entries())
    for (let at = 0; at < B.length; at++) list.add(k && k + 1, 0, Math.floor(at / q), p + (at % q), B[at]);
  const entries = list.finish(m);
  const t = START_DOMINANCE * Math.sqrt(2) * norm(terms[0]);
  const S = addMatrix({ blocks, entries }, 0, 1, scaledIdentity(blocks, t));
  const start = { X: scaledIdentity(blocks, 1 / n), y: new Float64Array(m).fill(-t, 0, 1), S };
  return { blocks, b: new Float64Array(m).fill(1, 0, 1), entries, terms: INEQUALITIES, start };
}

const shapeOf = (n: number): [number, number] => [Math.floor(n / 2), Math.ceil(n / 2)];

/** The least spectral norm in a random affine space of matrices. */
export const normMin = defineGenerator({
  name: "norm-min",
  summary: "the least spectral norm of an affine combination of Gaussian matrices",
  parameters: {
    n: { about: "total order: the rows and columns of B together", default: 12, min: 2, integer: true },
    m: { about: "number of variables: t and m − 1 weights", default: "ceil(n/2)", min: 1, integer: true },
  },
  whyInvalid({ n, m }) {
    const [p, q] = shapeOf(n);
    return m > p * q ? `m can be ${p * q} at most, or B could be made 0` : whyTooLarge([n], m, m * p * q);
  },
  generate({ n, m }, random) {
    const [p, q] = shapeOf(n);
    return leastNorm(
      p,
      q,
      Array.from({ length: m }, () => random.normals(p * q)),
    );
  },
});

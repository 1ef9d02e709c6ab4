// Presolve drops exactly the constraints and free variables that add nothing, and proves what they contradict.
import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { Random } from "../../generators/sampling/random.js";
import { problemFromCones, solve } from "../../index.js";
import { findDependencies } from "../../solver/presolve/dependent-rows.js";
import { findSplitPairs } from "../../solver/presolve/split-pairs.js";
import { dot, list } from "../support/disguises.js";

const random = new Random("dependencies");
const below = (count) => Math.floor(count * random.uniform());
const combined = (rows, weights) =>
  rows[0].map((_, j) =>
    dot(
      weights,
      rows.map((row) => row[j]),
    ),
  );
const programOf = (A, b, f = 0, c = A[0].map(() => 1)) => problemFromCones({ c, A, b, K: { f, l: c.length - f } });

const BASES = {
  banded: list(250, (i) => list(502, (j) => (j >= 2 * i && j < 2 * i + 4 ? 1 + random.uniform() : 0))),
  dense: list(30, () => [...random.normals(40)]),
};
const EXTRAS = {
  empty: (rows) => rows[0].map(() => 0),
  multiples: (rows) => combined([rows[below(rows.length)]], [random.normal()]),
  sums: (rows) =>
    combined(
      list(3, () => rows[below(rows.length)]),
      [1, -2, 0.3],
    ),
};

describe.for(Object.keys(BASES).flatMap((base) => Object.keys(EXTRAS).map((extra) => [extra, base])))(
  "500 rows that are %s, shuffled among %s ones",
  ([extra, base]) => {
    const rows = BASES[base];
    const extras = list(500, () => EXTRAS[extra](rows));
    const keyed = [...rows, ...extras].map((row) => ({ row, key: random.uniform() }));
    const A = keyed.sort((p, q) => p.key - q.key).map(({ row }) => row);
    const b = A.map((row) => row.reduce((total, entry) => total + entry));

    test("are all dropped, and the optimum stays", () => {
      const result = solve(programOf(A, b));
      const plain = solve(
        programOf(
          rows,
          rows.map((row) => b[A.indexOf(row)]),
        ),
      );
      expect(result.safeguards).toContain("dropped 500 empty or dependent constraints");
      expect([result.status, result.objective]).toEqual(["optimal", expect.closeTo(plain.objective, 4)]);
    });

    test("hide no wrong right-hand side", () => {
      const at = A.indexOf(extras[300]);
      expect(solve(programOf(A, b.with(at, b[at] + 1)))).toMatchObject({
        status: "primal-infeasible",
        iterations: 0,
      });
    });
  },
);

test("as many rows stay as the singular values count", () => {
  for (let trial = 0; trial < 30; trial++) {
    const rows = list(1 + below(20), () => list(25, () => (random.uniform() < 0.3 ? random.normal() : 0)));
    const A = list(25 + below(10), () =>
      combined(
        rows,
        rows.map(() => below(3) - 1),
      ),
    );
    const { rank } = new SingularValueDecomposition(new Matrix(A));
    expect(
      A.length -
        findDependencies(
          programOf(
            A,
            A.map(() => 0),
          ),
        ).rows.size,
    ).toBe(rank);
  }
});

test("a row that is only near the span of others stays", () => {
  const rows = BASES.dense;
  const near = [rows[0], combined(rows.slice(1, 3), [1, 1])].map((row) => row.with(0, row[0] + 1e-9));
  expect(
    findDependencies(
      programOf(
        [...rows, ...near],
        list(32, () => 0),
      ),
    ).rows.size,
  ).toBe(0);
});

test("equal free variables are all paired, in whatever order their halves come", () => {
  expect(findSplitPairs(programOf([[1, 1, -1, -1]], [1], 0, [2, 2, -2, -2]))).toHaveLength(2);
});

test("dependent free variables whose costs disagree are a ray", () => {
  const A = [
    [0.1, 0.2, 0.3, 1],
    [0.7, 0.1, 0.8, 1],
    [1, 1, 2, 0],
  ];
  expect(solve(programOf(A, [1, 1, 0], 3, [1, 1, 3, 1]))).toMatchObject({ status: "dual-infeasible", iterations: 0 });
});

import fc from "fast-check";
import { determinant, Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { Random } from "../../generators/sampling/random.js";
import { scoped } from "../../solver/linalg/heap.js";
import { conjugateGradients, minimalResiduals } from "../../solver/linalg/krylov.js";
import { analyse, termOf } from "../../solver/linalg/sparse/analysis.js";
import { SparseCholesky } from "../../solver/linalg/sparse/cholesky.js";
import { patternOf, SparseColumns } from "../../solver/linalg/sparse/columns.js";
import { minimumDegreeOrder } from "../../solver/linalg/sparse/minimum-degree.js";
import { supernodesOf } from "../../solver/linalg/sparse/supernodes.js";

const range = (length) => [...Array(length).keys()];

/** Factors Σ w aaᵀ over columns with these rows, and returns how far a solution misses its equations. */
function factored(m, supports, random, weightOf = () => 0.1 + random.uniform()) {
  return scoped(() => {
    const pattern = patternOf(
      m,
      Int32Array.from(supports, ({ length }) => length),
    );
    pattern.rows.set(supports.flat());
    const columns = new SparseColumns(pattern);
    columns.values.set(random.normals(pattern.rows.length).map((entry) => entry + Math.sign(entry)));
    const products = [{ columns, weights: Float64Array.from(supports, weightOf) }];
    const A = Matrix.zeros(m, supports.length);
    for (const [j, rows] of supports.entries())
      for (const [k, i] of rows.entries()) A.set(i, j, columns.values[pattern.starts[j] + k]);
    const M = A.clone()
      .mulRowVector([...products[0].weights])
      .mmul(A.transpose());
    const analysis = analyse({ m, terms: [termOf(pattern)], blocks: [] }, { size: Infinity, cost: Infinity });
    const cholesky = new SparseCholesky(analysis);
    const factors = cholesky.factor(cholesky.assemble(products), products, () => 0);
    if (!factors) return {};
    const b = random.normals(m);
    const x = Matrix.columnVector([...factors.solve(b)]);
    const error =
      M.mmul(x)
        .sub(Matrix.columnVector([...b]))
        .norm() /
      (M.norm() * x.norm());
    return { error, M, pivots: factors.pivots(), isApart: analysis.longest < Infinity };
  });
}

const randomRows = (m, share, random) => range(m).filter(() => random.uniform() < share);

test("the factors solve any pattern, and their pivots multiply to the determinant", () =>
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 90 }), fc.integer({ min: 1, max: 8 }), fc.nat(), (m, length, seed) => {
      const random = new Random(`${seed}`);
      const supports = range(m).flatMap((i) => [[i], randomRows(m, length / m, random)]);
      const { error, M, pivots } = factored(m, supports, random);
      expect(error).toBeLessThan(1e-14);
      expect(pivots.reduce((product, pivot) => product * pivot) / determinant(M)).toBeCloseTo(1, 8);
    }),
    { numRuns: 40 },
  ));

test("a panel that is wider than the widest is cut", () => {
  const random = new Random("wide");
  expect(factored(230, [...range(230).map((i) => [i]), ...range(70).map(() => range(230))], random).error).toBeLessThan(
    1e-14,
  );
});

test("long columns are taken apart, though the rest is singular and one has a negative weight", () => {
  const [m, random] = [300, new Random("long")];
  const supports = [...range(m - 3).map((i) => [i]), ...range(6).map(() => range(m))];
  const { error, isApart } = factored(m, supports, random, (_, j) => (j === m - 3 ? -1e-7 : j < m - 3 ? 1 : 1e4));
  expect([isApart, error < 1e-14]).toEqual([true, true]);
});

test.for([3, 300])("an indefinite matrix of order %d has no factors", (m) => {
  const supports = [...range(m).map((i) => [i]), range(m)];
  expect(factored(m, supports, new Random("minus"), (_, j) => (j < m ? 1 : -100))).toEqual({});
});

/** The nonzeros of the factor, by elimination on sets. */
function fillOf(order, cliques) {
  const neighbours = Array.from(order, () => new Set());
  const link = (rows) => {
    for (const i of rows) for (const j of rows) if (i !== j) neighbours[i].add(j);
  };
  cliques.forEach(link);
  return order.reduce((total, row) => {
    for (const other of neighbours[row]) neighbours[other].delete(row);
    link(neighbours[row]);
    return total + 1 + neighbours[row].size;
  }, 0);
}

test.for(["tree", "star"])("the order fills no %s", (shape) => {
  const random = new Random("tree");
  const edges = range(499).map((i) => Int32Array.of(shape === "star" ? 0 : random.below(i + 1), i + 1));
  const order = minimumDegreeOrder(500, edges);
  expect([[...order.toSorted()], fillOf(order, edges)]).toEqual([range(500), 999]);
});

test("on a grid it leaves less than half of the band, and the panels waste less than they hold", () => {
  const [side, m] = [30, 900];
  const edges = range(m)
    .flatMap((i) => [(i + 1) % side ? [[i, i + 1]] : [], i + side < m ? [[i, i + side]] : []].flat())
    .map((edge) => Int32Array.from(edge));
  const order = minimumDegreeOrder(m, edges);
  expect(fillOf(order, edges)).toBeLessThan((m * side) / 2);
  expect(supernodesOf(order, edges, Infinity).size).toBeLessThan(2 * fillOf(order, edges));
  expect(supernodesOf(order, edges, m)).toBeUndefined();
});

test("the Krylov methods end in as many steps as there are eigenvalues, with the residual that they claim", () => {
  const b = new Random("krylov").normals(30);
  const stopping = { mostSteps: 100, accepts: (residual) => Math.hypot(...residual) < 1e-10 };
  const spectrum = (values) => b.map((_, i) => values[i % values.length]);
  const [definite, mixed] = [spectrum([1, 2, 7]), spectrum([-3, -1, 1, 3])];
  const byCg = conjugateGradients(
    (x) => x.map((entry, i) => definite[i] * entry),
    b.map(() => 1),
    b,
    stopping,
  );
  const times = (x, out) => out.set(x.map((entry, i) => mixed[i] * entry));
  const byMinres = minimalResiduals(times, b, stopping);
  expect([byCg.steps, byMinres.steps, byCg.isAccepted, byMinres.isAccepted]).toEqual([3, 4, true, true]);
  for (const [i, entry] of b.entries()) {
    expect(byCg.x[i] * definite[i]).toBeCloseTo(entry, 9);
    expect(byMinres.x[i] * mixed[i]).toBeCloseTo(entry, 9);
  }
  let claimed;
  const { x, isAccepted } = minimalResiduals(times, b, {
    mostSteps: 3,
    accepts: (residual) => {
      claimed = [...residual];
      return false;
    },
  });
  expect(isAccepted).toBe(false);
  for (const [i, entry] of b.entries()) expect(claimed[i]).toBeCloseTo(entry - mixed[i] * x[i], 12);
});

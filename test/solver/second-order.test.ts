// Two oracles. A cone of dimension 3 is a real 2 by 2 block. One of dimension 4 is a Hermitian one, and two copies of it
// are that block as a real 4 by 4 matrix.
import fc from "fast-check";
import { Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { Random } from "../../generators/sampling/random.js";
import {
  defineDirection,
  defineStrategy,
  lengthsToBoundary,
  moveAlong,
  problemFromMatrices,
  scaledSystem,
  solve,
} from "../../index.js";
import { BUILT_IN } from "../../solver/method/method.js";
import { probing } from "../support/probe.js";

const AS_MATRIX = {
  3: ([t, a, b]) => [
    [t + a, b],
    [b, t - a],
  ],
  4: ([t, a, b, c]) => [
    [t + a, b, 0, -c],
    [b, t - a, c, 0],
    [0, c, t + a, b],
    [-c, 0, b, t - a],
  ],
};
const dot = (a, b) => a.reduce((total, entry, at) => total + entry * b[at], 0);

/** The same problem twice: two cones and a scalar, as vectors and as matrices. */
function twins(k, seed) {
  const random = new Random(`cones ${seed}`);
  const copies = k - 2;
  const vector = () => [...random.normals(2 * k + 1)];
  const interior = (size) => vector().map((entry, at) => size * (at % k === 0 ? 1 : 0.08 * entry));
  const [x, s, rows, y] = [interior(1), interior(2).with(-1, 1), [0, 1, 2, 3].map(vector), [...random.normals(4)]];
  const c = s.map(
    (entry, j) =>
      entry +
      dot(
        y,
        rows.map((row) => row[j]),
      ),
  );
  const b = rows.map((row) =>
    dot(
      row,
      x.map((entry, j) => (j < 2 * k ? copies : 1) * entry),
    ),
  );
  const matrix = (values, factor = 0.5) => {
    const order = 2 * copies;
    const whole = Matrix.zeros(2 * order + 1, 2 * order + 1).set(2 * order, 2 * order, values[2 * k]);
    for (const at of [0, 1])
      whole.setSubMatrix(new Matrix(AS_MATRIX[k](values.slice(at * k))).mul(factor), at * order, at * order);
    return whole;
  };
  const diagonal = (values) => Matrix.diag(values);
  return [
    {
      blocks: [-k, -k, -1],
      secondOrder: [true, true, false],
      repeats: [copies, copies, 1],
      C: diagonal(c),
      A: rows.map(diagonal),
      b,
      start: { X: diagonal(x), y, S: diagonal(s) },
    },
    {
      blocks: [2 * copies, 2 * copies, -1],
      C: matrix(c),
      A: rows.map((row) => matrix(row)),
      b,
      start: { X: matrix(x, 1), y, S: matrix(s) },
    },
  ].map(problemFromMatrices);
}

function outcome(problem, options) {
  const numbers = [];
  const onIteration = (row) => numbers.push(row.gap, row.mu, row.objective, row.primalLength ?? 0, row.dualLength ?? 0);
  const { status, iterations, order, findings, solution } = solve(problem, {
    ...options,
    presolve: false,
    // Which iterate is best depends on norms, and those of the two forms differ.
    keepBest: false,
    maxIterations: 5,
    onIteration,
  });
  const claims = findings?.claims.map(({ claim, violations }) => [claim, violations]);
  return {
    exact: [status, iterations, order, findings?.theorem, claims],
    numbers: [...numbers, ...(solution?.y ?? [])],
  };
}

function expectAsMatrices(options) {
  for (const k of [3, 4])
    fc.assert(
      fc.property(fc.nat(), (seed) => {
        const [cones, matrices] = twins(k, seed).map((problem) => outcome(problem, options));
        expect(cones.exact).toEqual(matrices.exact);
        for (const [at, value] of matrices.numbers.entries())
          expect(Math.abs(cones.numbers[at] - value)).toBeLessThan(1e-5 * Math.abs(value) + 1e-6);
      }),
      { numRuns: 2 },
    );
}

const supported = (parts) => parts.filter(({ needsMatrices }) => !needsMatrices).map(({ name }) => name);

describe.for(["feasible", "infeasible", "embedding"])(
  "from the %s start, the iterates are those of the matrices",
  (start) => {
    test.for(supported(BUILT_IN.directions))("under %s", (direction) => {
      for (const strategy of ["mehrotra", "large-update"]) expectAsMatrices({ direction, strategy, start });
    });

    test.for([
      ...supported(BUILT_IN.strategies).map((strategy) => ({ strategy })),
      ...["short-step", "long-step", "large-update"].map((strategy) => ({ strategy, step: "search" })),
      ...["hkm", "aho", "mt"].map((direction) => ({ strategy: "short-step", direction })),
      { strategy: "large-update", direction: "scaled-gauss-newton", step: "search" },
      { strategy: "large-update", direction: "prt", rho: 2, theta: 0.9, step: "search" },
      { strategy: "ai-zhang", step: "search", tau: 0.05 },
      { strategy: "predictor-corrector", neighbourhood: "wide", factors: "old" },
    ])("under %o", (options) => expectAsMatrices({ ...options, start }));
  },
);

// Far from feasibility, the loose solve of the small SDP can stop a step apart on the two forms.
test.for(["nt", "hkm", "dual-hkm", "gt", "aho"])(
  "Gondzio's correctors under %s are those of the matrices",
  (direction) => expectAsMatrices({ strategy: "iphoc", direction, corrector: "gondzio", start: "feasible" }),
);

test("and so are Jarre and Wechs's", () =>
  expectAsMatrices({ strategy: "iphoc", corrector: "jarre-wechs", start: "feasible" }));

test("under hkm a target's `product` is that of the matrices in dimension 3, and is refused above", () => {
  const begin = (context) => ({
    step(at) {
      const newton = context.factor(at, at.mu);
      const { dX, dS } = newton({ mu: 0, centring: 0, affine: 1 });
      return moveAlong(at, newton({ mu: at.mu, centring: 1, affine: 1, product: dX.times(dS) }), at.mu, 0.1);
    },
  });
  const options = { direction: "hkm", strategy: defineStrategy({ name: "own", summary: "", begin }) };
  const [cones, matrices] = twins(3, 1).map((problem) => outcome(problem, options));
  expect(cones.exact[0]).toBe("iteration-limit");
  expect(cones.numbers).toEqual(matrices.numbers.map((value) => expect.closeTo(value, 8)));
  expect(outcome(twins(4, 1)[0], options).exact[0]).toBe("unsupported");
});

/** min cᵀx on one cone, with these rows. */
const onCone = (c, rows, b) =>
  problemFromMatrices({
    blocks: [-c.length],
    secondOrder: [true],
    C: Matrix.diag(c),
    A: rows.map((row) => Matrix.diag(row)),
    b,
  });

test.for([2, 3, 40])("min cᵀx̄ on the unit ball of a cone of dimension %d is −‖c‖", (k) => {
  const c = [0, ...new Random("ball").normals(k - 1)];
  const { status, objective, order, solution } = solve(onCone(c, [c.map((_, j) => Number(j === 0))], [1]));
  expect([status, order]).toEqual(["optimal", 2]);
  expect(objective).toBeCloseTo(-Math.hypot(...c), 5);
  expect(solution.S[0][0]).toBeCloseTo(Math.hypot(...c), 5);
});

test("certificates lie in the cone, and not in the orthant", () => {
  const [head, second] = [
    [1, 0, 0],
    [0, 1, 0],
  ];
  expect([0.5, 2].map((x) => solve(onCone(head, [head, second], [1, -x])).status)).toEqual([
    "optimal",
    "primal-infeasible",
  ]);
  expect([0.5, 2].map((cost) => solve(onCone([1, 0, cost], [second], [1])).status)).toEqual([
    "optimal",
    "dual-infeasible",
  ]);
});

test("what needs matrices says so", () => {
  const [problem] = twins(3, 1);
  const linearise = (where) =>
    where.at.frame.G.times(where.at.S) && scaledSystem(where, { target: (v, mu) => mu / v - v });
  const own = defineDirection({ name: "own", summary: "", linearise });
  for (const options of [{ direction: "gauss-newton" }, { strategy: "q-method" }, { direction: own }])
    expect(solve(problem, options)).toMatchObject({
      status: "unsupported",
      message: expect.stringContaining("second-order cones"),
    });
});

test.for(BUILT_IN.directions.filter(({ needsMatrices }) => !needsMatrices).map(({ name }) => name))(
  "%s takes every term of a target as it does on matrices",
  (direction) => {
    const strategy = probing((context, at) => {
      const newton = context.factor(at, at.mu);
      const first = newton({ t: (v) => at.mu / (2 * v) - v });
      const [t, secondOrder] = [first.dX.inBasis(at.frame.H).scaled(0.2), [{ of: first, times: 0.5, muShare: 0.5 }]];
      const step = newton({ mu: 0.8 * at.mu, t, secondOrder, share: [0.5, 0.7] });
      return moveAlong(at, step, 0.8 * at.mu, Math.min(...lengthsToBoundary(context, at, step, 0.5)));
    });
    for (const start of ["feasible", "embedding"]) expectAsMatrices({ direction, strategy, start });
  },
);

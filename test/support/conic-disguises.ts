// Conic programs whose answer is known by construction: squares as modelling tools write them, rays on the boundary of
// the cone, and infeasibility by a narrow margin. All data are exact in binary, but for the scales of the squares.
import { solve as leastSquares, Matrix } from "ml-matrix";
import { parseProblem } from "../../formats/read-problem.js";
import { problemFromCones, solve } from "../../index.js";
import { dice, dot, grade, list } from "./disguises.js";

const sum = (a, b, factor = 1) => a.map((entry, at) => entry + factor * b[at]);

/** min cᵀx with the variables and the rows [coefficients, constant] in these cones. */
function cbfOf(variables, constraints, c, rows) {
  const cones = (runs) => [
    `${runs.reduce((n, [, size]) => n + size, 0)} ${runs.length}`,
    ...runs.map((run) => run.join(" ")),
  ];
  const section = (name, lines) => (lines.length > 0 ? [name, lines.length, ...lines] : []);
  const nonzeros = (a, prefix = "") =>
    Object.entries(a).flatMap(([j, value]) => (value ? `${prefix}${j} ${value}` : []));
  return [
    ...["VER", 3, "OBJSENSE", "MIN", "VAR", ...cones(variables), "CON", ...cones(constraints)],
    ...section("OBJACOORD", nonzeros(c)),
    ...section(
      "ACOORD",
      rows.flatMap(([a], i) => nonzeros(a, `${i} `)),
    ),
    ...section("BCOORD", nonzeros(rows.map(([, constant]) => constant))),
  ].join("\n");
}

/** A least-squares fit whose residual is up to 10^orders, with t ≥ ‖r‖² in one of the usual spellings. */
export function disguisedSquare(seed, orders, n = undefined) {
  const { random, whole, pick } = dice(`square ${seed}`);
  n ??= whole(1, 5);
  const [count, size] = [n + whole(1, 12), 10 ** (orders * random.uniform())];
  const [A, d] = [list(count, () => list(n, () => random.normal())), list(count, () => size * random.normal())];
  const x = leastSquares(new Matrix(A), Matrix.columnVector(d)).getColumn(0);
  const squares = A.reduce((total, a, i) => total + (dot(a, x) - d[i]) ** 2, 0);
  const [scale, unit, sign, weight] = [pick(1, 0.5, 0.3), pick(1, 1, 0.25, 0.1), pick(1, -1), pick(1, 0.37)];
  const cone = A.map((a, i) => [a.map((entry) => 2 * scale * entry), -2 * scale * d[i]]);
  cone.splice(pick(0, 0, count), 0, [{ [n]: sign * scale }, -sign * scale * unit]);
  cone.unshift([{ [n]: scale }, scale * unit]);
  const [k, own] = [
    cone.length,
    [
      ["F", n],
      [pick("F", "L+"), 1],
    ],
  ];
  const named = cone.map(([a, constant], j) => [{ ...a, [n + 1 + j]: -1 }, constant]);
  const names = list(k, (j) => [{ [n + 1 + j]: 1 }, 0]);
  const c = { [n]: weight };
  const text = pick(
    () => cbfOf(own, [["Q", k]], c, cone),
    () => cbfOf([...own, ["Q", k]], [["L=", k]], c, named),
    () =>
      cbfOf(
        [...own, ["F", k]],
        [
          ["L=", k],
          ["Q", k],
        ],
        c,
        [...named, ...names],
      ),
  )();
  return {
    problem: parseProblem("square.cbf", text),
    status: "optimal",
    optimum: (weight * squares) / unit,
    x,
    size,
    text,
  };
}

/** A cone K with about this many coordinates, with any vector of its space, and with complementary points of it. */
function coneOf({ whole, pick }, coordinates) {
  const kinds = pick("l", "l", "s", "s", "q", "lqs");
  const K = { f: pick(0, 0, whole(1, 3)), l: 0, q: [], s: [] };
  for (let length = 0; length < coordinates; ) {
    const [kind, size] = [pick(...kinds), whole(2, 3 + Math.sqrt(coordinates))];
    if (kind === "l") K.l += size;
    else K[kind].push(size + Number(kind === "q"));
    length += kind === "s" ? (size * (size + 1)) / 2 : size;
  }
  const ofScalars = (n) => {
    const isInX = list(n, (at) => at === 0 || (at > 1 && pick(true, false)));
    return [true, false].map((side) => isInX.map((own) => (own === side ? whole(1, 9) : 0)));
  };
  // (|v|² + 1, |v|² − 1, 2v) lies on the boundary.
  const ofVectors = (k) => {
    const v = list(k - 2, () => whole(-2, 2));
    const rest = v.map((entry) => 2 * entry).toSpliced(whole(0, k - 2), 0, dot(v, v) - 1);
    return [1, -1].map((sign) => [dot(v, v) + 1, ...rest.map((entry) => sign * entry)]);
  };
  // The rows of U and of its inverse transpose W are integers.
  const ofMatrices = (n) => {
    const [[U, W], rank] = [list(2, () => Matrix.eye(n).to2DArray()), whole(1, n - 1)];
    for (let turn = 0; turn < 2 * n; turn++) {
      const [i, shift, sign] = [whole(0, n - 1), whole(1, n - 1), pick(1, -1)];
      const j = (i + shift) % n;
      [U[i], W[j]] = [sum(U[i], U[j], sign), sum(W[j], W[i], -sign)];
    }
    const gram = (rows) =>
      new Matrix(rows)
        .transpose()
        .mmul(Matrix.diag(rows.map(() => whole(1, 5))))
        .mmul(new Matrix(rows));
    return [U.slice(0, rank), W.slice(rank)].map((rows) => gram(rows).to1DArray());
  };
  const complementary = () => {
    const parts = [
      [list(K.f, () => whole(-3, 3)), list(K.f, () => 0)],
      ofScalars(K.l),
      ...K.q.map(ofVectors),
      ...K.s.map(ofMatrices),
    ];
    return [0, 1].map((side) => parts.flatMap((part) => part[side]));
  };
  const identity = [
    ...list(K.f, () => 0),
    ...list(K.l, () => 1),
    ...K.q.flatMap((k) => list(k, (j) => Number(j === 0))),
    ...K.s.flatMap((n) => Matrix.eye(n).to1DArray()),
  ];
  const any = (sparsity) => {
    const entry = () => (whole(0, sparsity) ? 0 : whole(-4, 4));
    const symmetric = (Z) => Z.flatMap((row, i) => row.map((_, j) => Z[Math.max(i, j)][Math.min(i, j)]));
    return [
      ...list(K.f + K.l + K.q.reduce((a, b) => a + b, 0), entry),
      ...K.s.flatMap((n) => symmetric(list(n, () => list(n, entry)))),
    ];
  };
  return { K, any, complementary, identity };
}

/**
 * A program in SeDuMi's form with m equations and a planted ray. Without a `margin`, a complementary point keeps every
 * ray on the boundary. With one, the ray lies inside, and its gain is that share of its terms.
 */
export function plantedRay(seed, m = undefined, margin = undefined) {
  const rolls = dice(`ray ${seed}`);
  const { whole, pick } = rolls;
  m ??= whole(3, 12);
  const status = pick("primal-infeasible", "dual-infeasible");
  const { K, any, complementary, identity } = coneOf(rolls, Math.ceil(m * pick(1.5, 2, 3)));
  const [x, s] = complementary();
  const [insideX, insideS] = complementary().map((point) => sum(point, identity));
  // The first positive entry after the free ones is on a diagonal, so a step there sets the inner product with a point.
  const withProduct = (a, point, product) => {
    const pivot = point.findIndex((entry, j) => j >= K.f && entry > 0);
    return a.map((entry, j) => entry * point[pivot] + (j === pivot ? product - dot(a, point) : 0));
  };
  const gainOf = (a, ray) => (margin ?? 0.05) * dot(a.map(Math.abs), ray.map(Math.abs)) || 1;
  const ofX = margin && status === "dual-infeasible" ? insideX : x;
  const A = list(m, () => any(m > 100 ? 9 : 1)).map((a) => (margin && ofX === x ? a : withProduct(a, ofX, 0)));
  const y = list(m, (i) => (i === 0 ? 1 : whole(-3, 3)));
  const adjoint = (weights) => A[0].map((_, j) => A.reduce((total, a, i) => total + weights[i] * a[j], 0));
  if (!margin || status === "primal-infeasible") A[0] = sum(A[0], sum(adjoint(y), margin ? insideS : s), -1);
  const b = A.map((a) => dot(a, insideX));
  let c = sum(insideS, adjoint(list(m, () => whole(-2, 2))));
  if (status === "dual-infeasible") {
    const level = withProduct(any(0), ofX, 0);
    c = withProduct(level, ofX, -gainOf(level, ofX));
  } else {
    b[0] -= dot(b, y);
    b[0] += gainOf(b, y);
  }
  return { problem: problemFromCones({ A, b, c, K }), status };
}

/** A solvable program in SeDuMi's form, with a bound that asks this much more of its objective, or of its dual's. */
export function overreach(seed, m, margin) {
  const rolls = dice(`overreach ${seed}`);
  const { whole, pick } = rolls;
  const { K, any, complementary, identity } = coneOf(rolls, Math.ceil(m * pick(1.5, 2, 3)));
  const [[x, s], y] = [complementary(), list(m, () => whole(-3, 3))];
  // Both sides have an interior: A is blind to the way from x to a multiple of I, and I is its first row.
  const way = sum(
    x.map((entry) => entry * dot(identity, identity)),
    identity,
    -dot(identity, x),
  );
  const blind = (a) => sum(a, way, -dot(a, way) / dot(way, way));
  const A = [identity, ...list(m - 1, () => blind(any(m > 100 ? 9 : 1)))];
  const [b, c] = [
    A.map((a) => dot(a, x)),
    s.map(
      (entry, j) =>
        entry +
        dot(
          A.map((a) => a[j]),
          y,
        ),
    ),
  ];
  const [optimum, excess] = [dot(c, x), margin * (1 + Math.abs(dot(c, x)))];
  const withScalar = (a, entry) => a.toSpliced(K.f, 0, entry);
  const wider = { K: { ...K, l: K.l + 1 } };
  return pick(
    () => ({
      problem: problemFromCones({
        ...wider,
        A: [...A.map((a) => withScalar(a, 0)), withScalar(c, 1)],
        b: [...b, optimum - excess],
        c: withScalar(identity, 0),
      }),
      status: "primal-infeasible",
    }),
    () => ({
      problem: problemFromCones({
        ...wider,
        A: A.map((a, i) => withScalar(a, -b[i])),
        b,
        c: withScalar(c, -optimum - excess),
      }),
      status: "dual-infeasible",
    }),
  )();
}

/** The seeds below `count` whose grade is none of these. */
export function seedsNot(grades, count, planted) {
  return [...Array(count).keys()].filter((seed) => {
    const known = planted(seed);
    return !grades.includes(grade(known, solve(known.problem)));
  });
}

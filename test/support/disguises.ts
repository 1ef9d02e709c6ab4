// Problems whose answer is known by construction, in disguises that change nothing but the units and the spelling.
// `orders` is how many powers of ten the scales span.
import { Matrix } from "ml-matrix";
import { parseProblem } from "../../formats/read-problem.js";
import { Random } from "../../generators/sampling/random.js";
import { problemFromMatrices } from "../../index.js";
import { adjoint, fromSpectrum, orthogonal, randomSymmetric, sum, times } from "./algebra.js";

export const list = (length, make) => Array.from({ length }, (_, at) => make(at));
export const dot = (a, b) => a.reduce((total, entry, at) => total + entry * b[at], 0);

export function dice(seed, orders) {
  const random = new Random(`disguise ${seed}`);
  const between = (low, high) => low + (high - low) * random.uniform();
  const sometimes = (chance = 0.5) => random.uniform() < chance;
  const scales = (count) =>
    sometimes(0.7) ? list(count, () => 10 ** between(-orders / 2, orders / 2)) : list(count, () => 1);
  return {
    random,
    between,
    sometimes,
    scales,
    pick: (...choices) => choices[Math.floor(between(0, choices.length))],
    whole: (low, high) => Math.floor(between(low, high + 1)),
    /** Solutions from 1e-6 to 1e10 at twelve orders. */
    size: () => (sometimes() ? 10 ** between(-orders / 2, (orders * 5) / 6) : 1),
  };
}

function mpsOf({ columns, rows, constant, maximise }) {
  const number = (value) => (Number.isFinite(value) ? value : `${value < 0 ? "-" : ""}1e30`);
  return [
    ...["NAME", "OBJSENSE", maximise ? " MAX" : " MIN", "ROWS", " N c"],
    ...rows.map(({ kind }, i) => ` ${kind} r${i}`),
    "COLUMNS",
    ...columns.flatMap(({ cost }, j) => [
      ` x${j} c ${cost}`,
      ...rows.flatMap(({ a }, i) => (a[j] ? ` x${j} r${i} ${a[j]}` : [])),
    ]),
    ...["RHS", ` b c ${-constant}`, ...rows.map(({ side }, i) => ` b r${i} ${side}`), "BOUNDS"],
    ...columns.flatMap(({ lower, upper }, j) => [` LO b x${j} ${number(lower)}`, ` UP b x${j} ${number(upper)}`]),
    "ENDATA",
  ].join("\n");
}

/** An MPS file's problem, from a point x and multipliers that meet the optimality conditions. */
export function disguisedLp(seed, orders) {
  const { between, sometimes, scales, pick, whole, size } = dice(seed, orders);
  const [n, status] = [whole(2, 9), pick("optimal", "optimal", "optimal", "primal-infeasible", "dual-infeasible")];
  const wide = pick(Infinity, 10 ** whole(3, 9));
  const x = list(n, () => whole(-5, 5));
  const columns = x.map((value) =>
    pick(
      { lower: value, upper: pick(wide, value + 3), cost: whole(0, 4) },
      { lower: pick(-wide, value - 3), upper: value, cost: -whole(0, 4) },
      { lower: -wide, upper: wide, cost: 0 },
      { lower: pick(-wide, value - 2), upper: pick(wide, value + 2), cost: 0 },
    ),
  );
  let rows = list(whole(1, 10), () => {
    const [a, kind, isActive] = [
      list(n, () => (sometimes(0.6) ? whole(-6, 6) : 0)),
      pick("E", "G", "L"),
      sometimes(0.6),
    ];
    const sign = { E: pick(1, -1), G: 1, L: -1 }[kind];
    const multiplier = kind === "E" || isActive ? sign * whole(0, 3) : 0;
    for (const [j, column] of columns.entries()) column.cost += multiplier * a[j];
    return { a, kind, side: dot(a, x) - (kind === "E" || isActive ? 0 : sign * whole(1, 5)) };
  });
  const optimum = dot(
    x,
    columns.map(({ cost }) => cost),
  );

  if (status === "primal-infeasible") {
    // Two more rows, and a third that denies their sum.
    const [p, q] = list(2, () => list(n, () => whole(1, 4) * pick(1, -1)));
    rows.push(...[p, q].map((a) => ({ a, kind: "G", side: dot(a, x) - 1 })));
    rows.push({ a: p.map((entry, j) => entry + q[j]), kind: "L", side: dot(p, x) + dot(q, x) - 2 - pick(1, 0.1) });
  } else if (status === "dual-infeasible") {
    // Two more variables that gain when they grow together.
    for (const { a } of rows)
      a.push(
        ...[1, -1].map(
          (
            (entry) => (sign) =>
              sign * entry
          )(whole(-3, 3)),
        ),
      );
    columns.push(...[2, -3].map((cost) => ({ lower: 0, upper: Infinity, cost })));
  }
  if (sometimes())
    rows = rows.flatMap((row) =>
      row.kind === "E" ? ["G", "L"].map((kind) => ({ ...row, kind, a: [...row.a] })) : row,
    );
  for (const [j, column] of sometimes() ? [...columns.entries()] : []) {
    if (column.lower > -Infinity || column.upper < Infinity) continue;
    column.lower = 0;
    columns.push({ ...column, cost: -column.cost });
    for (const { a } of rows) a.push(-a[j]);
  }

  const [ofRow, ofColumn, ofSolution, maximise] = [scales(rows.length), scales(columns.length), size(), sometimes(0.3)];
  const ofCost = (maximise ? -1 : 1) * scales(1)[0];
  const constant = pick(
    0,
    0,
    between(-1e3, 1e3),
    Math.abs(optimum * ofCost * ofSolution) < 1e6 ? -optimum * ofCost * ofSolution : 0,
  );
  const text = mpsOf({
    columns: columns.map(({ lower, upper, cost }, j) => ({
      lower: (lower * ofSolution) / ofColumn[j],
      upper: (upper * ofSolution) / ofColumn[j],
      cost: cost * ofCost * ofColumn[j],
    })),
    rows: rows.map(({ a, kind, side }, i) => ({
      kind,
      a: a.map((entry, j) => entry * ofRow[i] * ofColumn[j]),
      side: side * ofRow[i] * ofSolution,
    })),
    constant,
    maximise,
  });
  return { problem: parseProblem("lp.mps", text), status, optimum: constant + optimum * ofCost * ofSolution, text };
}

/** One dense block with a planted optimum or ray, and scalars for slacks and free variables. */
export function disguisedSdp(seed, orders) {
  const { random, sometimes, scales, pick, whole, size } = dice(seed, orders);
  const [n, status] = [whole(2, 6), pick("optimal", "optimal", "optimal", "primal-infeasible", "dual-infeasible")];
  const [m, rank, Q] = [whole(2, n + 1), whole(1, n - 1), orthogonal(n, random)];
  const [X, S] = [true, false].map((low) =>
    fromSpectrum(
      list(n, (i) => (i < rank === low ? whole(1, 4) : 0)),
      Q,
    ),
  );
  const y = list(m, () => random.normal());
  const definite = () =>
    fromSpectrum(
      list(n, () => whole(1, 4)),
      orthogonal(n, random),
    );
  // A definite first constraint gives the dual an interior; one that is blind to I − X gives the primal one.
  const towardsI = Matrix.eye(n)
    .mul(X.trace() / n)
    .sub(X);
  const blind = status === "dual-infeasible" ? Matrix.eye(n) : towardsI;
  const A = list(m, (i) => {
    const Z = i === 0 && status !== "dual-infeasible" ? Matrix.eye(n) : randomSymmetric([n], random);
    return sum(Z, times(-Z.dot(blind) / blind.dot(blind), blind));
  });
  let C = sum(S, adjoint(A, y));
  if (status === "dual-infeasible") C = sum(C, times(-1 - C.trace() / n, Matrix.eye(n)));
  let rows = A.map((Z, i) => ({ Z, side: Z.dot(X), y: y[i], scalars: {} }));
  if (status === "primal-infeasible")
    rows.push({
      Z: sum(definite(), adjoint(A, y)),
      side:
        dot(
          rows.map(({ side }) => side),
          y,
        ) - 1,
      y: 0,
      scalars: {},
    });

  const costs = [0];
  const addScalar = (cost, values) => {
    for (const [row, value] of values) row.scalars[costs.length] = value;
    costs.push(cost);
  };
  if (status !== "primal-infeasible" && sometimes()) {
    const [column, value] = [rows.map(() => whole(-2, 2)), whole(-3, 3)];
    const cost = dot(column, y);
    for (const [i, row] of rows.entries()) row.side += column[i] * value;
    for (const sign of [1, -1])
      addScalar(
        sign * cost,
        rows.map((row, i) => [row, sign * column[i]]),
      );
  }
  const optimum = dot(
    rows.map(({ side }) => side),
    rows.map((row) => row.y),
  );
  if (sometimes(0.3)) {
    const pair = [rows[1], { ...rows[1], scalars: { ...rows[1].scalars } }];
    rows = [...rows, pair[1]];
    for (const [at, row] of pair.entries()) addScalar(0, [[row, at ? 1 : -1]]);
  }
  if (status !== "dual-infeasible" && sometimes(0.3)) {
    rows.push({ Z: Matrix.eye(n), side: 10 ** whole(3, 9), scalars: {} });
    addScalar(0, [[rows.at(-1), 1]]);
  }

  const [ofRow, D] = [scales(rows.length), Matrix.diag(scales(n + costs.length).map(Math.sqrt))];
  const [ofSolution, ofCost] = [size(), scales(1)[0]];
  const matrixOf = (Z, scalars, factor) =>
    D.mmul(Matrix.diag([...list(n, () => 0), ...costs.map((_, at) => scalars[at] ?? 0)]).setSubMatrix(Z, 0, 0))
      .mmul(D)
      .mul(factor);
  const problem = problemFromMatrices({
    blocks: [n, -costs.length],
    C: matrixOf(C, costs, ofCost),
    A: rows.map(({ Z, scalars }, i) => matrixOf(Z, scalars, ofRow[i])),
    b: rows.map(({ side }, i) => side * ofRow[i] * ofSolution),
  });
  return { problem, status, optimum: optimum * ofCost * ofSolution };
}

/** "right", "wrong" for a false verdict, or "failed" for none. */
export function grade({ status, optimum }, result) {
  if (!/optimal|infeasible/.test(result.status)) return "failed";
  const isNear = Math.abs(result.objective - optimum) <= 2e-6 * (1 + Math.abs(optimum));
  return result.status === status && (status !== "optimal" || isNear) ? "right" : "wrong";
}

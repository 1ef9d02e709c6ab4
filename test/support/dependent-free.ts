// Conic programs with a planted answer, in which some free variables' columns are combinations of the others.
import { problemFromCones } from "../../index.js";
import { dice, dot, list } from "./disguises.js";

/** Complementary x and s in each cone, and a point e inside. A vector holds a matrix whole. */
function conesOf({ whole, sometimes }, m) {
  const K = { l: m + whole(1, 6), q: sometimes() ? [3, 5] : [], s: sometimes() ? [whole(2, 5)] : [] };
  const scalars = list(K.l, () => (sometimes() ? [whole(1, 4), 0, 1] : [0, whole(1, 4), 1]));
  const vectors = K.q.flatMap((size) =>
    list(
      size,
      (j) =>
        [
          [5, 5, 1],
          [3, -3, 0],
          [4, -4, 0],
        ][j] ?? [0, 0, 0],
    ),
  );
  const matrices = K.s.flatMap((n) =>
    list(n * n, (at) => [1, n * Number(at % (n + 1) === 0) - 1, Number(at % (n + 1) === 0)]),
  );
  const [x, s, e] = list(3, (side) => [...scalars, ...vectors, ...matrices].map((own) => own[side]));
  return { K, x, s, e };
}

/** Columns of whole numbers, and shuffled among them copies, multiples and combinations, some with rounding. */
function freeColumns({ whole, pick, between, sometimes }, m, entry) {
  const independent = list(whole(1, Math.min(m - 2, 120)), () => list(m, entry));
  const weight = sometimes(0.7) ? () => whole(1, 3) * pick(1, -1) : () => between(-2, 2);
  const combinations = list(whole(1, pick(2, independent.length)), () => {
    const terms = list(pick(1, 2, 3, independent.length), () => [weight(), pick(...independent)]);
    return list(m, (i) => {
      const parts = terms.map(([factor, column]) => factor * column[i]);
      return parts.reduce((total, part) => total + part);
    });
  });
  const keyed = [...independent, ...combinations].map((column) => ({ column, key: between(0, 1) }));
  return { F: keyed.sort((p, q) => p.key - q.key).map(({ column }) => column), dependent: combinations[0] };
}

/** It has from 4 to 14 constraints, unless `rows` says otherwise. */
export function disguisedFree(seed, orders, rows = undefined) {
  const luck = dice(seed, orders);
  const { whole, pick, sometimes, scales, size } = luck;
  const [m, status] = [rows ?? whole(4, 14), pick("optimal", "optimal", "primal-infeasible", "dual-infeasible")];
  const density = pick(1, Math.min(1, 6 / m));
  const entry = () => (sometimes(density) ? whole(-9, 9) : 0);
  const { K, x, s, e } = conesOf(luck, m);
  // The last constraint bounds the trace, and holds no free variable.
  const { F, dependent } = freeColumns(luck, m - 1, entry);
  const n = K.s[0] ?? 0;
  const symmetric = (row) => {
    const first = row.length - n * n;
    return row.map((own, j) =>
      j < first ? own : own + row[first + Math.floor((j - first) / n) + ((j - first) % n) * n],
    );
  };
  const A = list(m - 1, (i) => [...F.map((column) => column[i]), ...symmetric(x.map(entry))]);
  A.push([...F.map(() => 0), ...e]);
  const [point, y] = [[...F.map(() => whole(-3, 3)), ...x], list(m, () => whole(-3, 3))];
  const b = A.map((row) => dot(row, point));
  const combined = (j) => A.reduce((total, row, i) => total + y[i] * row[j], 0);
  const c = point.map((_, j) => combined(j) + (s[j - F.length] ?? 0));
  const optimum = dot(b, y);
  if (status === "dual-infeasible") c[F.indexOf(dependent)] += pick(1, -1);
  if (status === "primal-infeasible") {
    // One more constraint, which less a combination of the others puts a positive sum at −1.
    A.push(
      point.map((_, j) => combined(j) + (j < F.length ? 0 : e[j - F.length] * (j < F.length + K.l ? whole(1, 3) : 1))),
    );
    b.push(optimum - 1);
  }

  const [ofRow, ofColumn, ofSolution, [ofCost]] = [scales(A.length), scales(F.length + K.l), size(), scales(1)];
  const scaled = (row, factor) => row.map((own, j) => own * factor * (ofColumn[j] ?? 1));
  const problem = problemFromCones({
    c: scaled(c, ofCost),
    A: A.map((row, i) => scaled(row, ofRow[i])),
    b: b.map((side, i) => side * ofRow[i] * ofSolution),
    K: { f: F.length, ...K },
  });
  return { problem, status, optimum: optimum * ofCost * ofSolution };
}

// SeDuMi's form: min cᵀx with Ax = b and x in the cone K.

import { InputError } from "../errors/errors.js";
import { requireKeys } from "../parameters/names.js";
import { lengthOf } from "./cone-layout.js";
import { conicProblem } from "./conic-program.js";
import type { ConeRun } from "./conic-statement.js";
import { remakeable } from "./precise.js";
import type { Problem } from "./problem.js";
import { Triplets } from "./triplets.js";

/** The cone, in the order of x: free variables, nonnegative ones, second-order cones, rotated ones, and matrices. */
export interface Cones {
  readonly f?: number;
  readonly l?: number;
  /** The dimension of each cone x₀ ≥ ‖rest‖. */
  readonly q?: readonly number[];
  /** The dimension of each cone 2x₀x₁ ≥ ‖rest‖² with x₀ ≥ 0. */
  readonly r?: readonly number[];
  /** The order of each positive semidefinite matrix, which has all its entries in x, column by column. */
  readonly s?: readonly number[];
}

const KINDS = { f: "free", l: "nonnegative", q: "second-order", r: "rotated", s: "semidefinite" } as const;

/** The runs of K. A size of 0 is no cone. */
export function runsOf(K: Cones): ConeRun[] {
  const unknown = Object.keys(K).find((key) => !Object.hasOwn(KINDS, key));
  if (unknown) throw new InputError(`K has ${Object.keys(KINDS).join(", ")}, and no "${unknown}"`);
  return Object.entries(KINDS).flatMap(([key, kind]) =>
    [K[key as keyof Cones] ?? []].flat().flatMap((size) => {
      if (!Number.isSafeInteger(size) || size < 0 || (key === "r" && size === 1))
        throw new InputError(`K.${key} must hold integers ≥ ${key === "r" ? 2 : 0}, not ${size}`);
      return size > 0 ? { kind, size } : [];
    }),
  );
}

/** The problem with m equations. Row −1 of `data` is c, and column −1 is −b. */
export function sedumiProblem(
  variables: readonly ConeRun[],
  m: number,
  data: Triplets,
  objective = { constant: 0, maximise: false },
): Problem {
  return conicProblem({ variables, constraints: [{ kind: "zero", size: m }], data, ...objective }, "primal");
}

/**
 * The problem min cᵀx with Ax = b and x in the cone K, as SeDuMi states it. `solve` answers it with `x`.
 * For a start of your own, or repeats, use `problemFromMatrices` with `secondOrder`.
 *
 * @example
 * // The distance from (3, 4) to 0: min t with t ≥ ‖(u, v)‖, u = 3 and v = 4.
 * const problem = problemFromCones({ c: [1, 0, 0], A: [[0, 1, 0], [0, 0, 1]], b: [3, 4], K: { q: [3] } });
 */
export function problemFromCones(given: {
  readonly c: ArrayLike<number>;
  readonly A: readonly ArrayLike<number>[];
  readonly b: ArrayLike<number>;
  readonly K: Cones;
}): Problem {
  requireKeys("problemFromCones", given, ["c", "A", "b", "K"]);
  const { c, A, b, K } = given;
  if (!(c && A && b && K)) throw new InputError("problemFromCones needs c, A, b and K");
  const runs = runsOf(K);
  const n = runs.reduce((total, run) => total + lengthOf(run), 0);
  if (b.length !== A.length) throw new InputError(`b must have ${A.length} numbers, one for each row of A`);
  const data = new Triplets();
  for (const [at, row] of [c, ...A].entries()) {
    const [name, values] = [
      at === 0 ? "c" : `row ${at} of A`,
      [at === 0 ? 0 : -(b[at - 1] ?? Number.NaN), ...Array.from(row)],
    ];
    if (row.length !== n) throw new InputError(`${name} has ${row.length} numbers, and K has ${n} coordinates`);
    if (!values.every(Number.isFinite))
      throw new InputError(`${name}${at > 0 ? ", or its b," : ""} has an entry that is not a finite number`);
    for (const [j, value] of values.entries()) data.add(at - 1, j - 1, value);
  }
  const m = A.length;
  return remakeable(() => sedumiProblem(runs, m, data));
}

// A start that meets the equations in double misses them by 1e-16 in a wide run. It is moved onto them, by the least
// change relative to its own diagonal, so that a tiny slack stays positive and the data stay exact. The residuals have
// four words, and the corrections are solved for in double: iterative refinement.

import {
  addMultiple,
  datumAt,
  difference,
  mapped,
  negative,
  precisely,
  product,
  setDatum,
  sum,
} from "../digits/data-arithmetic.js";
import { byWords, type Real, rounded } from "../digits/words.js";
import { conjugateGradients } from "../linalg/krylov.js";
import { largestMagnitude, norm, quotient } from "../linalg/vector.js";
import type { Blocks, Problem, Solution } from "./problem.js";
import { addMatrix, constraintNorms, isOrthant, matrixNorm, positionIn, zeroBlocks } from "./problem.js";

/** Relative residuals of a start below this are the rounding of doubles. */
export const START_ROUNDING = 1e-12;
/** Each round of refinement asks for this reduction of the residual. It is over when one falls short of the second. */
const [REDUCTION, LEAST_PROGRESS, MOST_ROUNDS] = [1e-13, 0.1, 30];
/** A relative residual that four words leave. */
const MET = 1e-61;
/** A start is not moved by more than this share of its diagonal. */
const FARTHEST = 0.5;

const copyOf = (array: Float64Array): Float64Array => byWords(array, (word) => word.slice());

/** A(X), in the data's arithmetic. */
function applied(
  { blocks, repeats, b, entries: { starts, block, row, column, value } }: Problem,
  X: Blocks,
): Float64Array {
  return mapped(b, (_, i) => {
    let total: Real = 0;
    for (let e = starts[i + 1]; e < starts[i + 2]; e++) {
      const entry = datumAt(X[block[e]], positionIn(blocks[block[e]], row[e], column[e]));
      const copies = (row[e] === column[e] ? 1 : 2) * (repeats?.[block[e]] ?? 1);
      if (rounded(entry) !== 0) total = sum(total, product(product(datumAt(value, e), entry), copies));
    }
    return total;
  });
}

/** C − A*(y), in the data's arithmetic. */
function slackAt({ blocks, entries: { starts, block, row, column, value } }: Problem, y: Float64Array): Blocks {
  const S = zeroBlocks(blocks);
  for (let k = 0; k <= y.length; k++) {
    const weight = k === 0 ? 1 : negative(datumAt(y, k - 1));
    for (let e = starts[k]; e < starts[k + 1] && rounded(weight) !== 0; e++) {
      const [own, size] = [S[block[e]], blocks[block[e]]];
      const entry = sum(datumAt(own, positionIn(size, row[e], column[e])), product(weight, datumAt(value, e)));
      setDatum(own, positionIn(size, row[e], column[e]), entry);
      setDatum(own, positionIn(size, column[e], row[e]), entry);
    }
  }
  return S;
}

/** Z_ii Z_jj for each entry of a matrix, and x₀² throughout a second-order cone. */
function squaredSizes(problem: Problem, Z: Blocks): Blocks {
  return problem.blocks.map((n, block) =>
    Z[block].map((entry, at, own) => {
      if (isOrthant(problem, block)) return entry * entry;
      return n < 0 ? own[0] * own[0] : own[(at % n) * (n + 1)] * own[Math.floor(at / n) * (n + 1)];
    }),
  );
}

/** The operator A with a weight on each entry of X, in double. */
class Weighted {
  readonly diagonal: Float64Array;

  constructor(
    private readonly problem: Problem,
    private readonly weights: Blocks,
  ) {
    const squares = { ...problem.entries, value: problem.entries.value.map((entry) => entry * entry) };
    this.diagonal = precisely(() => applied({ ...problem, entries: squares }, weights), false).map((own) => own || 1);
  }

  weigh(Z: Blocks): Blocks {
    return Z.map((own, block) => own.map((entry, at) => entry * this.weights[block][at]));
  }

  apply(Z: Blocks): Float64Array {
    return precisely(() => applied(this.problem, Z), false);
  }

  /** W ∘ A*(y) */
  adjoint(y: Float64Array): Blocks {
    const { problem } = this;
    return this.weigh(y.reduce((Z, weight, i) => addMatrix(problem, i + 1, weight, Z), zeroBlocks(problem.blocks)));
  }

  sizeOf(residual: Float64Array): number {
    return largestMagnitude(quotient(residual, this.diagonal.map(Math.sqrt)));
  }

  /** The y with A(W ∘ A*(y)) = r. */
  solve(r: Float64Array): Float64Array {
    const enough = REDUCTION * this.sizeOf(r);
    return conjugateGradients((y) => this.apply(this.adjoint(y)), this.diagonal, r.slice(), {
      mostSteps: 2 * r.length + 10,
      accepts: (residual) => this.sizeOf(residual) <= enough,
    }).x;
  }
}

function minus(Z: Blocks, other: Blocks): Blocks {
  return Z.map((own, block) => mapped(own, (entry, at) => difference(entry, datumAt(other[block], at))));
}

function isNear(problem: Problem, moved: Blocks, Z: Blocks): boolean {
  const sizes = squaredSizes(problem, Z);
  return minus(moved, Z).every((own, block) =>
    own.every((change, at) => change * change <= FARTHEST * FARTHEST * sizes[block][at]),
  );
}

function primalResidual(problem: Problem, X: Blocks): Float64Array {
  return addMultiple(copyOf(problem.b), -1, applied(problem, X));
}

/** The X nearby with A(X) = b, if there is one. */
function primalPoint(problem: Problem, given: Blocks, size: number): Blocks | undefined {
  const [X, operator] = [given.map(copyOf), new Weighted(problem, squaredSizes(problem, given))];
  let residual = primalResidual(problem, X);
  for (let round = 0; round < MOST_ROUNDS && norm(residual.slice()) > 0; round++) {
    const change = operator.adjoint(operator.solve(residual));
    const next = primalResidual(
      problem,
      X.map((own, block) => addMultiple(copyOf(own), 1, change[block])),
    );
    if (!(operator.sizeOf(next.slice()) < LEAST_PROGRESS * operator.sizeOf(residual.slice()))) break;
    for (const [block, own] of X.entries()) addMultiple(own, 1, change[block]);
    residual = next;
  }
  return norm(residual.slice()) <= MET * size && isNear(problem, X, given) ? X : undefined;
}

/** The y and S nearby with A*(y) + S = C, if there are any. y moves only for a slack that is near its rounding. */
function dualPoint(problem: Problem, { y, S }: Solution): Pick<Solution, "y" | "S"> | undefined {
  const slack = slackAt(problem, y);
  const [residual, sizes] = [minus(slack, S), squaredSizes(problem, S)];
  const isSlight = (own: Float64Array, block: number): boolean =>
    own.every((change, at) => change * change <= START_ROUNDING * START_ROUNDING * sizes[block][at]);
  if (residual.every(isSlight)) return { y, S: slack };
  const operator = new Weighted(
    problem,
    sizes.map((own) => own.map((size) => 1 / size)),
  );
  const moved = addMultiple(copyOf(y), 1, operator.solve(operator.apply(operator.weigh(residual))));
  const point = { y: moved, S: slackAt(problem, moved) };
  return isNear(problem, point.S, S) ? point : undefined;
}

/**
 * The problem with its start on the equations, if only rounding kept it off them. Where rounded constraints are dependent,
 * no X may meet them; a generator's b then follows from its X.
 */
export function withPreciseStart(problem: Problem, isGenerated: boolean): Problem {
  const { start, repeats } = problem;
  if (!start || problem.startsOutside) return problem;
  const normOf = (Z: Blocks): number =>
    norm(Float64Array.from(Z, (own, at) => Math.sqrt(repeats?.[at] ?? 1) * norm(own.slice())));
  const primalSize = norm(problem.b.slice()) + norm(constraintNorms(problem)) * normOf(start.X);
  return precisely(() => {
    const isRounding =
      norm(primalResidual(problem, start.X).slice()) <= START_ROUNDING * primalSize &&
      normOf(minus(slackAt(problem, start.y), start.S)) <= START_ROUNDING * (matrixNorm(problem, 0) + normOf(start.S));
    if (!isRounding) return problem;
    const X = primalPoint(problem, start.X, primalSize);
    return {
      ...problem,
      b: X || !isGenerated ? problem.b : applied(problem, start.X),
      start: { ...start, X: X ?? start.X, ...dualPoint(problem, start) },
    };
  });
}

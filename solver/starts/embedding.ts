// The self-dual embedding (Notes 4.4.4), with b̄ = b − A(I), C̄ = C − I and z̄ = tr C + 1:
//
//   A(X) − bτ + b̄ϑ = 0            S = −A*(y) + Cτ − C̄ϑ
//   κ = bᵀy − ⟨C,X⟩ + z̄ϑ          ν = −b̄ᵀy + ⟨C̄,X⟩ − z̄τ + n + 2
//
// (τ, ϑ) is one more diagonal block of X, and (κ, ν) of S, so that directions and strategies see a cone of order
// n + 2 and nothing else. Given the other three, the equation for κ says that the whole ⟨X,S⟩ is (n + 2)ϑ. That form
// is the one used, because its terms shrink with the gap and do not cancel.

import { BlockMatrix } from "../cones/block-matrix.js";
import { diagonalEntryOf, entryOf, setDiagonalEntry } from "../cones/entries.js";
import { type Real, rounded } from "../digits/words.js";
import type { NewtonSystem, Numerics } from "../directions/direction.js";
import { NO_TERMS, type Terms } from "../directions/target.js";
import { combineSteps, Iterate, type Step } from "../iterates/iterate.js";
import { scoped } from "../linalg/heap.js";
import { negated, product, sum, total } from "../linalg/real.js";
import { norm, plus, quotient, scaled, type Vector, wideDot } from "../linalg/vector.js";
import { border } from "./bordering.js";
import {
  type Data,
  type Formulation,
  loadData,
  residualsAt,
  type Solver,
  type Start,
  type View,
} from "./formulation.js";

/** With τ and κ both below this, the embedding has converged to a point that tells nothing. */
const VANISHED = 1e-5;

type Pair = [Real, Real];

function lastTwo(matrix: BlockMatrix): Pair {
  return [diagonalEntryOf(matrix, -1, 0), diagonalEntryOf(matrix, -1, 1)];
}

function withLastTwo(matrix: BlockMatrix, [first, second]: Pair): BlockMatrix {
  setDiagonalEntry(matrix, -1, 0, first);
  setDiagonalEntry(matrix, -1, 1, second);
  return matrix;
}

class Embedding implements Formulation {
  readonly feasible = true;
  readonly coupled = true;
  readonly start: Iterate;
  private readonly bBar: Vector;
  private readonly cBar: BlockMatrix;
  private readonly zBar: number;

  constructor(readonly data: Data) {
    const { cone, constraints, C, b } = data;
    const y = new Float64Array(b.length);
    this.start = new Iterate(() => ({ X: BlockMatrix.identity(cone), y, S: BlockMatrix.identity(cone) }));
    this.bBar = plus(b, constraints.apply(this.start.X), -1);
    this.cBar = withLastTwo(C.minus(this.start.X), [0, 0]);
    this.zBar = C.trace() + 1;
  }

  view(at: Iterate): View {
    const [[tau, theta], [kappa, nu]] = [at.X, at.S].map((Z) => lastTwo(Z).map(rounded));
    const [wideTau] = lastTwo(at.X);
    const { primal, dual } = residualsAt(this.data, at, wideTau);
    return {
      tau,
      wideTau,
      gap: (at.gap - tau * kappa - theta * nu) / (tau * tau),
      primal,
      dual: withLastTwo(dual, [0, 0]),
    };
  }

  diagnose(at: Iterate): string | undefined {
    if (Math.max(entryOf(at.X, -1, 0), entryOf(at.S, -1, 0)) > VANISHED) return undefined;
    return "τ and κ both vanish: the embedding finds neither a solution nor a certificate of infeasibility";
  }

  newton(system: NewtonSystem, at: Iterate, { refine, rowSizes, negligible }: Numerics): Solver {
    const { bBar, cBar, zBar } = this;
    const { cone, constraints, C, b } = this.data;
    const { X, y, S } = at;
    const [[tau, theta], [kappa, nu]] = [lastTwo(X), lastTwo(S)];
    const minusTheta = negated(theta);
    const pair = (values: Pair): BlockMatrix => withLastTwo(BlockMatrix.zeros(cone), values);
    const none = new Float64Array(b.length);

    // What rounding has left of the four equations.
    const image = plus(scaled(b, tau), bBar, minusTheta);
    const primal = plus(image, constraints.apply(X), -1);
    const dual = withLastTwo(constraints.addAdjoint(C.scaled(tau).add(cBar, minusTheta).add(S, -1), y, -1), [0, 0]);
    const drift = [
      0,
      0,
      sum(product(cone.order, theta), X.wideDot(S), -1),
      total(cone.order, negated(wideDot(bBar, y)), cBar.wideDot(X), product(-zBar, tau), negated(nu)),
    ];

    /** `assumed` is the (Δτ, Δϑ) that went into the right-hand side; the third equation must give the same. */
    const conditions = ({ dX, dy, dS }: Step, assumed: Pair = [0, 0]): Real[] => {
      const [dTau, dTheta] = lastTwo(dX);
      return [
        sum(dTau, assumed[0], -1),
        sum(dTheta, assumed[1], -1),
        total(X.wideDot(dS), S.wideDot(dX), product(-cone.order, dTheta)),
        total(lastTwo(dS)[1], wideDot(bBar, dy), negated(cBar.wideDot(dX)), product(zBar, dTau)),
      ];
    };
    const respond = (assumed: Pair, toPrimal: Vector, toDual: BlockMatrix, shiftOfY: Vector = none) => {
      const plain = system.solve({ primal: toPrimal, dual: toDual, target: NO_TERMS });
      const step = { ...plain, dy: plus(plain.dy, shiftOfY) };
      return { step, conditions: conditions(step, assumed) };
    };
    const solve = border(system, {
      responses: [
        // Cτ − C̄ϑ = A*(y) + S. With A*(y) moved into Δy, the Schur system meets no large terms that cancel.
        respond([tau, theta], image, withLastTwo(S.plus(dual), [0, 0]), y),
        respond([0, theta], scaled(bBar, minusTheta), cBar.scaled(minusTheta)),
        respond([0, 0], none, pair([kappa, 0])),
        respond([0, 0], none, pair([0, nu])),
      ],
      conditions,
      gradients: () => [
        { X: pair([1, 0]), y: none },
        { X: pair([0, 1]), y: none },
        { X: pair([0, -cone.order]).add(S), y: scaled(constraints.apply(X), -1) },
        { X: pair([zBar, 0]).add(cBar, -1), y: bBar },
      ],
    });

    const stepFor = (target: Terms, toPrimal: Vector, toDual: BlockMatrix, wanted: Real[]): Step => {
      const { step, unknowns } = solve(system.solve({ primal: toPrimal, dual: toDual, target }), target, wanted);
      withLastTwo(step.dX, [product(unknowns[0], tau), product(sum(unknowns[0], unknowns[1]), theta)]);
      return step;
    };
    const errorOf = ({ dX }: Step, removed: number): Vector => {
      const [dTau, dTheta] = lastTwo(dX);
      return plus(plus(plus(scaled(primal, removed), constraints.apply(dX), -1), b, dTau), bBar, negated(dTheta));
    };
    const sizeOf = (error: Vector): number => norm(quotient(error, rowSizes));

    return (target, removed = 1, removedOfDual = removed) =>
      scoped(() => {
        const wanted = drift.map((value) => product(removed, value));
        let step = stepFor(target, scaled(primal, removed), dual.scaled(removedOfDual), wanted);
        // The five solves may cancel and leave their rounding, so their sum is refined for as long as that pays.
        let error = errorOf(step, removed);
        for (let round = 0; round < refine && sizeOf(error) > negligible * rounded(tau); round++) {
          const missing = conditions(step, lastTwo(step.dX)).map((value, j) => sum(wanted[j], value, -1));
          const mended = combineSteps([step, stepFor(NO_TERMS, error, BlockMatrix.zeros(cone), missing)], [1, 1]);
          const left = errorOf(mended, removed);
          if (!(sizeOf(left) < sizeOf(error) / 2)) break;
          [step, error] = [mended, left];
        }
        return step;
      });
  }
}

/** The start that suits any problem and any method. */
export const embedding: Start = {
  name: "embedding",
  summary: "the self-dual embedding, of order n + 2, from its exact centre",
  formulate: (problem) => new Embedding(loadData(problem, [-2])),
};

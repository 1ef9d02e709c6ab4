import type { BlockMatrix } from "../cones/block-matrix.js";
import type { Frame } from "../cones/decompositions.js";
import { cholesky, choleskyInverse, frameOf } from "../cones/decompositions.js";
import type { ProductCone } from "../cones/product-cone.js";
import type { Real } from "../digits/words.js";
import { Breakdown } from "../errors/errors.js";
import { childScope, type Holder, type Scope } from "../linalg/heap.js";
import { plus, scaled, type Vector, widened } from "../linalg/vector.js";

/** A primal-dual point. */
export interface Point {
  readonly X: BlockMatrix;
  readonly y: Vector;
  readonly S: BlockMatrix;
}

/** A change of a point. */
export interface Step {
  readonly dX: BlockMatrix;
  readonly dy: Vector;
  readonly dS: BlockMatrix;
}

/** Scales and adds steps: Σ primalWeights[k] ΔX_k, and likewise for (Δy, ΔS). */
export function combineSteps(steps: Step[], primalWeights: ArrayLike<Real>, dualWeights = primalWeights): Step {
  if (!steps.length || primalWeights?.length !== steps.length || dualWeights.length !== steps.length)
    throw new Error("combineSteps needs at least one step, and a weight for each");
  const dX = steps[0].dX.scaled(primalWeights[0]);
  const dS = steps[0].dS.scaled(dualWeights[0]);
  let dy = scaled(steps[0].dy, dualWeights[0]);
  for (let k = 1; k < steps.length; k++) {
    dX.add(steps[k].dX, primalWeights[k]);
    dS.add(steps[k].dS, dualWeights[k]);
    dy = plus(dy, steps[k].dy, dualWeights[k]);
  }
  return { dX, dy, dS };
}

const factorX = ({ X }: Iterate): BlockMatrix | undefined => cholesky(X);
const factorS = ({ S }: Iterate): BlockMatrix | undefined => cholesky(S);
const invertX = ({ L }: Iterate): BlockMatrix => choleskyInverse(L);
const invertS = ({ R }: Iterate): BlockMatrix => choleskyInverse(R);

/** A point that never changes, with whatever has been derived from it. */
export class Iterate implements Point, Holder {
  readonly holding: Scope = childScope();
  readonly X: BlockMatrix;
  readonly y: Vector;
  readonly S: BlockMatrix;
  readonly cone: ProductCone;
  /** ⟨X,S⟩ */
  readonly gap: number;
  /** Each function that has been applied to it, followed by its value. They are too few to repay a map. */
  private readonly derived: unknown[] = [];

  constructor(make: () => Point) {
    const { X, y, S } = this.holding.keep(make);
    this.X = X;
    this.y = widened(y);
    this.S = S;
    this.cone = this.X.cone;
    this.gap = this.X.dot(this.S);
  }

  /** `derive(this)`, computed once and kept as long as the iterate. */
  cached<T>(derive: (at: Iterate) => T): T {
    const { derived } = this;
    for (let at = 0; at < derived.length; at += 2) if (derived[at] === derive) return derived[at + 1] as T;
    const value = this.holding.keep(() => derive(this));
    derived.push(derive, value);
    return value;
  }

  /** The iterate that a step reaches. X moves by `primalLength`, and y and S by `dualLength`. */
  moved({ dX, dy, dS }: Step, primalLength: number, dualLength = primalLength): Iterate {
    return new Iterate(() => ({
      X: this.X.plus(dX, primalLength),
      y: plus(this.y, dy, dualLength),
      S: this.S.plus(dS, dualLength),
    }));
  }

  /** ⟨X,S⟩/n */
  get mu(): number {
    return this.gap / this.cone.order;
  }

  get isInterior(): boolean {
    return Number.isFinite(this.gap) && this.cached(factorX) !== undefined && this.cached(factorS) !== undefined;
  }

  /** X = LLᵀ */
  get L(): BlockMatrix {
    return this.cached(factorX) ?? notDefinite("X");
  }

  /** S = RRᵀ */
  get R(): BlockMatrix {
    return this.cached(factorS) ?? notDefinite("S");
  }

  get inverseX(): BlockMatrix {
    return this.cached(invertX);
  }

  get inverseS(): BlockMatrix {
    return this.cached(invertS);
  }

  get frame(): Frame {
    return this.cached(frameOf);
  }
}

/** Ends the run, since rounding has taken this matrix out of the cone. */
export function notDefinite(name: string): never {
  throw new Breakdown("numerical-error", `${name} is no longer positive definite`);
}

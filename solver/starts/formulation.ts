// A start decides which equations the iterates follow, and from where.

import type { BlockMatrix } from "../cones/block-matrix.js";
import { loadObjective } from "../cones/blocks.js";
import { Constraints } from "../cones/constraints/constraints.js";
import { ProductCone } from "../cones/product-cone.js";
import type { Real } from "../digits/words.js";
import type { NewtonSystem, Numerics } from "../directions/direction.js";
import type { Terms } from "../directions/target.js";
import type { Iterate, Point, Step } from "../iterates/iterate.js";
import { ratio } from "../linalg/real.js";
import { plus, type Vector, widened } from "../linalg/vector.js";
import type { Problem } from "../problem/problem.js";

/** A problem in the routines' memory. */
export interface Data {
  readonly cone: ProductCone;
  readonly constraints: Constraints;
  readonly C: BlockMatrix;
  readonly b: Vector;
}

/** What a point lacks to satisfy the linear equations. */
export interface Residuals {
  /** r_p = b − A(X) */
  readonly primal: Vector;
  /** R_d = C − A*(y) − S */
  readonly dual: BlockMatrix;
}

/** Solves one factored system. The step removes these shares of the residuals: by default all, and of both alike. */
export type Solver = (target: Terms, removed?: number, removedOfDual?: number) => Step;

/** An iterate as a point of the problem itself: (X, y, S)/τ, with that point's ⟨X,S⟩ and residuals. */
export interface View extends Residuals {
  readonly tau: number;
  /** τ with all its words. */
  readonly wideTau: Real;
  readonly gap: number;
}

/** The linear equations that the iterates follow, with the first iterate. */
export interface Formulation {
  readonly data: Data;
  readonly start: Iterate;
  /** Whether the start satisfies the linear equations. */
  readonly feasible: boolean;
  /** Whether the equations tie X to (y, S), so that both sides must take one step length. */
  readonly coupled: boolean;
  /** Whether no step removes what earlier ones have left of the residuals. */
  readonly keepsErrors?: boolean;
  newton(system: NewtonSystem, at: Iterate, numerics: Numerics): Solver;
  view(at: Iterate): View;
  /** What the last iterate says about a problem that was neither solved nor shown infeasible. */
  diagnose?(at: Iterate): string | undefined;
}

/** A way to begin on a problem. */
export interface Start {
  readonly name: string;
  readonly summary: string;
  /** `zeta` is the multiple of I that the user asked for, which only the infeasible start takes. */
  formulate(problem: Problem, zeta?: number): Formulation;
}

/** `extraBlocks` follow the problem's own, and no constraint touches them. */
export function loadData(problem: Problem, extraBlocks: number[] = []): Data {
  const cone = new ProductCone([...problem.blocks, ...extraBlocks], problem);
  const C = loadObjective(cone, problem);
  return { cone, constraints: new Constraints(problem, cone), C, b: widened(problem.b) };
}

/** The residuals of (X, y, S)/τ. */
export function residualsAt({ constraints, C, b }: Data, { X, y, S }: Point, tau: Real = 1): Residuals {
  const factor = tau === 1 ? -1 : ratio(-1, tau);
  return {
    primal: plus(b, constraints.apply(X), factor),
    dual: constraints.addAdjoint(C.plus(S, factor), y, factor),
  };
}

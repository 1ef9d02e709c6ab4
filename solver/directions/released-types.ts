// The types of the released forms that a strategy may pass. method/released.ts translates them.

import type { BlockMatrix } from "../cones/block-matrix.js";
import type { Step } from "../iterates/iterate.js";
import type { Pair, Target } from "./target.js";

/** The released forms of a second-order term. */
export interface Products {
  /** @deprecated Use `secondOrder`. */
  readonly predictor?: { readonly step: Step; readonly length: number };
  /** @deprecated Use `secondOrder`. */
  readonly product?: BlockMatrix;
  /** @deprecated Use `secondOrder`. */
  readonly pairs?: readonly Pair[];
}

/** Solves one factored system for a target. The shares that may follow it are a deprecated form of its `share`. */
export type Newton = (target: Target & Products, share?: number, shareOfDual?: number) => Step;

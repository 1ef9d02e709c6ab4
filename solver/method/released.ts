// What released plug-ins write and read, and nothing else in the solver knows: a strategy's `retries`, and these
// forms of a right-hand side.
//
//   predictor: { step, length }      secondOrder: [{ of: step, times: length², muShare: 1 }]
//   pairs: [[A, B]]                  secondOrder: [{ of: [A, B] }]
//   product: K                       secondOrder: [{ of: [K, I] }]
//   newton(target, primal, dual)     share: [primal, dual]

import { BlockMatrix } from "../cones/block-matrix.js";
import type { Direction, Linearisation, NewtonSystem } from "../directions/direction.js";
import { DIRECTIONS } from "../directions/registry.js";
import type { Newton, Products } from "../directions/released-types.js";
import { scaledSystem as plainScaledSystem, type ScaledEquation } from "../directions/scaled.js";
import { isSymmetric, type Pair, pairsOf, type SecondOrder, type Target, type Terms } from "../directions/target.js";
import { Breakdown } from "../errors/errors.js";
import { square } from "../linalg/elementary.js";
import type { Parameters as Declared, Settings, Values } from "../parameters/parameters.js";
import { defineStrategy as definePlainStrategy, type Strategy } from "../strategies/strategy.js";
import { faultOf } from "./target-faults.js";

const KEYS = ["mu", "centring", "affine", "t", "secondOrder", "share"];
const KNOWN_KEYS = [...KEYS, "predictor", "product", "pairs"];

/** The target of a call. A released one has `centring`, and may carry keys of its own to a direction of its own. */
export function targetOf(...[target, share, shareOfDual]: Parameters<Newton>): Target {
  if (typeof target !== "object" || target === null) throw new Error("a target is an object, such as { mu }");
  const stray = "centring" in target ? undefined : Object.keys(target).find((key) => !KNOWN_KEYS.includes(key));
  if (stray) throw new Error(`a target has no "${stray}": its keys are ${KEYS.join(", ")}`);
  if ("mu" in target && !("centring" in target) && !(Number(target.mu) >= 0))
    throw new Breakdown("numerical-error", `a target's mu must be a number ≥ 0, not ${target.mu}`);
  const hasShares = share !== undefined || shareOfDual !== undefined;
  const fault = faultOf(target) ?? (hasShares && faultOf({ share: [share ?? 1, shareOfDual ?? 1] }));
  if (fault) throw new Error(fault);
  if (!hasShares) return target;
  if (target.share !== undefined) throw new Error("give the shares of the residuals once, as the target's share");
  return { ...target, share: [share ?? 1, shareOfDual ?? share ?? 1] };
}

/** Whether the target has a second-order term, in any form. */
export function hasSecondOrder({ secondOrder, predictor, product, pairs }: Target & Products): boolean {
  return Boolean(secondOrder?.length || predictor || product || pairs);
}

function factorsOf(K: BlockMatrix, direction?: string): Pair {
  const I = BlockMatrix.identity(K.cone);
  // hkm only multiplies K, which refuses by itself if it is not a whole matrix.
  if (K.cone.isAssociative || direction === "hkm" || isSymmetric(K)) return [K, I];
  // It sees only the symmetric part.
  if (direction === "aho") return [K.copy().symmetrise(), I];
  throw new Breakdown("unsupported", "on second-order cones, give a product by its factors, in secondOrder");
}

function fromReleased(given: Terms & Products, direction?: string): Terms {
  if (!(given.predictor || given.pairs || given.product)) return given;
  const { predictor, pairs = [], product, ...terms } = given;
  const released: SecondOrder[] = [
    ...(predictor ? [{ of: predictor.step, times: square(predictor.length), muShare: 1 }] : []),
    ...pairs.map((of) => ({ of })),
    ...(product ? [{ of: factorsOf(product, direction) }] : []),
  ];
  return { ...terms, secondOrder: [...released, ...(terms.secondOrder ?? [])] };
}

function toReleased({ secondOrder = [], ...terms }: Terms & Products): Terms & Products {
  if (secondOrder.length === 0) return terms;
  const [{ of, times = 1, muShare }] = secondOrder;
  if ("dX" in of && muShare === 1 && times >= 0 && !terms.predictor)
    return toReleased({
      ...terms,
      predictor: { step: of, length: Math.sqrt(times) },
      secondOrder: secondOrder.slice(1),
    });
  const pairs = pairsOf({ ...terms, secondOrder }).map(({ pair: [A, B], multiple }): Pair => [A.scaled(multiple), B]);
  return { ...terms, pairs: [...(terms.pairs ?? []), ...pairs] };
}

/** Calls `use` with the terms in their released form, and ends the run if it never looks at a `t` or at `pairs`. */
function heeding<T>(terms: Terms, direction: string, use: (terms: Terms) => T): T {
  const released = toReleased(terms);
  const unread = new Set<string | symbol>((["t", "pairs"] as const).filter((key) => released[key]));
  if (unread.size === 0) return use(released);
  const get = (own: Terms, key: string | symbol): unknown => {
    unread.delete(key);
    return Reflect.get(own, key);
  };
  const result = use(new Proxy(released, { get }));
  if (unread.size === 0) return result;
  throw new Breakdown("unsupported", `the direction ${direction} ignores the target's ${[...unread].join(" and ")}`);
}

function translated(system: NewtonSystem, pass: <T>(terms: Terms, use: (terms: Terms) => T) => T): NewtonSystem {
  const misfit = system.misfit?.bind(system);
  return {
    solve: (rightSide) =>
      pass(rightSide.target, (target) =>
        system.solve(target === rightSide.target ? rightSide : { ...rightSide, target }),
      ),
    misfit: misfit && ((step, terms) => pass(terms, (target) => misfit(step, target))),
  };
}

/** The direction's system, which takes every form. A built-in direction reads `secondOrder`, and a plug-in's the others. */
export function takingEveryForm(direction: Direction, system: NewtonSystem): NewtonSystem {
  const { name } = direction;
  return DIRECTIONS.includes(direction)
    ? translated(system, (terms, use) => use(fromReleased(terms, name)))
    : translated(system, (terms, use) => heeding(terms, name, use));
}

/**
 * Factors the Newton system with D_X + w ∘ D_S = diag(t) in the Nesterov–Todd frame, for your own target t and weights
 * w.
 */
export function scaledSystem(where: Linearisation, equation: ScaledEquation): NewtonSystem {
  return translated(plainScaledSystem(where, equation), (terms, use) => use(fromReleased(terms)));
}

interface Retrying<P extends Declared> {
  /** @deprecated The settings to change for each further attempt, should a run fail. */
  retries?(values: Values<P>): readonly Settings[];
}

/** The settings that a plug-in's strategy changes for each further attempt of its own. */
export function releasedRetries(
  strategy: Strategy & Retrying<Declared>,
  values: Values<Declared>,
): readonly Settings[] {
  return strategy.retries?.(values) ?? [];
}

/**
 * Makes a strategy that a plug-in can export, or that `solve` takes in place of a name. `begin` is called once a run,
 * and the `step` that it returns once an iteration.
 */
export const defineStrategy: <const P extends Declared = Record<never, never>>(
  definition: Parameters<typeof definePlainStrategy<P>>[0] & Retrying<P>,
) => Strategy<P> = definePlainStrategy;

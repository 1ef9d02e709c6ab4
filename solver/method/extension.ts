import type { Direction } from "../directions/direction.js";
import { findName } from "../parameters/names.js";
import type { Merit } from "../strategies/merit.js";
import type { Strategy } from "../strategies/strategy.js";
import type { Theorem } from "../theory/theorem.js";
import type { Registry } from "./method.js";
import { BUILT_IN } from "./method.js";

/** What a user can add to the solver. */
export type Extension = Direction | Strategy | Merit | Theorem;

/** The parts that names can refer to, with the user's own merits and theorems. */
export interface ExtendedRegistry extends Registry {
  readonly merits: readonly Merit[];
  readonly theorems: readonly Theorem[];
}

/** The built-in entries, less those whose names the user's own have taken, and then the user's. */
export function overlaid<T extends { readonly name: string }>(builtIn: readonly T[], own: readonly T[]): T[] {
  return [...builtIn.filter(({ name }) => !own.some((other) => findName(other.name, [name]))), ...own];
}

/** The built-in parts with these. */
export function extendedWith(extensions: readonly Extension[]): ExtendedRegistry {
  const ofKind = <Kind extends Extension["kind"]>(kind: Kind) =>
    extensions.filter((own): own is Extract<Extension, { kind: Kind }> => own.kind === kind);
  const merits = ofKind("merit");
  const strategies = BUILT_IN.strategies.map((own) => (merits.length > 0 && own.withMerits?.(merits)) || own);
  return {
    directions: overlaid(BUILT_IN.directions, ofKind("direction")),
    strategies: overlaid(strategies, ofKind("strategy")),
    merits,
    theorems: ofKind("theorem"),
  };
}

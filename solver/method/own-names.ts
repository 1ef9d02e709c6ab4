// A user's part or parameter may be older than a built-in one of the same name. It keeps the name, and nothing that is
// built in takes it for the other.

import type { Direction } from "../directions/direction.js";
import { DIRECTIONS } from "../directions/registry.js";
import { findName } from "../parameters/names.js";
import { STRATEGIES } from "../strategies/registry.js";
import type { Strategy } from "../strategies/strategy.js";

type Part = Direction | Strategy;

/** No plug-in could ever have these names. A program that gives one to a part of its own asks to be held to that part's theory. */
const FIRST_NAMES = [
  ..."nt hkm dual-hkm aho mt tseng primal dual prt gauss-newton scaled-gauss-newton".split(" "),
  ..."short-step long-step small-update large-update predictor-corrector potential-reduction".split(" "),
  ..."fixed-sigma mehrotra iphoc q-method".split(" "),
];

/** The keys that were free for a user's parameters in a release, and have a built-in meaning now. */
export const LATER_KEYS = ["zeta", "phi", "absolute", "digits"];

function namesakeOf({ kind, name }: Part): Part | undefined {
  return [...DIRECTIONS, ...STRATEGIES].find((builtIn) => builtIn.kind === kind && builtIn.name === name);
}

/** A copy counts, such as one with a formula's parameters: it shares the declarations, which no plug-in can import. */
export function isBuiltIn(part: Part): boolean {
  const declared = namesakeOf(part)?.parameters;
  return (
    declared === part.parameters || Object.entries(declared ?? {}).some(([key, own]) => part.parameters[key] === own)
  );
}

/** The name under which the built-in strategies and theorems know a part. */
export function nameToBuiltIns(part: Part): string {
  const isNamesake = namesakeOf(part) && !isBuiltIn(part) && !FIRST_NAMES.includes(part.name);
  return isNamesake ? `a plug-in's ${part.name}` : part.name;
}

/** The later keys that these parts have as parameters of a plug-in or of a formula. */
export function ownKeysOf({ direction, strategy }: { direction?: Direction; strategy: Strategy }): string[] {
  const own = [direction ?? [], strategy]
    .flat()
    .flatMap((part) =>
      Object.keys(part.parameters).filter((key) => part.parameters[key] !== namesakeOf(part)?.parameters[key]),
    );
  return LATER_KEYS.filter((key) => findName(key, own));
}

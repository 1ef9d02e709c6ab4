// A plug-in may be plain JavaScript, so a slip in a target is named here, and never passed over.
import { BlockMatrix } from "../cones/block-matrix.js";
import type { SecondOrder, Target } from "../directions/target.js";

const TERM_KEYS = ["of", "times", "muShare"];

function faultOfTerm(term: SecondOrder): string | undefined {
  const stray = Object.keys(term ?? {}).find((key) => !TERM_KEYS.includes(key));
  const factors = Array.isArray(term?.of) ? term.of : term?.of && "dX" in term.of ? [term.of.dX, term.of.dS] : [];
  if (factors.length !== 2 || !factors.every((factor) => factor instanceof BlockMatrix))
    return "each secondOrder term is { of: step } or { of: [A, B] }";
  return stray && `a secondOrder term has no "${stray}": its keys are ${TERM_KEYS.join(", ")}`;
}

/** What is amiss with the form of a target, if anything. */
export function faultOf({ mu, centring, secondOrder = [], share = 1 }: Target): string | undefined {
  if (centring && mu === undefined) return "a target's centring multiplies μI, so it needs mu";
  const shares = typeof share === "number" ? [share, share] : share;
  if (shares?.length !== 2 || shares.some((own) => typeof own !== "number"))
    return "a target's share is a number, or [primal, dual]";
  if (!Array.isArray(secondOrder)) return "a target's secondOrder is a list of terms";
  return secondOrder.map(faultOfTerm).find(Boolean);
}

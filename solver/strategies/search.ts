// One-dimensional searches, each with a fixed number of trials.
import { scoped } from "../linalg/heap.js";
import { asRounding, isWideRun } from "../linalg/wasm.js";

const GOLDEN = (Math.sqrt(5) - 1) / 2;
/** These leave 3e-8 of the interval, which is all that the values of a smooth function resolve. */
const SECTIONS = 36;
/** Each costs a factorisation or two. */
const BISECTIONS = 15;
/** The search covers steps from 1e-12 to 1 − 1e-12. */
const EXTREME_ODDS = 1e12;

/** The minimiser of a unimodal function on (0, end), by golden section. */
export function minimiser(f: (length: number) => number, end: number): number {
  let [low, high] = [0, end];
  let [left, right] = [(1 - GOLDEN) * end, GOLDEN * end];
  let [atLeft, atRight] = [f(left), f(right)];
  for (let section = 0; section < SECTIONS; section++) {
    if (atRight < atLeft) {
      [low, left, atLeft] = [left, right, atRight];
      right = low + GOLDEN * (high - low);
      atRight = f(right);
    } else {
      [high, right, atRight] = [right, left, atLeft];
      left = high - GOLDEN * (high - low);
      atLeft = f(left);
    }
  }
  return atRight < atLeft ? right : left;
}

/**
 * The largest acceptable α up to 1, or `atLeast` if no larger one is found. It bisects the odds α/(1 − α) on a
 * logarithmic scale, so that both a short step and the little that a long one leaves are accurate to 0.2%.
 */
export function longestAcceptable(accepts: (length: number) => boolean, atLeast = 0): number {
  if (atLeast >= 1 || scoped(() => accepts(1))) return 1;
  let [low, high] = [Math.max(atLeast / (1 - atLeast), 1 / EXTREME_ODDS), EXTREME_ODDS];
  let longest = atLeast;
  for (let bisection = 0; bisection < BISECTIONS; bisection++) {
    const odds = Math.sqrt(low * high);
    const length = odds / (1 + odds);
    if (scoped(() => accepts(length))) [low, longest] = [odds, length];
    else high = odds;
  }
  return longest;
}

/**
 * That α together with 1 − α, for a step that leaves 1 − α of the gap. With more digits the search goes on past
 * 1 − 1e-12, or it would cap the order of convergence. There α rounds to 1, and only `rest` tells the steps apart.
 */
export function longestWithRest(
  accepts: (length: number, rest: number) => boolean,
  atLeast = 0,
): [length: number, rest: number] {
  const length = longestAcceptable((trial) => accepts(trial, 1 - trial), atLeast);
  if (!isWideRun() || length === 1 || 1 - length > 2 / EXTREME_ODDS) return [length, 1 - length];
  let [low, high] = [asRounding(Number.EPSILON), 1 - length];
  // The range is twice as long, which takes one bisection more.
  for (let bisection = 0; bisection <= BISECTIONS; bisection++) {
    const rest = Math.sqrt(low * high);
    if (scoped(() => accepts(1 - rest, rest))) high = rest;
    else low = rest;
  }
  return [1 - high, high];
}

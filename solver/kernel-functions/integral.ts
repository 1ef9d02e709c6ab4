// ∫ f from 1 to t, by Gauss's rule on panels that are laid outwards from 1 as they are needed. The panels depend on f
// alone, so a value does not depend on which were asked for before it.
import { log } from "../linalg/elementary.js";
import type { Smooth } from "./jet.js";

/** The positive nodes of the ten-point Gauss–Legendre rule, with their weights. */
const RULE = [
  [0.14887433898163122, 0.29552422471475287],
  [0.4333953941292472, 0.26926671930999635],
  [0.6794095682990244, 0.21908636251598204],
  [0.8650633666889845, 0.1494513491505806],
  [0.9739065285171717, 0.06667134430868814],
];
/** A panel is kept if halving it changes it by no more than this share of all the panels so far. */
const ACCURACY = 4e-15;
/** Of |ln t|: the least relative width of a panel. It limits the work on an f that is mostly rounding. */
const NARROWEST = 1e-3;
/** The integral is no number beyond this factor from 1. */
const FARTHEST = 1e300;

function gauss(f: Smooth, from: number, to: number): number {
  const [middle, half] = [(from + to) / 2, (to - from) / 2];
  let total = 0;
  for (const [node, weight] of RULE) total += weight * (f(middle - half * node)[0] + f(middle + half * node)[0]);
  return half * total;
}

/** The integral on one side of 1: above it for the sign 1, and below it for −1. */
function side(f: Smooth, sign: number): (t: number) => number {
  const [knots, totals] = [[1], [0]];
  let [width, size] = [1 / 16, 0];

  function addPanel(): void {
    const from = knots[knots.length - 1];
    for (; ; width /= 2) {
      const to = sign > 0 ? from * (1 + width) : from / (1 + width);
      const [whole, middle] = [gauss(f, from, to), (from + to) / 2];
      const error = Math.abs(whole - gauss(f, from, middle) - gauss(f, middle, to));
      const isAccurate = Number.isFinite(error) && error <= ACCURACY * (size + Math.abs(whole));
      if (!isAccurate && width > NARROWEST * Math.max(1 / 4, Math.abs(log(from)))) continue;
      knots.push(to);
      totals.push(totals[totals.length - 1] + whole);
      [width, size] = [Math.min(1, 2 * width), size + Math.abs(whole)];
      return;
    }
  }

  return (t) => {
    while (sign * (t - knots[knots.length - 1]) > 0 && Number.isFinite(size)) addPanel();
    let [low, high] = [0, knots.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (sign * (t - knots[middle]) >= 0) low = middle;
      else high = middle;
    }
    return t === knots[low] || !Number.isFinite(totals[low]) ? totals[low] : totals[low] + gauss(f, knots[low], t);
  };
}

/** t ↦ ∫ f from 1 to t. Its derivatives are those of f, and so exact. */
export function integralOf(f: Smooth): Smooth {
  const [above, below] = [side(f, 1), side(f, -1)];
  return (t) => {
    const [slope, second, third] = f(t);
    const isInRange = t > 1 / FARTHEST && t < FARTHEST;
    return [isInRange ? (t < 1 ? below : above)(t) : Number.NaN, slope, second, third];
  };
}

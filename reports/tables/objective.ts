// An objective with the digits that its run attained, and no more.
import { roundingIn } from "../data/results.js";
import type { RunRow } from "../data/run-row.js";

/** How far a run's objective may be from the optimum: by its gap, by its errors on the scale of DIMACS, or by rounding. */
export function doubtIn(run: RunRow): number {
  const { objective = 0, gap = 0, max_dimacs = 0, precise_objective } = run;
  const size = Math.abs(objective);
  const rounding = precise_objective ? roundingIn(run, 1e-15) : 1e-15;
  return Math.max(Math.abs(gap), max_dimacs * (1 + 2 * size), rounding * (size || 1));
}

/** A decimal of any length, rounded at the last place whose unit is no less than the doubt. */
export function attained(decimal: string, doubt: number): string {
  const [, sign, whole, fraction = "", power = "0"] = /^(-?)(\d+)(?:\.(\d*))?(?:e([-+]?\d+))?$/i.exec(decimal) ?? [];
  if (!whole || !(doubt > 0 && doubt < Infinity)) return decimal;
  const [all, last] = [BigInt(whole + fraction), Number(power) - fraction.length];
  const [lead, order] = doubt.toExponential().split("e").map(Number);
  const place = lead === 1 ? order : order + 1;
  const unit = 10n ** BigInt(Math.abs(place - last));
  const kept = place > last ? (all + unit / 2n) / unit : all * unit;
  const [minus, digits] = [kept > 0n ? sign : "", String(kept)];
  if (place > 0 && kept === 0n) return `0e+${place}`;
  // Zeros before the point would pass for digits.
  if (place > 0) return `${minus}${digits.replace(/^\d(?=\d)/, "$&.")}e+${place + digits.length - 1}`;
  const padded = digits.padStart(1 - place, "0");
  return place === 0 ? minus + digits : `${minus}${padded.slice(0, place)}.${padded.slice(place)}`;
}

/** The difference of two decimals of any length has this sign. */
export function compareDecimals(a: string, b: string): number {
  const [x, y] = [a, b].map((decimal) => BigInt(attained(decimal, 1e-300).replace(".", "")));
  return Number(x > y) - Number(x < y);
}

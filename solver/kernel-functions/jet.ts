// Automatic differentiation to third order, by the rules of Leibniz and Faà di Bruno.
import { atan, cos, cosh, exp, log, pow, sin, sinh, square, tan, tanh } from "../linalg/elementary.js";

/** A function's value at a point, and its first three derivatives there. */
export type Jet = readonly [number, number, number, number];

/** A function of one variable, with its derivatives. */
export type Smooth = (x: number) => Jet;

/** A product in which 0 outweighs an overflow, as it must in the derivatives of 1/(eᵗ − 1) at a large t. */
function times(a: number, b: number): number {
  return a === 0 || b === 0 ? 0 : a * b;
}

/** f + sign · g */
export function sum(f: Jet, g: Jet, sign = 1): Jet {
  return [f[0] + sign * g[0], f[1] + sign * g[1], f[2] + sign * g[2], f[3] + sign * g[3]];
}

/** fg */
export function product(f: Jet, g: Jet): Jet {
  return [
    f[0] * g[0],
    times(f[1], g[0]) + times(f[0], g[1]),
    times(f[2], g[0]) + 2 * times(f[1], g[1]) + times(f[0], g[2]),
    times(f[3], g[0]) + 3 * (times(f[2], g[1]) + times(f[1], g[2])) + times(f[0], g[3]),
  ];
}

/** f/g, from the derivatives of f = hg. */
export function quotient(f: Jet, g: Jet): Jet {
  const h0 = f[0] / g[0];
  const h1 = (f[1] - times(h0, g[1])) / g[0];
  const h2 = (f[2] - 2 * times(h1, g[1]) - times(h0, g[2])) / g[0];
  return [h0, h1, h2, (f[3] - 3 * (times(h2, g[1]) + times(h1, g[2])) - times(h0, g[3])) / g[0]];
}

/** outer(f) */
export function composition(outer: Smooth, f: Jet): Jet {
  const g = outer(f[0]);
  const [second, third] = [times(g[2], f[1]), times(times(g[3], f[1]), f[1])];
  return [
    g[0],
    times(g[1], f[1]),
    times(second, f[1]) + times(g[1], f[2]),
    times(third, f[1]) + 3 * times(second, f[2]) + times(g[1], f[3]),
  ];
}

/** x ↦ xᵖ */
export function power(p: number): Smooth {
  const [second, third] = [p * (p - 1), p * (p - 1) * (p - 2)];
  return (x) => {
    const y = pow(x, p);
    // One power serves all four, but at the ends of the range.
    if (x !== 0 && Math.abs(y) > 1e-200 && Number.isFinite(y))
      return [y, (p * y) / x, (second * y) / x / x, (third * y) / x / x / x];
    return [y, times(p, pow(x, p - 1)), times(second, pow(x, p - 2)), times(third, pow(x, p - 3))];
  };
}

/** The jet of a solution y of y′ = a + by², such as the tangent. */
function riccati(y: number, slope: number, b: number): Jet {
  return [y, slope, 2 * b * y * slope, 2 * b * slope * (slope + 2 * b * y * y)];
}

/** The jet of a solution y of y″ = ky, such as the sine. */
function harmonic(y: number, slope: number, k: number): Jet {
  return [y, slope, k * y, k * slope];
}

/** The natural logarithm. */
export const logarithm: Smooth = (x) => [log(x), 1 / x, -1 / (x * x), 2 / (x * x * x)];
/** eˣ */
export const exponential: Smooth = (x) => harmonic(exp(x), exp(x), 1);

const sine: Smooth = (x) => harmonic(sin(x), cos(x), -1);
const cosine: Smooth = (x) => harmonic(cos(x), -sin(x), -1);

function arctangent(x: number): Jet {
  const slope = 1 / (1 + x * x);
  return [atan(x), slope, -2 * x * slope * slope, (6 - 8 * slope) * slope * slope];
}

/** The functions that a formula may call. */
export const FUNCTIONS: ReadonlyMap<string, Smooth> = new Map<string, Smooth>([
  ["log", logarithm],
  ["ln", logarithm],
  ["exp", exponential],
  ["sqrt", power(0.5)],
  ["sin", sine],
  ["cos", cosine],
  ["tan", (x) => riccati(tan(x), 1 / square(cos(x)), 1)],
  ["cot", (x) => riccati(1 / tan(x), -1 / square(sin(x)), -1)],
  ["sec", (x) => composition(power(-1), cosine(x))],
  ["csc", (x) => composition(power(-1), sine(x))],
  ["atan", arctangent],
  ["arctan", arctangent],
  ["sinh", (x) => harmonic(sinh(x), cosh(x), 1)],
  ["cosh", (x) => harmonic(cosh(x), sinh(x), 1)],
  ["tanh", (x) => riccati(tanh(x), 1 / square(cosh(x)), -1)],
  ["coth", (x) => riccati(1 / tanh(x), -1 / square(sinh(x)), -1)],
]);

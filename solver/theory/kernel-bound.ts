// The analysis of an eligible kernel function (Bai, El Ghami and Roos 2004), done by quadrature in place of by hand.
// With p(s) the t ≤ 1 at which −ψ′(t)/2 = s, and q(s) the t ≥ 1 at which ψ(t) = s:
//
//   α(δ) = 1/ψ″(p(2δ)),   δ₀(Ψ) = ½ψ′(q(Ψ)),   Ψ₀ = nψ(q(τ/n)/√(1 − θ)),   K = 1 + ∫ dΨ/(α(δ₀)δ₀²) from τ to Ψ₀.

import type { Kernel } from "../kernel-functions/kernel.js";
import { exp, log } from "../linalg/elementary.js";

/** Enough to take ln t from ±700 to its last bit. */
const HALVINGS = 64;
/** Of Simpson's rule, whose error is then below 1e-6 of K. */
const PANELS = 128;
/** A step's formula is tested at values of δ that are this factor apart, up to this many times δ₀(Ψ₀). */
const [SPACING, REACH] = [1.1, 1e6];
/** A formula for the default step itself differs from it by less. */
const TIE = 1e-9;

/** The t with ln t between 0 and `end` at which a function that grows away from t = 1 reaches s. */
function inverse(f: (t: number) => number, s: number, end: number): number {
  let [logOfT, leap] = [0, end];
  for (let halving = 0; halving < HALVINGS; halving++) {
    leap /= 2;
    if (f(exp(logOfT + leap)) < s) logOfT += leap;
  }
  return exp(logOfT);
}

function q({ psi }: Kernel, s: number): number {
  return inverse(psi, s, 700);
}

/** The error in a value of ψ near 1. It is large where the formula cancels, as (t^(1−q) − 1)/(q − 1) does for q near 1. */
export function noiseOf({ psi, jet }: Kernel): number {
  const h = 1e-6;
  const missAt = (t: number): number => Math.abs(psi(t + h) - psi(t - h) - 2 * h * jet(t)[1]);
  return 4 * Math.max(...Array.from({ length: 16 }, (_, k) => missAt(1 + (k + 1) / 100)));
}

/** The default step α(δ). */
export function defaultStep({ jet }: Kernel, delta: number): number {
  return 1 / jet(inverse((t) => -jet(t)[1], 4 * delta, -700))[2];
}

/** δ₀(Ψ), the least that δ can be. */
export function leastDelta(kernel: Kernel, barrier: number): number {
  return kernel.jet(q(kernel, barrier))[1] / 2;
}

/** Ψ₀, the most that Ψ can be after an update. */
export function barrierAfterUpdate(kernel: Kernel, n: number, theta: number, tau: number): number {
  return n * kernel.psi(q(kernel, tau / n) / Math.sqrt(1 - theta));
}

/** A step length as a function of δ. */
export type Length = (delta: number) => number;

/**
 * What the proof needs of another step length and this one lacks, if anything: it is the default step at most, and αδ²
 * does not fall. Both are tested on a grid of the δ that a step can start from.
 */
export function lengthFault(kernel: Kernel, n: number, theta: number, tau: number, length: Length): string | undefined {
  const highest = barrierAfterUpdate(kernel, n, theta, tau);
  // No u lies outside these two.
  const slopes = [-700, 700].map((end) => Math.abs(kernel.jet(inverse(kernel.psi, highest, end))[1]));
  const most = Math.min((Math.sqrt(n) * Math.max(...slopes)) / 2 || Infinity, REACH * leastDelta(kernel, highest));
  let former = 0;
  for (let delta = leastDelta(kernel, tau); delta > 0 && delta < most * SPACING; delta *= SPACING) {
    const [alpha, usual] = [length(delta), defaultStep(kernel, delta)];
    const [at, its, theirs] = [delta, alpha, usual].map((value) => Number(value.toPrecision(3)));
    if (!(alpha > 0 && alpha <= usual * (1 + TIE)))
      return `a step above 0 and at most the default one, but at δ = ${at} it is ${its} against ${theirs}`;
    if (alpha * delta * delta < former * (1 - TIE))
      return `a step whose αδ² does not fall as δ grows, as it does at δ = ${at}`;
    former = alpha * delta * delta;
  }
  return undefined;
}

/** K, the most steps between two updates, if each has this length; by default that of the default step. */
export function stepsAnUpdate(
  kernel: Kernel,
  n: number,
  theta: number,
  tau: number,
  length: Length = (delta) => defaultStep(kernel, delta),
): number {
  // With Ψ = ψ(1 + eˣ) the integrand is smooth over any number of decades, and dΨ = 2δ₀eˣ dx.
  const [from, to] = [tau, barrierAfterUpdate(kernel, n, theta, tau)].map((barrier) => log(q(kernel, barrier) - 1));
  const width = (to - from) / PANELS;
  let total = 0;
  for (let k = 0; k <= PANELS; k++) {
    const excess = exp(from + k * width);
    const delta = kernel.jet(1 + excess)[1] / 2;
    const weight = k % PANELS === 0 ? 1 : k % 2 === 0 ? 2 : 4;
    total += (weight * 2 * excess) / (length(delta) * delta);
  }
  return 1 + (total * width) / 3;
}

// The conditions of Bai, El Ghami and Roos 2004 on ψ. They are tested on a fine grid, which is evidence and no proof.
import { pow } from "../linalg/elementary.js";
import type { Jet } from "./jet.js";
import type { Kernel } from "./kernel.js";

const POINTS_A_DECADE = 64;
/** The grid reaches from 1e-6 to 1e8. Further down, a barrier such as tan(π/2 − t) is mostly rounding. */
const [DECADES_BELOW, DECADES_ABOVE] = [6, 8];
/** It ends sooner where ψ or a derivative passes this, so that no product of them overflows. */
const HUGE = 1e100;
/** A condition fails if it misses by more than this share of its terms. */
const ROUNDING = 1e-8;
/** Beyond this factor from 1, a ψ that is not a number may be owed to an overflow within its formula. */
const MODERATE = 100;

type Sample = readonly [t: number, jet: Jet];

/** The grid from 1 outwards, over so many decades; downwards if that is negative. */
function samples({ jet }: Kernel, decades: number): Sample[] {
  const found: Sample[] = [];
  for (let k = 0; k <= POINTS_A_DECADE * Math.abs(decades); k++) {
    const t = pow(10, (Math.sign(decades) * k) / POINTS_A_DECADE);
    const at = jet(t);
    if (at[0] > 0 && at.some((value) => Math.abs(value) > HUGE)) break;
    found.push([t, at]);
  }
  return found;
}

/** Whether the terms' sum is positive, but for rounding. */
function isPositive(...terms: number[]): boolean {
  const [total, size] = [terms.reduce((a, b) => a + b), Math.max(...terms.map(Math.abs))];
  return total >= -ROUNDING * size;
}

function failure(condition: string, grid: Sample[], holds: (t: number, jet: Jet) => boolean): string | undefined {
  const failed = grid.find(([t, jet]) => !holds(t, jet));
  return failed && `${condition}, which fails at t = ${Number(failed[0].toPrecision(3))}`;
}

function isComputed(_t: number, jet: Jet): boolean {
  return jet.every(Number.isFinite);
}

/** What ψ lacks to be a kernel function at all, if anything: it must be strictly convex, with the minimum ψ(1) = 0. */
export function kernelFault(kernel: Kernel): string | undefined {
  const [value, slope, curvature] = kernel.jet(1);
  const isZero = (x: number): boolean => Math.abs(x) <= 1e-12 * (1 + Math.abs(curvature)) && Number.isFinite(x);
  const shown = (x: number): string => (Number.isNaN(x) ? "undefined" : String(Number(x.toPrecision(6))));
  if (!isZero(value)) return `ψ(1) = 0, and here ψ(1) is ${shown(value)}`;
  if (!isZero(slope)) return `ψ′(1) = 0, and here ψ′(1) is ${shown(slope)}`;
  if (!(curvature > 0)) return `ψ″ > 0, and here ψ″(1) is ${shown(curvature)}`;
  const grid = [...samples(kernel, -DECADES_BELOW), ...samples(kernel, DECADES_ABOVE)];
  const moderate = grid.filter(([t]) => t > 1 / MODERATE && t < MODERATE);
  return (
    failure("a value at every t > 0", moderate, isComputed) ??
    failure("ψ″ > 0", grid, (t, [, d1, d2]) => !(t * d2 < -ROUNDING * Math.abs(d1)))
  );
}

/** Whether ψ leaves the grid by its size, or keeps gaining from decade to decade towards 0, as −ln t does. */
function isBarrier({ jet }: Kernel, below: Sample[]): boolean {
  const [near, nearer, nearest] = [1e-6, 1e-9, 1e-12].map((t) => jet(t)[0]);
  return below.length <= POINTS_A_DECADE * DECADES_BELOW || !(nearest - nearer <= (nearer - near) / 2);
}

/** The first condition of eligibility that ψ fails, if any. That ψ → ∞ at ∞ follows from its convexity. */
export function eligibilityFault(kernel: Kernel): string | undefined {
  const [below, above] = [samples(kernel, -DECADES_BELOW), samples(kernel, DECADES_ABOVE)];
  const grid = [...below, ...above];
  return (
    kernelFault(kernel) ??
    failure("a formula that double precision can evaluate", grid, isComputed) ??
    (isBarrier(kernel, below) ? undefined : "ψ → ∞ as t → 0") ??
    failure("tψ″ + ψ′ > 0 for t < 1", below, (t, [, d1, d2]) => isPositive(t * d2, d1)) ??
    failure("ψ‴ < 0", grid, (t, [, d1, d2, d3]) => t * t * d3 <= ROUNDING * (t * d2 + Math.abs(d1))) ??
    failure("2ψ″² > ψ′ψ‴ for t < 1", below, (_, [, d1, d2, d3]) => isPositive(2 * d2 * d2, -d1 * d3)) ??
    // This says that tψ″/ψ′ falls, so the sign of its derivative decides for every β at once.
    failure("ψ″(t)ψ′(βt) > βψ′(t)ψ″(βt) for t > 1 and β > 1", above, (t, [, d1, d2, d3]) =>
      isPositive(t * d2 * d2, -d1 * d2, -t * d1 * d3),
    )
  );
}

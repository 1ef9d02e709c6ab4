// Peng, Roos and Terlaky 1999, (15) and (45): aim at μ(μ/XS)^(ρ/2) in place of μI.

import type { BlockMatrix } from "../cones/block-matrix.js";
import type { Iterate } from "../iterates/iterate.js";
import { pow } from "../linalg/elementary.js";

/** The parameter `rho`, which every direction with a target t shares. */
export const RHO = { about: "exponent ρ of the target; 0 is Newton's", default: 0, min: 0 } as const;

/** t = √μ (u^(−1−ρ) − u) with u = v/√μ, which is μ/v − v at ρ = 0. */
export function rhoTarget(rho: number): (v: number, mu: number) => number {
  return rho === 0 ? (v, mu) => mu / v - v : (v, mu) => (mu / v) * pow(Math.sqrt(mu) / v, rho) - v;
}

/** μS⁻¹, or what ρ puts in its place. */
export function centreOfX(at: Iterate, mu: number, rho: number): BlockMatrix {
  if (rho === 0) return at.inverseS.scaled(mu);
  const target = rhoTarget(rho);
  return at.frame.G.around(at.frame.v.map((v) => target(v, mu) + v));
}

/** For the directions that are not diagonal in the Nesterov–Todd frame, and so have no target t. */
export const WITHOUT_RHO = {
  parameters: { rho: { ...RHO, about: "must be 0: this direction has no target t" } },
  unsupported: ({ rho }: { rho: number }): string | undefined =>
    rho === 0 ? undefined : "rho changes the target t of D_X + w ∘ D_S = diag(t), a form that this direction lacks",
} as const;

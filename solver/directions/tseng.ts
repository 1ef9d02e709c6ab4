// Notes (59), with Z = X^½ S X^½:  Sym[Z^p X^-½ΔX X^-½ Z^(1−p)] + X^½ΔS X^½ = μI − Z.
// In the frame, w_ij = 2 / (r^(2p−1) + r^(1−2p)) with r = v_i/v_j.
import { pow } from "../linalg/elementary.js";
import { defineDirection } from "./direction.js";
import { RHO, rhoTarget } from "./rho.js";
import { scaledSystem } from "./scaled.js";

/** Tseng's family of directions. */
export const tseng = defineDirection({
  name: "tseng",
  summary: "Tseng's family, from dual-hkm (power 0 or 1) to nt (power ½)",
  parameters: { power: { about: "exponent p of Z", default: 0.25, min: 0, max: 1 }, rho: RHO },
  linearise(where, { power, rho }) {
    const weight = (vi: number, vj: number): number => {
      const tilted = pow(Math.max(vi, vj) / Math.min(vi, vj), 2 * power - 1);
      return 2 / (tilted + 1 / tilted);
    };
    return scaledSystem(where, { weight, target: rhoTarget(rho) });
  },
  sameAs: ({ power }) => (power === 0.5 ? "nt" : power === 0 || power === 1 ? "dual-hkm" : undefined),
});

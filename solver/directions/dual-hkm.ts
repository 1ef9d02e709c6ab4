// H_P with P = X^-½:  ΔS = μX⁻¹ − S − Sym[X⁻¹ ΔX S].  In the frame, w_ij = 2v_i v_j / (v_i² + v_j²).
import { defineDirection } from "./direction.js";
import { RHO, rhoTarget } from "./rho.js";
import { scaledSystem } from "./scaled.js";

/** The HKM direction with the roles of X and S exchanged. */
export const dualHkm = defineDirection({
  name: "dual-hkm",
  summary: "the dual of hkm: H_P with P = X^-½",
  parameters: { rho: RHO },
  linearise: (where, { rho }) =>
    scaledSystem(where, { weight: (vi, vj) => (2 * vi * vj) / (vi * vi + vj * vj), target: rhoTarget(rho) }),
});

// Nesterov and Todd: H_P(XS + ΔX S + X ΔS) = μI with P = W^-½, where WSW = X. In the frame, D_X + D_S = μV⁻¹ − V.
import { defineDirection } from "./direction.js";
import { RHO, rhoTarget } from "./rho.js";
import { scaledSystem } from "./scaled.js";

/** The direction of Nesterov and Todd. */
export const nt = defineDirection({
  name: "nt",
  summary: "Nesterov–Todd: H_P with P = W^-½",
  parameters: { rho: RHO },
  linearise: (where, { rho }) => scaledSystem(where, { target: rhoTarget(rho) }),
});

// Peng, Roos and Terlaky 1999, (45): D_X + D_S = V^(−1−ρ) − V, in the Nesterov–Todd frame scaled by √μ.
import { defineDirection } from "./direction.js";
import { nt } from "./nt.js";
import { RHO } from "./rho.js";

/** The direction of Peng, Roos and Terlaky. */
export const prt = defineDirection({
  name: "prt",
  summary: "Peng–Roos–Terlaky: the Nesterov–Todd scaling with the target V^(−1−ρ) − V",
  parameters: { rho: { ...RHO, default: 1 } },
  linearise: (where, { rho }) => nt.linearise(where, { rho }),
  sameAs: () => nt.name,
});

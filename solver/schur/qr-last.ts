// Where an optimum is not attained, the condition of M passes 1e16 long before the goal. A shift then spoils the steps.

import { factorByQr } from "./qr.js";
import type { FactoringSolver } from "./schur-solver.js";

/** `first`, until M cannot be factored without a shift, and from then on `qr` wherever that succeeds. */
export function qrLast(first: FactoringSolver): FactoringSolver {
  let [isSingular, factorisations] = [false, 0];
  return {
    name: first.name,
    needsFrame: () => isSingular,
    factor(constraints, operator, options) {
      if (!isSingular) {
        const factors = first.factor(constraints, operator, { ...options, onRegularised: () => (isSingular = true) });
        if (!isSingular) return factors;
      }
      const factors = factorByQr(constraints, operator, options);
      if (factors) factorisations++;
      return factors ?? first.factor(constraints, operator, options);
    },
    notes: () => (factorisations > 0 ? [`went on with schur qr for ${factorisations} factorisations`] : []),
  };
}

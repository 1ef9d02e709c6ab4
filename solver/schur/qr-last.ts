// Where an optimum is not attained, the condition of M passes 1e16 long before the goal. A shift then spoils the steps.

import { qr } from "./qr.js";
import type { FactoringSolver } from "./schur-solver.js";

/** `first`, until M cannot be factored without a shift, and from then on `qr`. */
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
      factorisations++;
      return qr.factor(constraints, operator, options);
    },
    notes: () => (isSingular ? [`went on with schur qr for ${factorisations} factorisations`] : []),
  };
}

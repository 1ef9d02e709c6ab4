/** Options of every method. None changes its mathematics, and all are recorded with the results. */
export const SAFEGUARDS = {
  presolve: { about: "drop dependent constraints, split and scale blocks (off for the feasible start)", default: true },
  refine: { about: "most rounds of iterative refinement of a direction", default: 30, min: 0, max: 100, integer: true },
  regularise: { about: "shift the Schur matrix's diagonal if it cannot be factored", default: true },
  keepBest: { about: "return the best iterate of a run that fails, not its last", default: true },
  maxIterations: { about: "stop after this many iterations", min: 0, integer: true },
} as const;

// A small hunt.
export const PRT = { direction: "prt", strategy: "large-update", theta: 0.9, step: "search" };
export const CONFIG = {
  reduction: 1e-3,
  hunt: { n: [100, 1000], blocks: [-4], m: 2, evaluations: 80, random: 2 },
  solvers: { label: "prt", ...PRT, rho: [0, 2] },
};

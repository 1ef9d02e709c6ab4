// What released result folders rely on. An entry here is never changed or removed.
import type { Setting } from "../../solver/parameters/parameters.js";

/** Settings in which null stands for a parameter without a value. */
export type Pinned = Readonly<Record<string, Setting | null>>;

/** Defaults by the kind and name of what declares them, or under "safeguards". */
type Ledger = Readonly<Record<string, Pinned | undefined>>;

const RHO = { rho: 0 };
const GRAPH = { n: 10, graph: "random", density: 0.5, weights: "unit" };
const UPDATE = { step: "theory", merit: "proximity" };

/** All that result folder format 1 knew, with the defaults that its manifests leave out. Run ids use this order. */
export const FORMAT_1: Ledger = {
  "direction nt": RHO,
  "direction hkm": RHO,
  "direction dual-hkm": RHO,
  "direction aho": RHO,
  "direction mt": RHO,
  "direction tseng": { power: 0.25, ...RHO },
  "direction primal": RHO,
  "direction dual": RHO,
  "direction prt": { rho: 1 },
  "direction gauss-newton": RHO,
  "direction scaled-gauss-newton": RHO,
  "strategy short-step": { step: "theory", theta: "0.3/sqrt(n)", radius: 0.3 },
  "strategy long-step": { step: "theory", sigma: 0.5, gamma: 0.5 },
  "strategy small-update": { ...UPDATE, theta: "1/(2*sqrt(n))", tau: 1 },
  "strategy large-update": { ...UPDATE, theta: 0.5, tau: "sqrt(n)" },
  "strategy predictor-corrector": {
    neighbourhood: "narrow",
    inner: 0.25,
    outer: 0.5,
    factors: "new",
    predictor: "same",
  },
  "strategy potential-reduction": { nu: 1 },
  "strategy fixed-sigma": { sigma: 0.5, fraction: 0.95 },
  "strategy mehrotra": { fraction: 0.95, adaptive: false, paced: false, lanczos: false },
  "strategy iphoc": { corrections: 2, corrector: "taylor", beta1: 0.01, beta2: 0.9, gamma: 0.001, normLimit: 1e15 },
  "strategy q-method": { fraction: 0.99, nu: 1, threshold: 0.01, warmStart: "auto", warmGap: 0.001 },
  "generator random-sdp": {
    ...{ n: 10, m: "n", density: 1, blocks: 1, diagonal: 0, rank: null },
    ...{ condition: 1, deficit: 0, spread: 0, infeasibility: 0 },
  },
  "generator maxcut": GRAPH,
  "generator lovasz-theta": GRAPH,
  "generator lp-diagonal": { n: 10, m: "ceil(n/2)", density: 1 },
  safeguards: { presolve: true, refine: 30, regularise: true, keepBest: true, maxIterations: null },
};

/**
 * Every option added since, with its neutral value: the one under which a method does what it did without the option.
 * A manifest that lacks the option gets this value, and a run's id leaves it out.
 */
export const ADDED_OPTIONS: Ledger = {
  "generator random-sdp": { repeats: 1 },
  "generator maxcut": { repeats: 1 },
  "generator lovasz-theta": { repeats: 1 },
  "generator lp-diagonal": { repeats: 1 },
  "generator random-socp": { n: 10, dimension: 4, m: "ceil(n/2)", density: 1, repeats: 1 },
  "generator norm-min": { n: 12, m: "ceil(n/2)", repeats: 1 },
  "generator matrix-chebyshev": { n: 12, degree: "ceil(n/8)", repeats: 1 },
  "generator etp": { n: 12, repeats: 1 },
  "generator log-chebyshev": { n: 12, m: "ceil(n/12)+1", repeats: 1 },
  "generator sum-of-squares": { variables: 3, degree: 4 },
  "generator h-infinity": { plant: 0 },
  "generator parabola": { n: 10 },
  "generator klee-minty": { dimension: 3 },
  "strategy small-update": { mu0: null },
  "strategy large-update": { mu0: null },
  "strategy mehrotra": { lead: 1e3, attempts: 1 },
  "strategy kernel-function": {
    psi: "logarithmic",
    step: "theory",
    theta: 0.5,
    tau: 1,
    multiple: 1,
    fraction: 0.95,
    mu0: null,
  },
  "direction gt": RHO,
  "strategy full-step": { phi: "sqrt(t)", theta: "1/(2*sqrt(n))", tau: 0.5, mu0: null },
  "strategy infeasible-full-step": { theta: "1/(5*n)", tau: 0.125 },
  "strategy ai-zhang": { step: "theory", tau: 0.25, beta: 0.5 },
  "generator needle": { n: 10, gain: 2 },
  safeguards: {
    equilibrate: "never",
    eliminate: false,
    sparsify: false,
    schur: "dense",
    cgFirst: false,
    qrLast: false,
    digits: 16,
    zeta: null,
  },
};

/**
 * Defaults that are not neutral, but change only the arithmetic. A run's id leaves out such an option at this value, and
 * where the manifest lacks it, so that a config keeps its ids.
 */
export const UNNAMED_DEFAULTS: Pinned = { schur: "auto" };

/** The commit of each release whose manifests do not record it, by the hash of its code. */
export const RELEASE_COMMITS: ReadonlyMap<string, string> = new Map([
  ["1ec3e5ab3570e762", "655718f30f5cadd9f3508ec67dd15464af243a12"],
]);

// After Darvay 2003, for three φ. A full step from δ = ½‖p(U)‖ squares δ, and leaves a gap of about nμ. So for n ≥ 4 and
// a small θ, δ ≤ τ before every step, and the schedule bounds the count.

import type { Spectrum } from "../iterates/spectrum.js";
import { readFormula } from "../kernel-functions/formula.js";
import { exp, log, square } from "../linalg/elementary.js";
import { equationClaims } from "./equations.js";
import { fallOf, firstMuOf } from "./schedule.js";
import type { Hypothesis, Subject } from "./theorem.js";
import { defineTheorem, exponentOf, feasibility, HUGE_ORDER, isNear, obeys, onlyIf } from "./theorem.js";

/** What is proven of one φ. */
interface Analysis {
  /** φ′(u²)/φ′(1), which decides p. */
  slope(u: number): number;
  p(u: number): number;
  /** θ may be 1/(divisor · √n) at most. */
  readonly divisor: number;
  readonly tau: number;
  /** The lemma on convergence is about a step from δ < reach, with every u above leastU. */
  readonly reach: number;
  readonly leastU: number;
  /** The most that δ can be after such a step, at the same μ. */
  deltaAfter(delta: number): number;
  /** ⟨X,S⟩/μ − n after any step, where that is known exactly; and the most that it is after one within reach. */
  excess?(delta: number): number;
  readonly mostExcess: number;
}

const ANALYSES: readonly Analysis[] = [
  {
    ...{ divisor: 2, tau: Math.SQRT1_2, reach: 1, leastU: 0, mostExcess: 0 },
    slope: () => 1,
    p: (u) => 1 / u - u,
    deltaAfter: (delta) => square(delta) / Math.sqrt(2 * (1 - square(delta))),
    excess: () => 0,
  },
  {
    ...{ divisor: 2, tau: 0.5, reach: 1, leastU: 0, mostExcess: 0 },
    slope: (u) => 1 / u,
    p: (u) => 2 * (1 - u),
    deltaAfter: (delta) => square(delta) / (1 + Math.sqrt(1 - square(delta))),
    excess: (delta) => -square(delta),
  },
  {
    ...{ divisor: 27, tau: 0.5, reach: 0.5, leastU: 0.5, mostExcess: 0.25 },
    slope: (u) => 2 - 1 / u,
    p: (u) => (2 * (u - u * u)) / (2 * u - 1),
    deltaAfter: (delta) => ((9 - 3 * Math.sqrt(3)) * square(delta)) / 2,
  },
];

/** The u at which φ is compared with the three. */
const GRID = Array.from({ length: 201 }, (_, k) => exp((k - 100) / 16));

function analysisAt(run: Subject, n: number): Analysis | undefined {
  const phi = readFormula(String(run.settings.phi)).bind((name) => (name === "n" ? n : run.value(name, n)));
  return ANALYSES.find(({ slope }) =>
    GRID.every((u) => Math.abs(phi(u * u)[1] / phi(1)[1] - slope(u)) <= 1e-12 * (1 + Math.abs(slope(u)))),
  );
}

/** For a run that meets the hypotheses. */
function analysisOf(run: Subject): Analysis {
  return analysisAt(run, run.n) as Analysis;
}

/** Infinite outside the domain of p. */
function deltaOf({ p, leastU }: Analysis, u: Spectrum): number {
  return u.least > leastU ? u.norm(p) / 2 : Infinity;
}

function hasSmallTheta(run: Subject, { divisor }: Analysis, n: number): boolean {
  return run.value("theta", n) * divisor * Math.sqrt(n) <= 1 + 1e-12;
}

function boundNeeds(run: Subject): Hypothesis[] {
  const [analysis, mu0] = [analysisOf(run), firstMuOf(run)];
  const { divisor, tau } = analysis;
  const first = mu0 && run.start?.spectrum((1 - run.value("theta")) * mu0);
  return [
    [run.n >= 4, "n ≥ 4"],
    [hasSmallTheta(run, analysis, run.n), `theta ≤ 1/(${divisor}*sqrt(n))`],
    first
      ? [deltaOf(analysis, first) <= tau, `a start with δ ≤ ${tau} at (1 − theta)*mu0`]
      : [isNear(run.value("tau"), tau), `tau = ${tau}`],
  ];
}

/** The lemmas and the bound of full steps. */
export const fullStepTheorem = defineTheorem({
  name: "Full-step bound",
  concerns: ({ strategy }) => strategy === "full-step",
  hypotheses: (run) => [
    [analysisAt(run, run.n) !== undefined, "a φ with the direction of t, sqrt(t) or t - sqrt(t)"],
    feasibility(run),
  ],
  boundNeeds,
  order(run) {
    const analysis = analysisAt(run, HUGE_ORDER);
    const holds = analysis && hasSmallTheta(run, analysis, HUGE_ORDER);
    return holds ? exponentOf((n) => 1 / run.value("theta", n)) : Number.NaN;
  },
  bound(run, logReduction) {
    const mu0 = firstMuOf(run);
    const ofStart = mu0 && run.start ? log(mu0 / run.start.mu) : 0;
    const ofExcess = log(1 + analysisOf(run).mostExcess / run.n);
    return Math.max(1, Math.ceil((logReduction + ofStart + ofExcess) / run.value("theta")));
  },
  fall: fallOf,
  claims(run) {
    const [analysis, theta, { n }] = [analysisOf(run), run.value("theta"), run];
    const { p, tau, reach, deltaAfter, excess, mostExcess } = analysis;
    const staysNear = boundNeeds(run).every(([holds]) => holds);
    let mu = firstMuOf(run);
    return (step) => {
      mu = (1 - theta) * (mu ?? step.before.mu);
      const [before, after] = [step.before.spectrum(mu), step.after.spectrum(mu)].map((u) => deltaOf(analysis, u));
      const gap = { name: "Full step: the gap after it", lesser: step.after.gap / mu };
      return [
        { name: "μ follows the schedule", lesser: step.mu / mu, greater: 1, equal: true, allowance: 1e-9 },
        obeys("the step is a full one", step.primalLength === 1),
        ...equationClaims(run, step, mu, { direction: "nt", target: p }),
        ...onlyIf(staysNear, { name: "Full step: δ ≤ τ before it", lesser: before, greater: tau }),
        ...onlyIf(before < reach, {
          name: "Full step: quadratic convergence",
          lesser: after,
          greater: deltaAfter(before),
        }),
        ...(excess
          ? [{ ...gap, greater: n + excess(before), equal: true }]
          : onlyIf(before < reach, { ...gap, greater: n + mostExcess })),
      ];
    };
  },
});

// After Roos 2006, and Mansouri and Roos 2009. With θ = 1/(5n), τ = ⅛ and X* + S* ⪯ ζI for some solution, a feasibility
// step leaves δ ≤ 1/√2, and at most 3 centring steps follow. So there are at most
//
//   20n ln(max(nζ², ‖r_p⁰‖, ‖R_d⁰‖)/ε) steps.

import { BlockMatrix } from "../cones/block-matrix.js";
import { log, square } from "../linalg/elementary.js";
import { largestMagnitude } from "../linalg/vector.js";
import { proximity } from "./centrality.js";
import { equationClaims } from "./equations.js";
import {
  type Claim,
  defineTheorem,
  directionAmong,
  HUGE_ORDER,
  isNear,
  obeys,
  onlyIf,
  type Subject,
  vanishes,
} from "./theorem.js";
import type { PointView, StepView } from "./view.js";

const [TAU, MOST_CENTRING_STEPS] = [1 / 8, 3];
/** Two values of μ this near are the same; and a δ this near to τ is a tie, which the method's word decides. */
const TIE = 1e-9;

const deltaOf = (point: PointView, mu: number): number => proximity(point.spectrum(mu)) / 2;
const hasTheta = (run: Subject, n: number): boolean => isNear(run.value("theta", n), 1 / (5 * n));

/** What the method's stopping rule holds against ε. */
function worstOf(point: PointView): number {
  const { primal, dual } = point.residuals();
  return Math.max(point.gap, primal, dual);
}

/** ln(max(nζ², ‖r_p⁰‖, ‖R_d⁰‖)/ε) */
function logSpan({ start }: Subject, logReduction: number, last?: PointView): number {
  if (!start) return logReduction;
  const asked = logReduction + log(worstOf(start) / start.gap);
  // No step halves the three. A run that ends further below ε went on for a stricter goal, and is allowed those steps.
  const reached = last ? log(worstOf(start) / worstOf(last)) : asked;
  return reached > asked + log(2) ? reached : asked;
}

function startClaim({ internal: { from } }: StepView, zeta: number): Claim {
  const errors = [from.X, from.S].map((Z) => Z.minus(BlockMatrix.identity(from.cone, zeta)).largestEntry() / zeta);
  return vanishes("Infeasible full step: the start is ζI", Math.max(...errors, largestMagnitude(from.y)));
}

function centringClaims(run: Subject, step: StepView, mu: number): Claim[] {
  const [before, after] = [deltaOf(step.before, mu), deltaOf(step.after, mu)];
  return [
    ...equationClaims(run, step, mu, { removed: 0 }),
    ...onlyIf(before < 1, {
      name: "Infeasible full step: centring converges quadratically",
      lesser: after,
      greater: square(before) / Math.sqrt(2 * (1 - square(before))),
    }),
    { name: "Infeasible full step: centring leaves the gap nμ", lesser: step.after.mu / mu, greater: 1, equal: true },
  ];
}

/** The bound of the infeasible method of full steps. */
export const infeasibleFullStepTheorem = defineTheorem({
  name: "Infeasible full-step bound",
  concerns: ({ strategy }) => strategy === "infeasible-full-step",
  hypotheses: (run) => [
    ...directionAmong(run, ["nt"]),
    [hasTheta(run, run.n), "theta = 1/(5*n)"],
    [run.value("tau") === TAU, `tau = ${TAU}`],
    ["zeta" in run.settings, "a start that zeta sets"],
  ],
  hypothesesAtEnd(run, solution) {
    const largest = Number(solution.eigenvalues(1, 1).at(-1));
    // Without strict complementarity, a point on the path lies about √⟨X,S⟩ from the solution.
    const doubt = Math.sqrt(solution.gap);
    const found = `${Number(largest.toPrecision(6))} ± ${Number(doubt.toPrecision(1))}`;
    return [[largest + doubt <= run.value("zeta"), `X* + S* ⪯ ζI, and the solution found has λ_max(X + S) = ${found}`]];
  },
  // Settings that fit this n by chance have the bound, and no order.
  order: (run) => (hasTheta(run, HUGE_ORDER) && run.value("tau", HUGE_ORDER) === TAU ? 1 : Number.NaN),
  bound: (run, logReduction, last) => Math.ceil(20 * run.n * logSpan(run, logReduction, last)),
  claims(run) {
    const [theta, zeta] = [run.value("theta"), run.value("zeta")];
    let [mu, centringSteps] = [square(zeta), 0];
    return (step) => {
      const excess = deltaOf(step.before, mu) - TAU;
      const centres = Math.abs(excess) <= TIE ? step.notes.step === "centring" : excess > 0;
      if (!centres) mu *= 1 - theta;
      centringSteps = centres ? centringSteps + 1 : 0;
      return [
        ...(step.iteration === 1 ? [startClaim(step, zeta)] : []),
        { name: "μ follows the schedule", lesser: step.mu / mu, greater: 1, equal: true, allowance: TIE },
        obeys("the step is a full one", step.primalLength === 1),
        ...(centres
          ? [
              ...centringClaims(run, step, mu),
              {
                name: "Infeasible full step: centring steps an update",
                lesser: centringSteps,
                greater: MOST_CENTRING_STEPS,
                allowance: 0,
              },
            ]
          : [
              ...equationClaims(run, step, mu, { removed: theta, target: () => 0 }),
              {
                name: "Infeasible full step: δ after a feasibility step",
                lesser: deltaOf(step.after, mu),
                greater: Math.SQRT1_2,
              },
            ]),
      ];
    };
  },
});

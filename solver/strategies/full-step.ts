// After Darvay 2003: μ ← (1 − θ)μ, then one full step of Newton's method on φ(XS/μ) = φ(I). With U = V/√μ,
//
//   D_X + D_S = √μ p(U),   p(u) = (φ(1) − φ(u²))/(u φ′(u²)),   δ = ½‖p(U)‖.

import { type Direction, defineDirection } from "../directions/direction.js";
import { scaledSystem } from "../directions/scaled.js";
import { towards } from "../directions/target.js";
import { Breakdown, InputError } from "../errors/errors.js";
import type { Iterate } from "../iterates/iterate.js";
import { spectrumOf } from "../iterates/spectrum.js";
import { formulaParameter, functionOf } from "../kernel-functions/formula-parameter.js";
import { log, pow } from "../linalg/elementary.js";
import { centredFirst } from "./centring.js";
import { defineStrategy, moveAlong } from "./strategy.js";

type Phi = ReturnType<typeof functionOf>;

const PHI = formulaParameter({ about: "the function φ", default: "sqrt(t)" });

/** The φ that have a proof, with its θ and τ. */
const PROVEN = [
  { phi: "t", theta: "1/(2*sqrt(n))", tau: Math.SQRT1_2 },
  { phi: "sqrt(t)", theta: "1/(2*sqrt(n))", tau: 0.5 },
  { phi: "t-sqrt(t)", theta: "1/(27*sqrt(n))", tau: 0.5 },
];

/** From 1e-6 to 1e6, and most densely near 1. */
const SAMPLES = Array.from({ length: 41 }, (_, k) => pow(1e6, pow(k / 20 - 1, 3)));

/** The row whose p this φ has. Two φ have the same p exactly if their derivatives are in proportion. */
function rowOf(phi: Phi): (typeof PROVEN)[number] | undefined {
  return PROVEN.find((row) => {
    const known = functionOf(row.phi, 1);
    return SAMPLES.every((t) => {
      const [slope, wanted] = [phi, known].map((f) => f(t)[1] / f(1)[1]);
      return Math.abs(slope - wanted) <= 1e-12 * (1 + Math.abs(wanted));
    });
  });
}

/** p(u), which is NaN where φ′ has not the sign that it has at 1. Refuses a φ that gives no Newton step at the centre. */
function targetOf(values: { readonly phi: string }, n: number): (u: number) => number {
  const typed = functionOf(values.phi, n, values);
  // Every spelling of a known φ takes the same steps, though it cancel as t + 1e9 does.
  const phi = functionOf(rowOf(typed)?.phi ?? values.phi, n, values);
  const [atOne, slopeAtOne] = phi(1);
  if (!Number.isFinite(atOne + slopeAtOne) || slopeAtOne === 0) {
    const own = Object.keys(PHI.read(values.phi).parameters).map((name) => ` ${name}=${Reflect.get(values, name)}`);
    throw new InputError(`phi=${values.phi}${own.join("")} needs a value and a slope other than 0 at t = 1`);
  }
  return (u) => {
    const [value, slope] = phi(u * u);
    return slope / slopeAtOne > 0 ? (atOne - value) / (u * slope) : Number.NaN;
  };
}

function directionOf(p: (u: number) => number): Direction {
  const target = (v: number, mu: number): number => Math.sqrt(mu) * p(v / Math.sqrt(mu));
  return defineDirection({ name: "", summary: "", linearise: (where) => scaledSystem(where, { target }) });
}

/** A start is centred along the direction of Nesterov and Todd, which exists at every point. */
const CENTRING = directionOf((u) => 1 / u - u);

/** Full steps along the direction of any φ. */
export const fullStep = defineStrategy({
  name: "full-step",
  summary: "μ ← (1 − θ)μ, then one full step of Newton's method on φ(XS/μ) = φ(I)",
  prefersFeasible: true,
  direction: "none",
  parameters: {
    phi: PHI,
    theta: {
      about: "share θ of μ that a step removes (1/(27*sqrt(n)) for t − √t)",
      default: "1/(2*sqrt(n))",
      above: 0,
      below: 1,
    },
    tau: { about: "threshold τ on δ, within which the start is centred (1/√2 for t)", default: 0.5, above: 0 },
    mu0: { about: "the first μ; by default the start's ⟨X,S⟩/n", above: 0 },
  },
  defaults(_direction, given): Record<string, number | string> {
    const row = given.phi === undefined ? undefined : rowOf(functionOf(String(given.phi), Number.NaN, given));
    return row ? { theta: row.theta, tau: row.tau } : {};
  },
  unsupported(values, _direction, start, n) {
    targetOf(values, n);
    return start === "infeasible"
      ? "a full step would remove all infeasibility at once, and so leave the cone"
      : undefined;
  },
  begin(context, values) {
    const [{ n, formulation }, { theta, tau, mu0 }] = [context, values];
    const p = targetOf(values, n);
    const direction = directionOf(p);
    // The proofs need δ ≤ τ at the μ of the first step. Under a large θ not even the centre has that.
    const isAttainable = (Math.sqrt(n) * Math.abs(p(1 / Math.sqrt(1 - theta)))) / 2 < tau;
    const admits = (at: Iterate): boolean =>
      mu0 !== undefined || spectrumOf(at, (isAttainable ? 1 - theta : 1) * at.mu).norm(p) / 2 <= tau;
    let mu = mu0;
    return centredFirst({ ...context, factor: (at, aim) => context.factor(at, aim, CENTRING) }, admits, {
      patience: 100 + (2 + (mu0 ? Math.abs(log(mu0 / formulation.start.mu)) : 0)) / theta,
      step(at) {
        mu = (1 - theta) * (mu ?? at.mu);
        const outside = spectrumOf(at, mu).values.find((u) => !Number.isFinite(p(u)));
        if (outside !== undefined) {
          const where = `t = ${(outside * outside).toPrecision(3)}, an eigenvalue of XS/μ`;
          throw new Breakdown("numerical-error", `φ gives no step: it is undefined or has turned at ${where}`);
        }
        return moveAlong(at, context.factor(at, mu, direction)(towards(mu)), mu, 1);
      },
    });
  },
});

// Further directions from the same factors. None changes the residuals.

import { BlockMatrix } from "../../cones/block-matrix.js";
import { eigen } from "../../cones/decompositions.js";
import type { Newton } from "../../directions/released-types.js";
import type { SecondOrder } from "../../directions/target.js";
import { combineSteps, type Iterate, type Step } from "../../iterates/iterate.js";
import { scaleStep } from "../../iterates/scaled-step.js";
import { scoped } from "../../linalg/heap.js";
import { asRounding } from "../../linalg/wasm.js";
import type { Symmetrisation } from "./symmetrisation.js";

/** Gondzio's constants: how much longer a step to hope for, and how far from μ an eigenvalue may lie. */
const [AMBITION, SPREAD] = [0.3, 10];
/** D_X and D_S share one right-hand side, so either is only rounding below this share of the other. */
const ROUNDING = 64 * Number.EPSILON;
/** Repeated correctors that diverge square their length in each round. They end at this multiple of the affine step's. */
const DIVERGED = 1e3;

/** ‖D_X‖ and ‖D_S‖ */
function halvesOf(at: Iterate, step: Step): number[] {
  return scoped(() => {
    const { DX, DS } = scaleStep(at, step, at.mu);
    return [DX.norm(), DS.norm()];
  });
}

/** The step with exactly 0 for a half that is only rounding, which a weight of its own would blow up; else the step itself. */
export function withoutRounding(at: Iterate, step: Step): Step {
  const [primal, dual] = halvesOf(at, step);
  if (primal < asRounding(ROUNDING) * dual) return { ...step, dX: BlockMatrix.zeros(at.cone) };
  if (dual < asRounding(ROUNDING) * primal)
    return { ...step, dy: new Float64Array(step.dy.length), dS: BlockMatrix.zeros(at.cone) };
  return step;
}

/** The Taylor terms of the affine trajectory: term k + 1 has the right-hand side −Σ H(ΔX^i ΔS^(k−i)). */
export function taylorTerms(newton: Newton, affine: Step, count: number): Step[] {
  const terms = [affine];
  for (let k = 0; k < count; k++) {
    const secondOrder = terms.map(({ dX }, i): SecondOrder => ({ of: [dX, terms[k - i].dS] }));
    terms.push(newton({ secondOrder, share: 0 }));
  }
  return terms.slice(1);
}

/**
 * After Jarre and Wechs: repeat Mehrotra's corrector. From the affine z⁰, z^(k+1) is the standard step with the
 * second-order term of z^k, and the corrections are what each round adds to that term's solution. The standard step is
 * the affine one plus `centring`.
 */
export function repeatedCorrectors(
  { at, newton }: { at: Iterate; newton: Newton },
  affine: Step,
  centring: Step,
  count: number,
): Step[] {
  const corrections: Step[] = [];
  const lengthOf = (step: Step): number => Math.max(...halvesOf(at, step));
  const longest = DIVERGED * lengthOf(affine);
  let [step, secondOrder]: [Step, SecondOrder[]] = [affine, [{ of: affine }]];
  for (let k = 0; k < count; k++) {
    const correction = newton({ secondOrder, share: 0 });
    if (k > 0 && lengthOf(correction) > longest) break;
    corrections.push(correction);
    const change = k === 0 ? combineSteps([centring, correction], [1, 1]) : correction;
    const next = combineSteps([step, change], [1, 1]);
    // ΔX₊ΔS₊ − ΔX ΔS, in a form that does not cancel as the rounds converge.
    [step, secondOrder] = [next, [{ of: [change.dX, next.dS] }, { of: [step.dX, change.dS] }]];
  }
  return corrections;
}

/** Gondzio's correctors: each pulls the outlying eigenvalues of H(XS), a little beyond the cone, back towards μ. */
export function centralityCorrectors(
  { at, newton, H }: { at: Iterate; newton: Newton; H: Symmetrisation },
  standard: Step,
  reach: (step: Step) => number,
  count: number,
): Step[] {
  const correctors: Step[] = [];
  let step = standard;
  for (let k = 0; k < count; k++) {
    const length = Math.min(1, reach(step) + AMBITION);
    const corrector = scoped(() => {
      const trial = at.moved(step, length);
      const mu = Math.max(trial.mu, (1 - length) * at.mu, 0.01 * at.mu);
      const { values, vectors } = eigen(H.ofProduct(trial.X, trial.S));
      const excess = values.map((value) =>
        Math.min(SPREAD * mu, value - Math.min(SPREAD * mu, Math.max(mu / SPREAD, value))),
      );
      // With no outlier to mend, pull every eigenvalue to μ.
      const pull = excess.some((value) => value !== 0) ? excess : values.map((value) => value - mu);
      return newton({ secondOrder: [{ of: H.preimage(vectors.around(pull)) }], share: 0 });
    });
    correctors.push(corrector);
    step = combineSteps([step, corrector], [1, 1 / length]);
  }
  return correctors;
}

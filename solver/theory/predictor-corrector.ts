// Notes 4.4.2: each predictor step gains as much as a step of the plain method in the same neighbourhood, so the
// orders are those of Propositions 3 and 4. The notes give no constant, and ask only for "suitable" radii. Here that
// means constant ones; and narrow ones so close that by (77) one full corrector of nt comes back.

import type { Step } from "../iterates/iterate.js";
import type { Spectrum } from "../iterates/spectrum.js";
import { spectrumOf } from "../iterates/spectrum.js";
import { square } from "../linalg/elementary.js";
import { scoped } from "../linalg/heap.js";
import { leastProduct, narrowRadius } from "./centrality.js";
import { equationClaims, linearClaims } from "./equations.js";
import type { Claim, Hypothesis, Subject } from "./theorem.js";
import { defineTheorem, directionAmong, feasibility, isConstant, onlyIf } from "./theorem.js";
import type { PointView, StepView } from "./view.js";

/** A predictor's odds α/(1 − α) are within this share of the largest. Past the second, rounding blurs the edge. */
const [EDGE_SHARE, LONGEST_TESTED] = [0.02, 0.9];

function hypotheses(run: Subject): Hypothesis[] {
  const [inner, outer, isNarrow] = [run.value("inner"), run.value("outer"), run.settings.neighbourhood === "narrow"];
  return [
    ...directionAmong(run, ["nt", "hkm", "dual-hkm", ...(isNarrow ? ["aho", "mt", "tseng"] : [])]),
    [isNarrow || run.settings.predictor === "same", "one direction for both steps in the wide neighbourhood"],
    [isConstant(run, "inner", "outer"), "radii that do not depend on n"],
    [!isNarrow || outer <= 0.5, "outer ≤ 0.5"],
    [!isNarrow || square(outer) / (2 * (1 - outer)) <= inner, "inner ≥ outer²/(2(1 − outer))"],
    feasibility(run),
  ];
}

function claims(run: Subject): (step: StepView) => Claim[] {
  const { neighbourhood, factors, predictor } = run.settings;
  const [inner, outer] = [run.value("inner"), run.value("outer")];
  const radius = neighbourhood === "narrow" ? narrowRadius : (u: Spectrum): number => 1 - leastProduct(u);
  const within = (name: string, point: PointView, greater: number): Claim => ({
    name: `Notes 4.4.2: ${name}`,
    lesser: radius(point.spectrum()),
    greater,
  });

  function predicts(step: StepView): Claim[] {
    const { before, after, primalLength: alpha } = step;
    const { from, move } = step.internal;
    const shared = [
      within("a predictor starts in the inner neighbourhood", before, inner),
      {
        name: "Notes 4.4.2: a predictor removes α of the gap",
        lesser: after.gap / before.gap,
        greater: 1 - alpha,
        equal: true,
      },
    ];
    if (factors === "old") return [...linearClaims(step), ...shared, within("the corrector comes back", after, inner)];
    const further = (direction: Step): Spectrum | undefined =>
      scoped(() => {
        const trial = from.moved(direction, alpha * (1 + EDGE_SHARE * (1 - alpha)));
        return trial.isInterior ? spectrumOf(trial) : undefined;
      });
    const beyond = move.step && alpha < LONGEST_TESTED ? further(move.step) : undefined;
    return [
      ...equationClaims(run, step, 0, predictor === "aho" ? { direction: "aho" } : {}),
      ...shared,
      within("a predictor stays in the outer neighbourhood", after, outer),
      ...(beyond
        ? [{ name: "Notes 4.4.2: a predictor goes to the edge", lesser: outer, greater: radius(beyond) }]
        : []),
    ];
  }

  function corrects(step: StepView, isFirst: boolean): Claim[] {
    const { before, after } = step;
    return [
      ...equationClaims(run, step, before.mu),
      { name: "Notes 4.4.2: a corrector keeps the gap", lesser: after.gap / before.gap, greater: 1, equal: true },
      ...onlyIf(!isFirst, {
        name: "Notes 4.4.2: a further corrector starts outside the inner neighbourhood",
        lesser: inner,
        greater: radius(before.spectrum()),
      }),
      ...onlyIf(
        neighbourhood === "narrow" && run.direction.name === "nt",
        within("the corrector comes back", after, inner),
      ),
    ];
  }

  let hasPredicted = false;
  return (step) => {
    // The μ that a step names only says which claims it must meet.
    const isFirstCorrector = hasPredicted;
    hasPredicted = !hasPredicted && step.mu < step.before.mu;
    return factors === "old" || hasPredicted ? predicts(step) : corrects(step, isFirstCorrector);
  };
}

/** The order of the predictor-corrector method, and the rules of its two steps. */
export const predictorCorrectorOrder = defineTheorem({
  name: "Notes 4.4.2",
  concerns: ({ strategy }) => strategy === "predictor-corrector",
  hypotheses,
  order: ({ settings, direction }) => (settings.neighbourhood === "narrow" ? 0.5 : direction.name === "nt" ? 1 : 1.5),
  claims,
});

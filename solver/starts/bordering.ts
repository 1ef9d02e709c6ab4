// A Newton system with a few more unknowns z and as many more linear conditions c(step) = wanted. Its solution is
//
//   (the step for z = 0) + Σ z_k (the response to a unit of z_k),
//
// so one factorisation serves. A least-squares direction must stay least among all steps that meet the conditions.
// Their multipliers λ tilt its objective, and the optimum is stationary along each response:
//
//   ⟨misfit(step), misfit(response_k)⟩ + Σ_j λ_j c_j(response_k) = 0.

import { BlockMatrix } from "../cones/block-matrix.js";
import { arrayOf, type Real, realAt } from "../digits/words.js";
import type { NewtonSystem, RightSide } from "../directions/direction.js";
import { NO_TERMS, type Terms } from "../directions/target.js";
import { Breakdown } from "../errors/errors.js";
import { combineSteps, type Step } from "../iterates/iterate.js";
import { copyToHeap, scoped } from "../linalg/heap.js";
import { negated, sum } from "../linalg/real.js";
import { factorLu } from "../linalg/square-systems.js";

interface Border {
  /** The step for a unit of each unknown, with its c. */
  readonly responses: { readonly step: Step; readonly conditions: Real[] }[];
  /** c of a step with z = 0. */
  conditions(step: Step): Real[];
  /** The gradient of each c_j in (ΔX, Δy). */
  gradients(): NonNullable<RightSide["tilt"]>[];
}

type BorderedSolver = (base: Step, target: Terms, wanted: Real[]) => { step: Step; unknowns: Real[] };

/** Factors the small system for the new unknowns. */
export function border(system: NewtonSystem, { responses, conditions, gradients }: Border): BorderedSolver {
  const steps = responses.map(({ step }) => step);
  const columns = responses.map((response) => [...response.conditions]);
  const misfits = steps.flatMap((step) => system.misfit?.(step, NO_TERMS) ?? []);
  if (system.misfit) {
    for (const [k, own] of misfits.entries()) columns[k].push(...misfits.map((other) => own.wideDot(other)));
    const nothing = { primal: new Float64Array(steps[0].dy.length), dual: BlockMatrix.zeros(steps[0].dX.cone) };
    for (const [j, tilt] of gradients().entries()) {
      const step = system.solve({ ...nothing, target: NO_TERMS, tilt });
      steps.push(step);
      columns.push([...conditions(step), ...responses.map((response) => response.conditions[j])]);
    }
  }
  const solve = factorLu(steps.length, copyToHeap(arrayOf(columns.flat())));
  if (!solve) throw new Breakdown("numerical-error", "the bordered system of the embedding is singular");
  return (base, target, wanted) =>
    scoped(() => {
      const missing = conditions(base).map((value, j) => sum(wanted[j], value, -1));
      const misfit = system.misfit?.(base, target);
      const solved = solve(arrayOf([...missing, ...misfits.map((other) => negated(misfit?.wideDot(other) ?? 0))]));
      const unknowns = steps.map((_, k) => realAt(solved, k));
      return { step: combineSteps([base, ...steps], [1, ...unknowns]), unknowns };
    });
}

// What the move of any strategy must meet, so that a user's theorem judges real iterations. It leaves a strategy free
// to take two step lengths, to remove any share of each residual, and to build a target of its own.

import type { NewtonSolve } from "../strategies/strategy.js";
import { equationClaims, linearClaims } from "./equations.js";
import type { Claim, Subject } from "./theorem.js";
import type { StepView } from "./view.js";

/** The μ of the direction's own equation, if the move's step is the one solution that the strategy asked for. */
function plainAim(run: Subject, { mu, internal }: StepView, solves: readonly NewtonSolve[]): number | undefined {
  if (solves.length !== 1) return undefined;
  const [{ step, usual, direction }] = solves;
  if (step !== internal.move.step || direction || usual?.affine !== 1) return undefined;
  // Its test needs a ΔX with A(ΔX) = 0.
  if (run.direction.name === "scaled-gauss-newton" && !run.feasible) return undefined;
  if (usual.centring === 0) return 0;
  return usual.centring === 1 ? mu : undefined;
}

/** The claims about one move, for which the strategy asked for these solutions. */
export function moveClaims(run: Subject, view: StepView, solves: readonly NewtonSolve[]): Claim[] {
  // Such a move has equations of its own, as the Q-method's has.
  if (solves.length === 0 && !view.internal.move.step) return [];
  const freedom = { twoLengths: true, removed: run.feasible ? 1 : "any" } as const;
  const aim = plainAim(run, view, solves);
  const iterates = new Set(solves.map(({ at }) => at)).size;
  return [
    ...(aim === undefined ? linearClaims(view, freedom) : equationClaims(run, view, aim, freedom)),
    { name: "a move factorises at one iterate", lesser: iterates, greater: 1, allowance: 0 },
  ];
}

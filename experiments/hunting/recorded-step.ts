// One step of a run as plain numbers, for a page.

import type { BlockMatrix } from "../../solver/cones/block-matrix.js";
import { saveBlocks } from "../../solver/cones/blocks.js";
import type { Iterate } from "../../solver/iterates/iterate.js";
import { doublesOf, plus } from "../../solver/linalg/vector.js";
import type { Problem, Solution } from "../../solver/problem/problem.js";
import type { Move } from "../../solver/strategies/strategy.js";
import type { Runner } from "./trial.js";

/** The point before a step, the μ that it aims at, its direction and its lengths. */
export interface RecordedStep extends Pick<Move, "mu" | "notes" | "primalLength" | "dualLength"> {
  readonly from: Solution;
  readonly direction: Solution;
}

/** The step of this number, if the run takes it. A move along a curve is shown as the straight one to its end. */
export function recordStep(run: Runner, problem: Problem, steps: number): RecordedStep | undefined {
  const plain = (X: BlockMatrix, y: Iterate["y"], S: BlockMatrix): Solution => ({
    X: saveBlocks(X, problem.blocks),
    y: doublesOf(y).slice(),
    S: saveBlocks(S, problem.blocks, 1, "dual"),
  });
  let recorded: RecordedStep | undefined;
  let count = 0;
  function onMove({ X, y, S }: Iterate, { setup, step, next, mu, notes, primalLength, dualLength }: Move): void {
    if (setup || ++count !== steps) return;
    const from = plain(X, y, S);
    recorded = step
      ? { from, mu, notes, primalLength, dualLength, direction: plain(step.dX, step.dy, step.dS) }
      : {
          from,
          mu,
          primalLength: 1,
          dualLength: 1,
          direction: plain(next.X.minus(X), plus(next.y, y, -1), next.S.minus(S)),
        };
  }
  run(problem, { steps, onMove, audit: false });
  return recorded;
}

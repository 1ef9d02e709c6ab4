// The option `schur`. What `auto` picks follows from counts of operations alone, and so is the same on every machine.

import type { Constraints } from "../cones/constraints/constraints.js";
import { sparsityOf } from "../cones/constraints/sparse-schur.js";
import { analyse, cheaperFactor } from "../linalg/sparse/analysis.js";
import { isWideRun, words } from "../linalg/wasm.js";
import type { Problem } from "../problem/problem.js";
import { roomForFactor, TooLarge, whyTooLarge } from "../problem/size-limit.js";
import {
  ALWAYS_FACTORED,
  COST_OF_BLOCK,
  COST_OF_ENTRY,
  FEWEST_STEPS,
  MOST_PLAIN_STEPS,
  QUICK_QR,
  SLOW_FACTOR,
  USUAL_STEPS,
} from "../tuning/schur.js";
import { cg } from "./cg.js";
import { cgFirst } from "./cg-first.js";
import { dense } from "./dense.js";
import { qr, sizeOfQr } from "./qr.js";
import { qrLast } from "./qr-last.js";
import type { SchurSolver } from "./schur-solver.js";
import { sparse } from "./sparse.js";

/** The values of `schur`. */
export const SCHUR_SOLVERS = ["auto", "dense", "sparse", "cg", "qr"] as const;

/** The first for as long as its solves reach their accuracy, and then the other. */
export function untilMissed(first: ReturnType<typeof cg>, other: SchurSolver): SchurSolver {
  let isOver = false;
  return {
    ...first,
    factor(...system) {
      isOver = first.missed() > 0;
      return (isOver ? other : first).factor(...system);
    },
    notes: () => [
      ...(first.notes?.() ?? []),
      ...(isOver ? [`went on with schur ${other.name}`, ...(other.notes?.() ?? [])] : []),
    ],
  };
}

/** The safeguards that bear on the choice. */
interface Wishes {
  readonly schur: (typeof SCHUR_SOLVERS)[number];
  readonly cgFirst: boolean;
  readonly qrLast: boolean;
  /** Whether the method takes no other solver. */
  readonly needsDense: boolean;
}

function cubesOf({ blocks }: Problem): number {
  return blocks.reduce((total, n) => total + (n > 1 ? 4 * n * n * n : 0), 0);
}

function factoring(problem: Problem, constraints: Constraints, wishes: Wishes): SchurSolver {
  const isQuick = constraints.count * (2 * sizeOfQr(constraints) + cubesOf(problem)) <= QUICK_QR;
  return wishes.qrLast && isQuick ? qrLast(dense) : dense;
}

function automatic(problem: Problem, constraints: Constraints, room: number, wishes: Wishes): SchurSolver {
  const { count: m, cone } = constraints;
  const { analysis, cost } = cheaperFactor(m, () => sparsityOf(constraints), room);
  if (cost === Infinity) return cg();
  const ofBlocks = cubesOf(problem) + COST_OF_BLOCK * problem.blocks.filter((n) => n > 1).length;
  const stepsAFactor = cost / (ofBlocks + COST_OF_ENTRY * (cone.length + problem.entries.value.length + m));
  const factor = analysis ? sparse(constraints, analysis) : dense;
  if (m > ALWAYS_FACTORED && stepsAFactor > USUAL_STEPS) return untilMissed(cg(), factor);
  if (m > ALWAYS_FACTORED && stepsAFactor > MOST_PLAIN_STEPS) return cgFirst(factor, stepsAFactor);
  if (analysis) return factor;
  if (wishes.cgFirst && cost > SLOW_FACTOR && stepsAFactor > FEWEST_STEPS) return cgFirst(dense, stepsAFactor);
  return factoring(problem, constraints, wishes);
}

/** The solver for one run, which lasts as long as the present scope. Refuses one whose factor would not fit in memory. */
export function chooseSchurSolver(wishes: Wishes, problem: Problem, constraints: Constraints): SchurSolver {
  const choice = wishes.needsDense ? "dense" : wishes.schur;
  const shape = [problem.blocks, constraints.count, problem.entries.value.length] as const;
  if (choice === "cg") return cg();
  if (choice === "auto" && !isWideRun()) return automatic(problem, constraints, roomForFactor(...shape), wishes);
  if (choice !== "sparse") {
    const [solver, size] =
      choice === "qr" ? [qr, sizeOfQr(constraints)] : [dense, constraints.count * constraints.count];
    const cause = whyTooLarge(...shape, size, words);
    const advice = wishes.needsDense
      ? "This method takes no other solver, but hkm and nt do"
      : "The solvers sparse and cg need less";
    if (cause && isWideRun()) throw new TooLarge(`with ${16 * words} digits, ${cause}`);
    if (cause) throw new TooLarge(`with schur ${choice}, ${cause}. ${advice}`);
    return choice === "auto" ? factoring(problem, constraints, wishes) : solver;
  }
  const analysis = analyse(sparsityOf(constraints), { size: roomForFactor(...shape), cost: Infinity });
  if (!analysis)
    throw new TooLarge(
      "with schur sparse, the problem is too large: the factor would not fit in memory. The solver cg needs none",
    );
  return sparse(constraints, analysis);
}

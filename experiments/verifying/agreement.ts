// When two codes that round differently still give the same result.

import type { Goal } from "../../solver/check/verdict.js";
import { fromGap, GOAL_KINDS } from "../../solver/check/verdict.js";

/** Two counts agree within a step, or within this share of the larger. */
const COUNT_SHARE = 0.02;

/** What the plan says of a run, and its outcome. No other code may change these. */
const EXACT = [
  ...(["status", "violations", "problem", "generator", "problem_settings", "seed", "n"] as const),
  ...(["solver", "direction", "strategy", "start", "settings", ...GOAL_KINDS] as const),
];

/** A row of runs.csv as text. A column that the file lacks is undefined. */
export type TextRow = Partial<Record<string, string>>;

/** How far apart two objectives may be that both meet the goal. */
function leeway(goal: Goal, rows: readonly TextRow[]): number {
  const sizes = (column: keyof TextRow): number[] => rows.map((row) => Math.abs(Number(row[column] ?? 0)));
  // A method that stops on nμ < ε may leave a gap above ε.
  if (goal.kind !== "tolerance") return Math.max(fromGap(goal, sizes("initial_gap")[0]).value, ...sizes("gap"));
  return goal.value * sizes("objective").reduce((total, size) => total + size, 1);
}

/** The first column in which two rows of a run disagree, if there is one. */
export function disagreement(
  stored: TextRow,
  fresh: TextRow,
  goal: Goal,
  parameters: readonly string[] = [],
): keyof TextRow | undefined {
  // A reader may restate a file, but a generator never changes.
  const exact: (keyof TextRow)[] = [...EXACT, ...parameters, ...(fresh.generator ? ["problem_hash"] : [])];
  const changed = (column: keyof TextRow): boolean => (stored[column] ?? fresh[column]) !== fresh[column];
  const isFar = (column: keyof TextRow, allowed: number): boolean =>
    changed(column) && !(stored[column] && fresh[column] && Math.abs(+stored[column] - +fresh[column]) <= allowed);
  const steps = Math.max(1, COUNT_SHARE * Math.max(Number(stored.iterations), Number(fresh.iterations)));
  if (isFar("iterations", steps) && !changed("status")) return "iterations";
  return exact.find(changed) ?? (isFar("objective", leeway(goal, [stored, fresh])) ? "objective" : undefined);
}

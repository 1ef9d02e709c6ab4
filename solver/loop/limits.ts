import type { Move } from "../strategies/strategy.js";
import type { Stop } from "./candidates.js";
import type { Info } from "./info.js";
import { StallDetector } from "./stall.js";

/** The steps of the method proper, and those that prepared its start. */
export interface Counts {
  iterations: number;
  setupIterations: number;
}

/** Counts the steps, and says when a run has had enough of them, of time, or of standing still. */
export class Limits {
  readonly counts: Counts = { iterations: 0, setupIterations: 0 };
  private readonly stall = new StallDetector();

  /** `deadline` is a value of `performance.now()`. */
  constructor(
    private readonly patience: number,
    private readonly maxIterations = Infinity,
    private readonly deadline = Infinity,
  ) {}

  count({ setup }: Move, info: Info): void {
    this.counts[setup ? "setupIterations" : "iterations"]++;
    this.stall.observe(info);
  }

  reached(): Stop | undefined {
    const { counts, stall, maxIterations } = this;
    if (Math.max(counts.iterations, counts.setupIterations) >= maxIterations)
      return { status: "iteration-limit", message: `stopped after ${maxIterations} iterations` };
    if (performance.now() > this.deadline) return { status: "time-limit", message: "the time limit was reached" };
    if (stall.idleness > this.patience)
      return { status: "stalled", message: `no progress in ${stall.idleSteps} steps` };
    return undefined;
  }
}

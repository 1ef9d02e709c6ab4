// The serial timing pass: repeated solves without a trace or an audit, and one more that is split by phase.

import { Bench } from "tinybench";
import { isSolved } from "../../solver/check/verdict.js";
import type { Numerics } from "../../solver/directions/direction.js";
import { takePeakBytes } from "../../solver/linalg/heap.js";
import type { Execution } from "../external/execute.js";
import type { Outcome } from "../external/run-external.js";
import type { TimingCells } from "../folder/columns.js";
import type { RunRecord } from "../folder/journal-line.js";
import type { Timing } from "../study/study.js";
import { bareRecord, timeLimitRecord } from "./record.js";

type Timed = Numerics["timed"];

/** Seconds in each phase, where a phase within another counts only for itself. */
function profile(solve: (timed: Timed) => void): TimingCells {
  const seconds = { schur: 0, factor: 0, direction: 0, other: 0 };
  let current: keyof typeof seconds = "other";
  let since = performance.now();
  const enter = (phase: typeof current): void => {
    const now = performance.now();
    seconds[current] += (now - since) / 1000;
    [current, since] = [phase, now];
  };
  solve((phase, work) => {
    const outer = current;
    enter(phase);
    try {
      return work();
    } finally {
      enter(outer);
    }
  });
  enter("other");
  return Object.fromEntries(Object.entries(seconds).map(([phase, time]) => [`${phase}_seconds`, time]));
}

/** A program is compared by its own time where it gives one that can be true, and else by that of its process. */
export function programTiming({ account, seconds, startSeconds = 0, peakMb }: Execution): TimingCells {
  const { seconds: own, remark } = account;
  const cells = { clock: "process", seconds, process_seconds: seconds, own_seconds: own, peak_mb: peakMb };
  if (own === undefined) return { ...cells, note: remark };
  if (own > 0 && own <= seconds + startSeconds) return { ...cells, clock: "own", seconds: own };
  const cause = own > 0 ? "its whole process took less" : "every solve takes some time";
  return { ...cells, note: `its own time of ${own} s is not believed, since ${cause}: the process's time counts` };
}

/** The median of a program's solves, all on one clock. Tinybench's own times include our writing and parsing. */
function medianTiming(executions: readonly Execution[]): TimingCells {
  const own = executions.map(programTiming);
  const isMixed = own.some(({ clock }) => clock === "process");
  const timings = isMixed ? own.map((one) => ({ ...one, clock: "process", seconds: one.process_seconds })) : own;
  timings.sort((a, b) => Number(a.seconds) - Number(b.seconds));
  const samples = timings.length;
  const margin = samples > 1 ? (Number(timings[samples - 1].seconds) - Number(timings[0].seconds)) / 2 : undefined;
  return { ...timings[(samples - 1) >> 1], margin, samples, note: own.find(({ note }) => note)?.note };
}

/** Our own clock, and the memory of the matrices since the last call. */
export function methodTiming(seconds: number): TimingCells {
  return { clock: "solve", seconds, peak_mb: takePeakBytes() / (1 << 20) };
}

/**
 * The median time of a solve with its margin of error. A method of ours also gets the seconds in each phase.
 * The record has the status and the message of a solve that failed, if one did, even in the warm-up. An error is thrown.
 */
export function measure(solve: (timed?: Timed) => Outcome, { warmup, repeats, seconds }: Timing): RunRecord {
  const bench = new Bench({
    time: 1000 * seconds,
    iterations: repeats,
    warmup: warmup > 0,
    warmupTime: 0,
    warmupIterations: warmup,
    throws: true,
  });
  const executions: Execution[] = [];
  let failed = { status: "", message: "" };
  const sample = (): void => {
    const outcome = solve();
    if (!isSolved(outcome)) failed = { status: outcome.status, message: outcome.message };
    // A crash or a hang has no time to measure. A solve that stops short has one, which counts if its run did so too.
    if (outcome.status === "error" || outcome.status === "time-limit") throw new Error(failed.message);
    if (outcome.execution) executions.push(outcome.execution);
  };
  takePeakBytes();
  try {
    const [{ result }] = bench.add("solve", sample, { async: false }).runSync();
    if (result.state !== "completed") throw new Error("the timing pass did not finish");
    const { p50, moe, samplesCount: samples } = result.latency;
    const timing =
      executions.length > 0
        ? medianTiming(executions.slice(-samples))
        : { ...methodTiming(p50 / 1000), margin: moe / 1000, samples, ...profile(solve) };
    return bareRecord(failed.status, failed.message, {}, { mode: "tinybench", ...timing });
  } catch (error) {
    if (failed.status === "time-limit") return timeLimitRecord({});
    throw error;
  }
}

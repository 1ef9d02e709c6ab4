// The serial timing pass: repeated solves without a trace or an audit, and one more that is split by phase.

import { Bench } from "tinybench";
import type { Numerics } from "../../solver/directions/direction.js";
import { takePeakBytes } from "../../solver/linalg/heap.js";
import type { Execution } from "../external/execute.js";
import type { Outcome } from "../external/run-external.js";
import type { TimingCells } from "../folder/columns.js";
import type { Timing } from "../study/study.js";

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

/** A program is compared by its own time where it gives one, and else by that of its process. */
export function programTiming({ account, seconds, peakMb }: Execution): TimingCells {
  const clock = account.seconds === undefined ? "process" : "own";
  const times = { seconds: account.seconds ?? seconds, process_seconds: seconds, own_seconds: account.seconds };
  return { clock, ...times, peak_mb: peakMb };
}

/** Our own clock, and the memory of the matrices since the last call. */
export function methodTiming(seconds: number): TimingCells {
  return { clock: "solve", seconds, peak_mb: takePeakBytes() / (1 << 20) };
}

/** The median time of a solve with its margin of error. A method of ours also gets the seconds in each phase. */
export function measure(solve: (timed?: Timed) => Outcome, { warmup, repeats, seconds }: Timing): TimingCells {
  const bench = new Bench({
    time: 1000 * seconds,
    iterations: repeats,
    warmup: warmup > 0,
    warmupTime: 0,
    warmupIterations: warmup,
    throws: true,
  });
  const executions: Execution[] = [];
  const sample = (): void => {
    const { execution, status, message } = solve();
    // A crash is quick, and its time is not that of a solve.
    if (execution && status === "error") throw new Error(message);
    if (execution) executions.push(execution);
  };
  takePeakBytes();
  const [{ result }] = bench.add("solve", sample, { async: false }).runSync();
  if (result.state !== "completed") return {};
  const { p50, moe, samplesCount: samples } = result.latency;
  if (executions.length === 0)
    return { mode: "tinybench", ...methodTiming(p50 / 1000), margin: moe / 1000, samples, ...profile(solve) };
  // Tinybench's own times include our writing and parsing.
  const timings = executions.slice(-samples).map(programTiming);
  timings.sort((a, b) => Number(a.seconds) - Number(b.seconds));
  const margin = samples > 1 ? (Number(timings[samples - 1].seconds) - Number(timings[0].seconds)) / 2 : undefined;
  return { mode: "tinybench", ...timings[(samples - 1) >> 1], margin, samples };
}

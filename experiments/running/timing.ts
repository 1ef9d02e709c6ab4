// The serial timing pass: repeated solves without a trace or an audit, and one more that is split by phase.
import { Bench } from "tinybench";
import type { Numerics } from "../../solver/directions/direction.js";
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

/** The median time of a solve with its margin of error, and the seconds in each phase. */
export function measure(solve: (timed?: Timed) => void, { warmup, repeats, seconds }: Timing): TimingCells {
  const bench = new Bench({
    time: 1000 * seconds,
    iterations: repeats,
    warmup: warmup > 0,
    warmupTime: 0,
    warmupIterations: warmup,
    throws: true,
  });
  const [{ result }] = bench.add("solve", () => solve(), { async: false }).runSync();
  if (result.state !== "completed") return {};
  const { p50, moe, samplesCount } = result.latency;
  return { mode: "tinybench", seconds: p50 / 1000, margin: moe / 1000, samples: samplesCount, ...profile(solve) };
}

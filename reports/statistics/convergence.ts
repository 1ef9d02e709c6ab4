// The order q of final convergence: gap₊ ≈ C · gap^q over a run's last steps.
import type { Row } from "../../experiments/folder/read-csv.js";
import { roundingIn } from "../data/results.js";
import type { RunRow } from "../data/run-row.js";
import { type Estimate, estimateMean } from "./estimate.js";
import { leastSquares } from "./slope.js";
import { geometricMean, minimum } from "./summaries.js";

/** How some runs of one method end. */
interface Convergence {
  readonly order: Estimate;
  /** The geometric mean of gap₊/gap for one of the last steps. */
  readonly ratio: number;
  /** How many runs had enough steps to measure. */
  readonly runs: number;
  readonly kind: "superlinear" | "linear" | "slowing" | "unclear";
}

/** The fit takes this many of the last steps. */
const LAST_STEPS = 4;
/** Below this share of the objective, a gap is mostly rounding in double. */
const ROUNDING = 1e-13;
/** A run that missed its goal counts as stalling from this factor above its least gap. */
const STALL = 100;
/** An order counts as other than 1 if its whole interval is further away. */
const LINEAR_RANGE = 0.1;
/** A step that changes the gap by a smaller share, or by rounding, only centres, as a corrector does. */
const CENTRING = 1e-6;

/** The last iterates, where a step that only centres joins the one before it. */
function tailOf(trace: readonly Row[], rounding: number): { iteration: number; gap: number }[] {
  const rows = trace.filter(({ phase }) => phase !== "setup");
  const noiseIn = ({ objective = 0 }: Row): number => rounding * (1 + Math.abs(Number(objective)));
  const end = rows.findIndex((row) => !(Number(row.gap) > noiseIn(row)));
  const sound = end < 0 ? rows : rows.slice(0, end);
  const keepsGap = (row: Row, before: Row): boolean =>
    Math.abs(Number(row.gap) - Number(before.gap)) <= Math.max(CENTRING * Number(before.gap), noiseIn(row));
  const tail = sound.filter((row, at) => at === 0 || !keepsGap(row, sound[at - 1])).slice(-LAST_STEPS - 1);
  const steps = sound.slice(sound.indexOf(tail[0]));
  const isThinned = steps.some(({ iteration }, at) => iteration !== Number(steps[0].iteration) + at);
  // Several steps toward one μ are an inner loop, and their gaps follow its schedule.
  const holdsTarget = tail.slice(1).some(({ mu }, at) => mu && mu === tail[at].mu);
  return isThinned || holdsTarget
    ? []
    : tail.map(({ iteration, gap }) => ({ iteration: Number(iteration), gap: Number(gap) }));
}

/** The part of a trace before rounding stopped the run short of its goal. */
export function beforeStall(trace: readonly Row[]): readonly Row[] {
  const least = minimum(trace.map(({ gap }) => Number(gap)));
  const stall = trace.findIndex(({ gap }) => !(Number(gap) > STALL * least));
  return trace.slice(0, stall);
}

function kindOf({ low, high }: Estimate): Convergence["kind"] {
  if (low > 1 + LINEAR_RANGE) return "superlinear";
  if (high < 1 - LINEAR_RANGE) return "slowing";
  return low >= 1 - 2 * LINEAR_RANGE && high <= 1 + 2 * LINEAR_RANGE ? "linear" : "unclear";
}

/** A run's order is the slope of ln gap₊ on ln gap. Nothing if no trace holds each of the last steps. `run` is any of theirs. */
export function finalConvergence(
  traces: readonly (readonly Row[])[],
  run: Pick<RunRow, "settings"> = {},
): Convergence | undefined {
  const fits = traces
    .map((trace) => tailOf(trace, roundingIn(run, ROUNDING)))
    .filter((tail) => tail.length > LAST_STEPS)
    .map((tail) => {
      const [logs, steps] = [tail.map(({ gap }) => Math.log(gap)), tail[LAST_STEPS].iteration - tail[0].iteration];
      return {
        order: leastSquares(logs.slice(0, -1), logs.slice(1)),
        ratio: Math.exp((logs[LAST_STEPS] - logs[0]) / steps),
      };
    });
  if (fits.length === 0) return undefined;
  const order = estimateMean(fits.map((fit) => fit.order));
  return { order, ratio: geometricMean(fits.map(({ ratio }) => ratio)), runs: fits.length, kind: kindOf(order) };
}

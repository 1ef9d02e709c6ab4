import type { Factorisation } from "../../solver/linalg/progress.js";

/** A terminal's line is rewritten at the first interval. A log file gets a new line at the second. */
const [TERMINAL_INTERVAL_MS, LOG_INTERVAL_MS] = [1000, 10_000];

/** So many operations take seconds on any back end. They are announced at once, since OpenBLAS tells nothing on the way. */
const SURELY_LONG = 1e11;

const CLEAR_LINE = "\r\x1b[K";

interface Stream {
  readonly isTTY?: boolean;
  write(text: string): unknown;
}

/** A watcher that shows long factorisations on a stream, and says nothing of short ones. `now` is in milliseconds. */
export function factorProgress(stream: Stream, now = () => performance.now()): (factorisation: Factorisation) => void {
  const interval = stream.isTTY ? TERMINAL_INTERVAL_MS : LOG_INTERVAL_MS;
  let [began, latest, isShown] = [0, 0, false];
  const show = (text: string): void => {
    stream.write(stream.isTTY ? CLEAR_LINE + text : `${text}\n`);
    isShown = true;
  };
  return ({ order, operations, share }) => {
    const time = now();
    if (share === 0) {
      began = latest = time;
      if (operations >= SURELY_LONG) show(`factoring a matrix of order ${order}`);
    } else if (share === 1) {
      if (isShown && stream.isTTY) stream.write(CLEAR_LINE);
      isShown = false;
    } else if (time - latest >= interval) {
      latest = time;
      const seconds = Math.ceil(((time - began) * (1 - share)) / share / 1000);
      show(`factoring a matrix of order ${order}: ${Math.floor(100 * share)}%, about ${seconds} s left`);
    }
  };
}

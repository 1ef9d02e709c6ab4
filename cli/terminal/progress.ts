import { SingleBar } from "cli-progress";
import type { StudyProgress } from "../../experiments/running/options.js";

/** In a log file the bar becomes a line at this interval. */
const LOG_INTERVAL_MS = 10_000;

/** Shows each pass of a study on standard error, with an estimate of the time left. */
export class ProgressBar {
  private bar?: SingleBar;
  private pass?: StudyProgress["pass"];

  readonly update = ({ pass, done, total }: StudyProgress): void => {
    if (pass !== this.pass) {
      this.stop();
      this.pass = pass;
      const format = `${pass} ${process.stderr.isTTY ? "{bar} " : ""}{value}/{total} ${pass === "hunting" ? "evaluations" : "runs"}, {duration_formatted} so far, {left}`;
      this.bar = new SingleBar({
        format,
        barsize: 30,
        barCompleteChar: "█",
        barIncompleteChar: "░",
        noTTYOutput: true,
        notTTYSchedule: LOG_INTERVAL_MS,
        gracefulExit: false,
        linewrap: true,
      });
      this.began = performance.now();
      this.bar.start(total, done, { left: "starting" });
    }
    this.bar?.setTotal(total);
    // Large problems run first, so the mean pace so far errs on the long side. A hunt slows down as it succeeds.
    const seconds = Math.ceil((((performance.now() - this.began) / done) * (total - done)) / 1000);
    if (done > 0)
      this.bar?.update(done, {
        left:
          done === total
            ? "done"
            : `${pass === "hunting" ? "at least" : "at most"} about ${seconds < 120 ? `${seconds} s` : `${Math.round(seconds / 60)} min`} left`,
      });
    if (done === total) this.stop();
  };

  private began = 0;

  stop(): void {
    this.bar?.stop();
    this.bar = undefined;
  }
}

import { HANG_UP, type StudyOptions } from "../../experiments/running/options.js";
import { EXIT, STOP_SIGNALS, warn } from "./output.js";
import { ProgressBar } from "./progress.js";

/** Gives `work` a progress bar and a signal that Ctrl-C raises. */
export async function interruptible(work: (options: StudyOptions) => Promise<void>, advice = ""): Promise<void> {
  const [bar, interruption] = [new ProgressBar(), new AbortController()];
  const interrupt = (signal: string): void => interruption.abort(signal === "SIGHUP" ? HANG_UP : undefined);
  for (const signal of STOP_SIGNALS) process.on(signal, interrupt);
  try {
    await work({ signal: interruption.signal, onProgress: bar.update, onWarning: warn });
  } catch (error) {
    if (!interruption.signal.aborted) throw error;
    bar.stop();
    process.stderr.write(`Interrupted.${advice}\n`);
    process.exitCode = EXIT.interrupted;
  } finally {
    bar.stop();
    for (const signal of STOP_SIGNALS) process.off(signal, interrupt);
  }
}

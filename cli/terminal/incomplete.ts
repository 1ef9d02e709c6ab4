import { EXIT, warn } from "./output.js";

/** Says why this machine left `what` unfinished, given the cause for each run, and sets the exit code. */
export function incomplete(what: string, [first, ...others]: readonly string[], advice: string): void {
  const runs = others.length > 0 ? `${others.length + 1} runs (the first: ${first})` : `1 run (${first})`;
  const hint = /memory|alloc/i.test(first) ? "; fewer --workers need less memory" : "";
  warn(`${what} is incomplete: a fault of the machine stopped ${runs}. ${advice}${hint}`, "error");
  process.exitCode = EXIT.incomplete;
}

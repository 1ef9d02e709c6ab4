import { setFlagsFromString } from "node:v8";

/**
 * A report runs much code a few times each, and Node 20 spends a third of the processor's time on optimising it. This
 * makes V8 wait ten times as long, so that it optimises only the loops over rows. Later versions lack the flag.
 */
export function optimiseOnlyHotCode(): void {
  if (process.versions.node.startsWith("20.")) setFlagsFromString("--interrupt-budget=1500000");
}

/**
 * A step calls hundreds of small functions. By default V8 merges so many of them that compiling takes longer than a study
 * of a few seconds; with this limit such a study takes a sixth less processor time. It reaches the worker threads too.
 */
export function inlineLess(): void {
  if (process.versions.node.startsWith("20.")) setFlagsFromString("--max-inlined-bytecode-size-cumulative=200");
}

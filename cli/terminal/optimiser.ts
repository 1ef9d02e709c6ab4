import { setFlagsFromString } from "node:v8";

/**
 * A report runs much code a few times each, and Node 20 spends a third of the processor's time on optimising it. This
 * makes V8 wait ten times as long, so that it optimises only the loops over rows. Later versions lack the flag.
 */
export function optimiseOnlyHotCode(): void {
  if (process.versions.node.startsWith("20.")) setFlagsFromString("--interrupt-budget=1500000");
}

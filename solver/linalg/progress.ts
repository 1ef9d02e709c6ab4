// How far a factorisation has come. The routines count their operations; nothing here reads a clock or changes a result.

import { meter } from "./wasm.js";

/** A factorisation under way. */
export interface Factorisation {
  readonly order: number;
  /** An estimate of its work. */
  readonly operations: number;
  /** How much of that is done: 0 at the start, and 1 only at the end, which may be a failure. */
  readonly share: number;
}

type Watcher = (factorisation: Factorisation) => void;

/** The count and its estimate may differ a little, so the share waits here for the end. */
const LAST_SHARE = 0.99;

let watcher: Watcher | undefined;

/** Runs `work`, and tells `watch` how its factorisations go. */
export function watchingFactorisations<T>(watch: Watcher, work: () => T): T {
  const outer = watcher;
  watcher = watch;
  try {
    return work();
  } finally {
    watcher = outer;
  }
}

/** Runs `factor`, which takes about so many operations on a matrix of this order. */
export function withProgress<T>(order: number, operations: number, factor: () => T): T {
  const watch = watcher;
  if (!watch) return factor();
  let done = 0;
  meter.count = (more) => {
    done += more;
    watch({ order, operations, share: Math.min(LAST_SHARE, done / operations) });
  };
  try {
    watch({ order, operations, share: 0 });
    return factor();
  } finally {
    meter.count = undefined;
    watch({ order, operations, share: 1 });
  }
}

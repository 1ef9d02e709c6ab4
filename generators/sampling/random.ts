// A generator must give the same problem for the same seed for ever: change nothing here that alters a draw.
import { createRequire } from "node:module";
import type Seedrandom from "seedrandom";
import { log } from "../../solver/linalg/elementary.js";

/** Loaded late: solving a file draws nothing. */
let seedrandom: typeof Seedrandom | undefined;

/** A stream of random numbers that depends on its key alone, and is the same on every machine. */
export class Random {
  /** Uniform on [0, 1). */
  readonly uniform: () => number;
  private spare?: number;

  constructor(key: string) {
    seedrandom ??= createRequire(import.meta.url)("seedrandom") as typeof Seedrandom;
    this.uniform = seedrandom(key);
  }

  /** Uniform on 0, …, count − 1. */
  below(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  /** Standard normal, by Marsaglia's polar method, which needs no cosine. */
  normal(): number {
    const { spare } = this;
    this.spare = undefined;
    if (spare !== undefined) return spare;
    for (;;) {
      const [a, b] = [2 * this.uniform() - 1, 2 * this.uniform() - 1];
      const radius = a * a + b * b;
      if (radius === 0 || radius >= 1) continue;
      const factor = Math.sqrt((-2 * log(radius)) / radius);
      this.spare = b * factor;
      return a * factor;
    }
  }

  normals(count: number): Float64Array {
    return new Float64Array(count).map(() => this.normal());
  }

  /** `count` different integers below `limit`, in random order. */
  sample(count: number, limit: number): number[] {
    const moved = new Map<number, number>();
    return Array.from({ length: count }, (_, i) => {
      const pick = i + this.below(limit - i);
      const value = moved.get(pick) ?? pick;
      moved.set(pick, moved.get(i) ?? i);
      return value;
    });
  }
}

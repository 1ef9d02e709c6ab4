import { InvalidArgumentError } from "commander";
import type { Shard } from "../../experiments/planning/shards.js";
import type { Settings } from "../../solver/parameters/parameters.js";

/** For a repeated `--set key=value`. */
export function collect(pair: string, earlier: Settings = {}): Settings {
  const [, key, value] = /^([^=]+)=(.+)$/.exec(pair) ?? [];
  if (!key) throw new InvalidArgumentError("Write it as key=value, such as n=20.");
  return { ...earlier, [key.trim()]: value.trim() };
}

/** For a flag that takes an integer ≥ 1. */
export function parseCount(text: string): number {
  if (!/^[1-9]\d{0,8}$/.test(text)) throw new InvalidArgumentError("It must be an integer ≥ 1.");
  return Number(text);
}

/** For `--shard i/k`. */
export function parseShard(text: string): Shard {
  const [index, count] = (/^(\d{1,9})\/(\d{1,9})$/.exec(text) ?? []).slice(1).map(Number);
  if (!(index >= 1 && index <= count))
    throw new InvalidArgumentError("Write it as i/k with i from 1 to k, such as 2/3.");
  return { index, count };
}

/** Gathers the values of a flag that may be repeated. */
export function append(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

// What a program that `external` can name has beside being a `Program`, and what such programs share.
import { InputError } from "../../../solver/errors/errors.js";
import type { Settings } from "../../../solver/parameters/parameters.js";
import type { Problem } from "../../../solver/problem/problem.js";
import { findProgram } from "../find-program.js";
import type { Program, Request, Tolerances } from "../program.js";

/** A program that the harness knows. */
export interface Peer extends Program {
  /** The names of its options. Without them, the program itself refuses one that it does not know. */
  readonly options?: readonly string[];
  /** Those that it reads as integers, where it would drop a fraction. */
  readonly integers?: readonly string[];
  /** The programs that read SDPA files take only numbers as options. */
  readonly format: "sdpa" | "cbf";
  /** The bytes that tell this installation from another. It throws, with how to install it, if there is none. */
  installation(): string | Uint8Array;
}

/** Far more than an interior-point method needs. The programs' own caps, of 100 or 200, would end some slow runs. */
export const MOST_ITERATIONS = 1000;

/** The program's path, from PATH. */
export function locateProgram(name: string, debianPackage: string): string {
  const path = findProgram(name);
  if (path) return path;
  throw new InputError(`the program ${name} is not on the PATH: install it (Debian: ${debianPackage})`);
}

/** The goal itself, unless a pilot solve has found that the program needs tighter ones. */
export function tolerancesOf({ goal, tolerances }: Request): Tolerances {
  return tolerances ?? { gap: goal.value, feasibility: goal.feasibility ?? goal.value };
}

/** Options as `name=value`. */
export function assignments(options: Settings): string[] {
  return Object.entries(options).map(([name, value]) => `${name}=${value}`);
}

/** The first group of the pattern's last match. */
export function lastMatch(text: string, pattern: RegExp): string | undefined {
  return [...text.matchAll(new RegExp(pattern, "gm"))].at(-1)?.[1].trim();
}

/** `lastMatch`, as a number. */
export function lastNumber(text: string, pattern: RegExp): number | undefined {
  const found = lastMatch(text, pattern);
  return found === undefined ? undefined : Number(found);
}

/** Why a program that reads SDPA files cannot take the problem, if it cannot. */
export function whyNotSdpa(name: string, { secondOrder, b, entries: { starts } }: Problem): string | undefined {
  if (secondOrder) return `${name} takes no second-order cones`;
  const row = b.findIndex((side, i) => side !== 0 && starts[i + 1] === starts[i + 2]);
  return row < 0 ? undefined : `${name} takes no empty constraint, and constraint ${row + 1} says 0 = ${b[row]}`;
}

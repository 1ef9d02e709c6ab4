import { createHash } from "node:crypto";
import type { Problem } from "../../solver/problem/problem.js";

/** The hash of the parts in a row, in hexadecimal. */
export function sha256(...parts: (string | NodeJS.ArrayBufferView)[]): string {
  return parts.reduce((hash, part) => hash.update(part), createHash("sha256")).digest("hex");
}

/** It starts with a letter, so that no spreadsheet takes it for a number. */
export function problemHash({
  blocks,
  repeats,
  secondOrder,
  b,
  entries: { starts, block, row, column, value },
}: Problem): string {
  return `p${sha256(blocks.join(), repeats ? ` ${repeats.join()}` : "", secondOrder?.join() ?? "", b, starts, block, row, column, value).slice(0, 16)}`;
}

// Numbers are written in the shortest form that reads back to the same bits.

import { InputError } from "../../solver/errors/errors.js";
import type { Problem } from "../../solver/problem/problem.js";
import { expanded } from "../../solver/problem/repeats.js";

/**
 * A problem as the text of a sparse SDPA file, which CSDP, SDPA and `readProblem` read. No number loses a bit. The
 * file has F₀ = −C, so its optimum is minus the problem's min ⟨C,X⟩. It holds no starting point, and
 * repeated blocks are written out.
 *
 * @param title A comment for the first line.
 * @example
 * writeFileSync("cut.dat-s", formatSdpa(generate("maxcut", { n: 20 })));
 */
export function formatSdpa(problem: Problem, title?: string): string {
  if (problem.secondOrder) throw new InputError("an SDPA file cannot hold second-order cones");
  const { blocks, b, entries } = expanded(problem);
  const lines = [
    ...(title ? [`" ${title.replace(/\s+/g, " ")}`] : []),
    b.length,
    blocks.length,
    blocks.join(" "),
    b.join(" "),
  ];
  const { starts, block, row, column, value } = entries;
  for (let k = 0; k <= b.length; k++) {
    for (let e = starts[k]; e < starts[k + 1]; e++) {
      lines.push(`${k} ${block[e] + 1} ${column[e] + 1} ${row[e] + 1} ${k === 0 ? -value[e] : value[e]}`);
    }
  }
  // A file without entries would look cut short.
  if (value.length === 0) lines.push(`0 ${blocks.findIndex((size) => size !== 0) + 1} 1 1 0`);
  return `${lines.join("\n")}\n`;
}

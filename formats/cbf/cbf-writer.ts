import type { Problem } from "../../solver/problem/problem.js";
import { expanded } from "../../solver/problem/repeats.js";

/**
 * A problem as the text of a CBF file, which can hold second-order cones. It states min ⟨C,X⟩ with A(X) = b, or the
 * maximum that the problem stands for, and repeated blocks are written out.
 *
 * @param title A comment for the first line.
 */
export function formatCbf(problem: Problem, title?: string): string {
  const { blocks, secondOrder, b, entries, terms } = expanded(problem);
  const [cones, orders, firsts]: [string[], number[], number[]] = [[], [], []];
  let count = 0;
  for (const [at, size] of blocks.entries()) {
    firsts.push(size > 0 ? orders.length : count);
    if (size > 0) orders.push(size);
    else if (size < 0) cones.push(`${secondOrder?.[at] ? "Q" : "L+"} ${-size}`);
    count += Math.max(0, -size);
  }
  const lists: Record<string, string[]> = { OBJFCOORD: [], OBJACOORD: [], FCOORD: [], ACOORD: [] };
  const { starts, block, row, column, value } = entries;
  for (let k = 0; k <= b.length; k++) {
    for (let e = starts[k]; e < starts[k + 1]; e++) {
      const [isMatrix, first] = [blocks[block[e]] > 0, firsts[block[e]]];
      const place = isMatrix ? `${first} ${row[e]} ${column[e]}` : first + row[e];
      const line = k === 0 ? `${place} ${terms.sign * value[e]}` : `${k - 1} ${place} ${value[e]}`;
      lists[`${k === 0 ? "OBJ" : ""}${isMatrix ? "F" : "A"}COORD`].push(line);
    }
  }
  lists.BCOORD = Array.from(b).flatMap((side, i) => (side === 0 ? [] : `${i} ${-side}`));
  const sections = [
    ["VER", 3],
    ["OBJSENSE", terms.sign > 0 ? "MIN" : "MAX"],
    orders.length > 0 && ["PSDVAR", orders.length, ...orders],
    count > 0 && ["VAR", `${count} ${cones.length}`, ...cones],
    b.length > 0 && ["CON", `${b.length} 1`, `L= ${b.length}`],
    terms.offset !== 0 && ["OBJBCOORD", terms.offset],
    ...Object.entries(lists).map(([keyword, lines]) => lines.length > 0 && [keyword, lines.length, lines.join("\n")]),
  ];
  const comment = title ? `# ${title.replace(/\s+/g, " ")}\n` : "";
  return comment + sections.flatMap((lines) => (lines ? `${lines.join("\n")}\n` : [])).join("\n");
}

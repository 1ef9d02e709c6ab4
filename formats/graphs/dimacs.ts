// DIMACS graphs: `p edge n m`, then `e i j`.
import { linesOf, quoted } from "../text/text.js";
import { cellsOf } from "./cells.js";
import { isCount, type Line, type Listing, type Messages } from "./listing.js";

const PROBLEM_LINE = /^[ \t"]*p[ \t,;"]+[^\s,;]+[ \t,;"]+\d+[ \t,;"]+[^\s,;{#%]+[ \t,;"]*([#%].*)?$/im;

/** The edges of a DIMACS file, if the text is one. */
export function dimacsListing(text: string, { refuse, warn }: Messages): Listing | undefined {
  if (!PROBLEM_LINE.test(text)) return undefined;
  const edges: Line[] = [];
  let header: Listing["header"];
  let hasVertexWeights = false;
  for (const [line, number] of linesOf(text)) {
    const [first = "c", ...words] = cellsOf(line);
    const kind = first.toLowerCase();
    if (kind === "e" || kind === "a") edges.push({ words, number });
    else if (kind === "p" && !header) {
      if (words.length !== 3 || !words.slice(1).every(isCount))
        throw refuse(number, 'expected "p edge VERTICES EDGES"');
      header = { n: Number(words[1]), m: Number(words[2]), line: number };
    } else if (!/^(c|[bdnsvx]$)/.test(kind))
      throw refuse(number, `a DIMACS line starts with c or e, or once with p, not with ${quoted(first)}`);
    hasVertexWeights ||= kind === "n";
  }
  if (hasVertexWeights) warn("the vertex weights are ignored");
  return { edges, header, isDimacs: true };
}

// Matrix Market files (Boisvert, Pozo and Remington, 1996), as adjacency matrices: a nonzero is an edge.
import { linesOf, parseNumber, quoted } from "../text/text.js";
import { cellsOf } from "./cells.js";
import { isCount, type Line, type Listing, type Messages } from "./listing.js";

const BANNER = /^matrix (coordinate|array) (real|double|integer|unsigned-integer|pattern) (general|symmetric)$/;

/** An array runs down the columns, and in a symmetric one each column starts on the diagonal. */
function arrayEntries(values: Line[], n: number, isSymmetric: boolean): Line[] {
  let [i, j] = [0, 1];
  return values.map(({ words, number }) => {
    if (++i > n) [i, j] = [isSymmetric ? j + 1 : 1, j + 1];
    return { words: [String(i), String(j), ...words], number };
  });
}

/** The edges of a Matrix Market file, if the text is one. */
export function matrixMarketListing(text: string, { refuse, warn }: Messages): Listing | undefined {
  const banner = /^\s*%+\s*MatrixMarket\s(.*)/im.exec(text.slice(0, 1000))?.[1];
  if (banner === undefined) return undefined;
  const [, format, field, symmetry] = BANNER.exec(cellsOf(banner).join(" ").toLowerCase()) ?? [];
  if (!format)
    throw refuse(1, `a graph is a real, integer or pattern matrix, general or symmetric, not ${quoted(banner.trim())}`);
  const [size, ...lines] = [...linesOf(text)]
    .map(([line, number]) => ({ words: cellsOf(line), number }))
    .filter(({ words }) => words.length > 0);
  const [isArray, isSymmetric] = [format === "array", symmetry === "symmetric"];
  if (size?.words.length !== (isArray ? 2 : 3) || !size.words.every(isCount))
    throw refuse(size?.number, `expected the numbers of rows${isArray ? " and columns" : ", columns and entries"}`);
  const [n, columns, count = isSymmetric ? (n * (n + 1)) / 2 : n * n] = size.words.map(Number);
  if (n !== columns) throw refuse(size.number, `an adjacency matrix is square, but this one is ${n} by ${columns}`);
  if (count !== lines.length)
    throw refuse(size.number, `the header promises ${count} entries, but the file has ${lines.length}`);
  const entries = isArray ? arrayEntries(lines, n, isSymmetric) : lines;
  const misfit = field !== "pattern" && entries.find(({ words }) => words.length !== 3);
  if (misfit) throw refuse(misfit.number, `an entry is ${isArray ? "" : "a row, a column and "}one value`);
  const edges = entries.filter(({ words }) => parseNumber(words[2] ?? "1") !== 0);
  if (!isArray && edges.length < count) warn(`${count - edges.length} of the entries are 0, and are not read as edges`);
  return { edges, header: { n, line: size.number }, isDirected: !isSymmetric };
}

// Graph files: DIMACS; Gset and rudy (`n m`, then edges); CSDP's (n and m on two lines); and plain lists of edges.

import { InputError } from "../../solver/errors/errors.js";
import { whyTooLarge } from "../../solver/problem/size-limit.js";
import type { Edge, Graph } from "../sampling/graphs.js";
import { linesOf, parseNumber, quoted } from "./text.js";

interface Line {
  readonly words: string[];
  readonly number: number;
}

interface Listing {
  readonly edges: Line[];
  readonly header?: { readonly n: number; readonly m: number; readonly line: number };
  /** DIMACS files count an edge that they list in both directions as one or as two. */
  readonly isDimacs?: boolean;
}

type Refuse = (line: number | undefined, cause: string) => InputError;
type Warn = (message: string) => void;

/** What a header row may call an edge's two ends and its weight. */
const TITLES = [/^(source|src|from|(node|vertex)_?1)$/i, /^(target|dst|to|(node|vertex)_?2)$/i, /^(w|weight)$/i];

const isCount = (word: string): boolean => /^\d+$/.test(word);

/** Without a comment or quotes, and with a whole number such as 1.0e+00 in its plain form; 12e3 may be a name. */
function wordsOf(line: string): string[] {
  const words = line.match(/"[^"]*"|[#%].*|[^\s,;#%]+/g) ?? [];
  return words
    .filter((word) => !/^[#%]/.test(word))
    .map((word) => word.replace(/^"(.*)"$/, "$1"))
    .map((word) => (word.includes(".") && Number.isSafeInteger(parseNumber(word)) ? String(parseNumber(word)) : word));
}

/** A table whose first line names its columns: by the usual titles, or by any words over lines of numbers. */
function titledListing([titles, ...rows]: Line[], refuse: Refuse): Listing | undefined {
  const [from, to, weight] = TITLES.map((title) => titles.words.findIndex((word) => title.test(word)));
  if (from < 0 || to < 0) {
    const isOverNumbers = rows.length > 0 && rows.every(({ words }) => isCount(words[0]));
    return isOverNumbers && !titles.words.some(isCount) ? { edges: rows } : undefined;
  }
  const others = titles.words.filter((_, at) => at !== from && at !== to);
  if (weight < 0 && others.length > 0)
    throw refuse(titles.number, `title the column of weights "weight", or remove ${quoted(others.join(" "))}`);
  const edges = rows.map(({ words, number }) => {
    if (words.length !== titles.words.length)
      throw refuse(number, `this line has ${words.length} values under ${titles.words.length} titles`);
    return { words: [from, to, weight].flatMap((at) => words[at] ?? []), number };
  });
  return { edges };
}

function dimacsListing(lines: Line[], problemLine: Line, refuse: Refuse, warn: Warn): Listing {
  const [n, m] = problemLine.words.slice(-2);
  if (!isCount(n) || !isCount(m)) throw refuse(problemLine.number, 'expected "p edge VERTICES EDGES"');
  const edges: Line[] = [];
  const ignored = new Set<string>();
  for (const { words, number } of lines) {
    const kind = words[0].toLowerCase();
    if (kind === "e" || kind === "a") edges.push({ words: words.slice(1), number });
    else if (kind[0] === "c" || number === problemLine.number) continue;
    else if (/^[bdnsvx]$/.test(kind)) ignored.add(kind);
    else throw refuse(number, `a DIMACS line starts with c or e, or once with p, not with ${quoted(words[0])}`);
  }
  if (ignored.has("n")) warn("the vertex weights are ignored");
  return { edges, header: { n: Number(n), m: Number(m), line: problemLine.number }, isDimacs: true };
}

function numericListing(lines: Line[], warn: Warn): Listing {
  const [first, second] = lines;
  const headed = (n: string, m: string, skipped: number): Listing => ({
    edges: lines.slice(skipped),
    header: { n: Number(n), m: Number(m), line: first.number },
  });
  if (!first.words.every(isCount)) return { edges: lines };
  if (first.words.length === 1 && second?.words.length === 1 && isCount(second.words[0]))
    return headed(first.words[0], second.words[0], 2);
  if (first.words.length !== 2) return { edges: lines };
  const listing = headed(first.words[0], first.words[1], 1);
  const [n, m] = first.words.map(Number);
  if (second?.words.length === 3 || (!second && m === 0)) return listing;
  // Two numbers are a header or an edge. They are a header if n covers all other vertices, and m counts the other lines or is no vertex.
  const covers =
    second && listing.edges.every(({ words }) => words.every((word) => isCount(word) && Number(word) <= n));
  if (!covers || (m !== listing.edges.length && m <= n + 1)) return { edges: lines };
  if (m <= n + 1) warn(`line ${first.number} is read as the header "vertices edges", not as an edge`);
  return listing;
}

/** Numbers from 1, or from 0 if there is a 0; in a plain list also names, in the order of their appearance. */
function vertexNumbering({ edges, header }: Listing): {
  n: number;
  indexOf(word: string): number;
  nameOf(index: number): string;
} {
  const labels = edges.flatMap(({ words }) => words.slice(0, 2));
  if (!header && !labels.every(isCount)) {
    const names = new Map([...new Set(labels)].map((name, index) => [name, index]));
    const inOrder = [...names.keys()];
    return { n: names.size, indexOf: (word) => names.get(word) ?? Number.NaN, nameOf: (index) => inOrder[index] };
  }
  const last = labels.reduce((most, word) => Math.max(most, Number(word) || 0), 0);
  const base = labels.some((word) => Number(word) === 0) && last < (header?.n ?? Infinity) ? 0 : 1;
  return {
    n: header?.n ?? last + 1 - base,
    indexOf: (word) => (isCount(word) ? Number(word) - base : Number.NaN),
    nameOf: (index) => String(index + base),
  };
}

/** Reads a DIMACS graph or a list of edges; `path` is for messages. */
export function parseGraph(path: string, text: string, warnOfFile: Warn): Graph {
  const refuse: Refuse = (line, cause) => InputError.at(path, line, cause);
  const warn: Warn = (message) => warnOfFile(`${path}: ${message}`);
  if (/^%%MatrixMarket/i.test(text)) throw refuse(1, "Matrix Market files are not read: give a list of edges");
  const lines: Line[] = [];
  for (const [line, number] of linesOf(text)) {
    const words = wordsOf(line);
    if (words.length > 0) lines.push({ words, number });
  }
  if (lines.length === 0) throw refuse(undefined, "found no graph");
  const problemLine = lines.find(({ words }) => words.length === 4 && words[0].toLowerCase() === "p");
  const listing = problemLine
    ? dimacsListing(lines, problemLine, refuse, warn)
    : (titledListing(lines, refuse) ?? numericListing(lines, warn));
  const { n, indexOf, nameOf } = vertexNumbering(listing);
  if (n === 0) throw refuse(listing.header?.line, "the graph has no vertices");

  const seen = new Map<string, { edge: Edge; line: number }>();
  let loops = 0;
  for (const { words, number } of listing.edges) {
    if (words.length < 2 || words.length > 3)
      throw refuse(number, `an edge is two vertices and perhaps a weight, not ${quoted(words.join(" "))}`);
    if (words.length !== listing.edges[0].words.length)
      throw refuse(number, `either this edge or the one on line ${listing.edges[0].number} lacks a weight`);
    const [i, j] = words.slice(0, 2).map((word) => {
      if (!(indexOf(word) >= 0 && indexOf(word) < n))
        throw refuse(number, `vertex ${quoted(word)} is not among 1 to ${n}`);
      return indexOf(word);
    });
    const weight = words.length === 3 ? parseNumber(words[2]) : 1;
    if (!Number.isFinite(weight)) throw refuse(number, `the weight ${quoted(words[2])} is not a number`);
    const edge: Edge = [Math.min(i, j), Math.max(i, j), weight];
    const earlier = seen.get(`${edge[0]} ${edge[1]}`);
    if (earlier && earlier.edge[2] !== weight)
      throw refuse(number, `this edge has another weight on line ${earlier.line}`);
    if (i === j) loops++;
    else if (!earlier) seen.set(`${edge[0]} ${edge[1]}`, { edge, line: number });
  }

  const { header, isDimacs, edges: listed } = listing;
  const counts = [listed.length, seen.size, ...(isDimacs ? [2 * seen.size] : [])];
  if (header && !counts.includes(header.m))
    throw refuse(header.line, `the header promises ${header.m} edges, but the file has ${listed.length}`);
  if (loops > 0) warn(`${loops} of the edges are loops, which are ignored`);
  const repeats = listed.length - loops - seen.size;
  if (repeats > 0 && repeats !== seen.size) warn(`${repeats} of the edges are repeats, which count once`);
  const tooLarge = whyTooLarge([n], 0);
  if (tooLarge) throw refuse(undefined, tooLarge);
  return {
    n,
    names: Array.from({ length: n }, (_, index) => nameOf(index)),
    edges: [...seen.values()].map(({ edge }) => edge),
  };
}

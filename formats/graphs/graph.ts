// From a graph file in any format to a simple undirected graph.

import { areEqual } from "../../solver/digits/data-arithmetic.js";
import { rounded } from "../../solver/digits/words.js";
import { InputError } from "../../solver/errors/errors.js";
import type { Edge, Graph } from "../../solver/graphs/graph.js";
import { whyTooLarge } from "../../solver/problem/size-limit.js";
import { parseReal, quoted } from "../text/text.js";
import { dimacsListing } from "./dimacs.js";
import { edgeListing } from "./edge-list.js";
import type { Line, Listing, Messages } from "./listing.js";
import { matrixMarketListing } from "./matrix-market.js";
import { type Vertices, verticesOf } from "./vertices.js";

function requireEdges(edges: readonly Line[], { refuse }: Messages): void {
  for (const { words, number } of edges) {
    if (words.length < 2 || words.length > 3 || !words[0] || !words[1]) {
      const advice = words.length > 3 ? ". If names have spaces, quote them or put commas between the columns" : "";
      throw refuse(number, `an edge is two vertices and perhaps a weight, not ${quoted(words.join(" "))}${advice}`);
    }
    if (words.length !== edges[0].words.length)
      throw refuse(number, `either this edge or the one on line ${edges[0].number} lacks a weight`);
  }
}

function arcOf({ words, number }: Line, { n, indexOf }: Vertices, { refuse }: Messages): Edge {
  const [i, j] = words.slice(0, 2).map((word) => {
    if (!(indexOf(word) >= 0 && indexOf(word) < n))
      throw refuse(number, `vertex ${quoted(word)} is not among 1 to ${n}`);
    return indexOf(word);
  });
  const weight = words.length === 3 ? parseReal(words[2]) : 1;
  if (!Number.isFinite(rounded(weight))) throw refuse(number, `the weight ${quoted(words[2])} is not a number`);
  return [i, j, weight];
}

/** Each edge once, without loops. */
function simpleEdges({ edges, header, isDimacs, isDirected }: Listing, vertices: Vertices, messages: Messages): Edge[] {
  const { refuse, warn } = messages;
  const seen = new Map<string, { edge: Edge; line: number }>();
  let loops = 0;
  for (const line of edges) {
    const [i, j, weight] = arcOf(line, vertices, messages);
    const edge: Edge = [Math.min(i, j), Math.max(i, j), weight];
    const earlier = seen.get(`${edge[0]} ${edge[1]}`);
    if (earlier && !areEqual(earlier.edge[2], weight))
      throw refuse(line.number, `this edge has another weight on line ${earlier.line}`);
    if (i === j) loops++;
    else if (!earlier) seen.set(`${edge[0]} ${edge[1]}`, { edge, line: line.number });
  }
  const counts = [edges.length, seen.size, ...(isDimacs ? [2 * seen.size] : [])];
  if (header?.m !== undefined && !counts.includes(header.m))
    throw refuse(header.line, `the header promises ${header.m} edges, but the file has ${edges.length}`);
  if (loops > 0) warn(`${loops} of the edges are loops, which are ignored`);
  const repeats = edges.length - loops - seen.size;
  if (repeats !== seen.size && isDirected) warn("the graph is directed, and is read as undirected");
  if (repeats !== seen.size && repeats > 0) warn(`${repeats} of the edges are repeats, which count once`);
  return [...seen.values()].map(({ edge }) => edge);
}

/** Reads a Matrix Market file, a DIMACS graph or a list of edges; `path` is for messages. */
export function parseGraph(path: string, text: string, warn: (message: string) => void): Graph {
  const messages: Messages = {
    refuse: (line, cause) => InputError.at(path, line, cause),
    warn: (message) => warn(`${path}: ${message}`),
  };
  const listing = matrixMarketListing(text, messages) ?? dimacsListing(text, messages) ?? edgeListing(text, messages);
  requireEdges(listing.edges, messages);
  const vertices = verticesOf(listing, messages);
  const { n, nameOf } = vertices;
  const fault = n === 0 ? "the graph has no vertices" : whyTooLarge([n], 0);
  if (fault) throw messages.refuse(listing.header?.line, fault);
  const edges = simpleEdges(listing, vertices, messages);
  return { n, edges, names: Array.from({ length: n }, (_, index) => nameOf(index)) };
}

// Lists of edges: Gset and rudy (`n m` first), CSDP's (n and m on two lines), SNAP, KONECT, networkx, and CSV.
import { linesOf, parseNumber, quoted } from "../text/text.js";
import { refuseListsInCells } from "./adjacency-list.js";
import { cellsOf, plain } from "./cells.js";
import { type Counts, isCount, type Line, type Listing, type Messages } from "./listing.js";
import { tableOf } from "./table.js";
import { edgeRows } from "./titles.js";

/** The counts in a comment: SNAP's `# Nodes: 10 Edges: 15`, or KONECT's `% edges vertices vertices`. */
function remarkOf(head: string, konect: string | undefined): Counts | undefined {
  for (const [text, line] of linesOf(head)) {
    const sizes = konect && /^\s*%\s*(\d+)\s+(\d+)\s+(\d+)\s*$/.exec(text)?.slice(1).map(Number);
    if (sizes) return { n: sizes[1] + (konect === "bip" ? sizes[2] : 0), m: sizes[0], line };
    const [n, m] = [/^\s*[#%].*\b(?:nodes|vertices)\s*[:=]\s*(\d+)(?!\d|,\d| \d)/i, /\bedges\s*[:=]\s*(\d+)/i].map(
      (count) => count.exec(text)?.[1],
    );
    if (n) return { n: Number(n), m: m ? Number(m) : undefined, line };
  }
  return undefined;
}

/** A fourth column is a time. The two sides of a bipartite graph both count from 1. */
function konectEdges(rows: Line[], kind: string): Line[] {
  const [left, right] = kind === "bip" ? ["left ", "right "] : ["", ""];
  return rows.map(({ words, number }) => ({
    words: words.slice(0, 3).map((word, at) => ([left, right][at] ?? "") + word),
    number,
  }));
}

/** The list under a header of counts, if the file starts with one. */
function headedListing(rows: Line[], { warn }: Messages): Listing | undefined {
  const [first, second] = rows.slice(0, 2).map(({ words }) => words.filter(Boolean));
  const headed = (n: string, m: string, skipped: number): Listing => ({
    edges: rows.slice(skipped),
    header: { n: Number(n), m: Number(m), line: rows[0].number },
  });
  if (!first.every(isCount) || rows[0].words[0] === "") return undefined;
  if (first.length === 1 && second?.length === 1 && isCount(second[0])) return headed(first[0], second[0], 2);
  if (first.length !== 2) return undefined;
  const listing = headed(first[0], first[1], 1);
  const [n, m] = first.map(Number);
  if (second?.length === 3 || (!second && m === 0)) return listing;
  // Two numbers are a header or an edge. They are a header if n covers all other vertices, and m counts the other
  // lines, or is no vertex but could count edges.
  const covers =
    second && listing.edges.every(({ words }) => words.every((word) => isCount(word) && Number(word) <= n));
  if (!covers || (m !== listing.edges.length && (m <= n + 1 || m > Math.min(n * n, 1e8)))) return undefined;
  if (m <= n + 1) warn(`line ${rows[0].number} is read as the header "vertices edges", not as an edge`);
  return listing;
}

/** networkx writes an edge's data as a Python dict, and takes a missing weight for 1. */
function withoutDicts(edges: readonly Line[], { refuse, warn }: Messages): readonly Line[] {
  if (!edges.some(({ words }) => words.at(-1)?.startsWith("{") && words.length > 2)) return edges;
  const otherKeys = new Set<string>();
  let weighted = 0;
  const plainEdges = edges.map(({ words, number }) => {
    if (words.length !== 3 || !/^\{.*\}$/.test(words[2]))
      throw refuse(number, 'expected two vertices and a {…}. If names have spaces, write the file with delimiter=","');
    const entries = words[2]
      .slice(1, -1)
      .replace(/'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"/g, (text) => text.slice(1, -1).replace(/[^\w.+-]/g, "_"));
    const data = new Map(
      cellsOf(entries, ",").map((entry) => [entry.split(":")[0], plain(entry.slice(entry.indexOf(":") + 1))]),
    );
    for (const [key, value] of data) if (key !== "weight" && !Number.isNaN(parseNumber(value))) otherKeys.add(key);
    if (data.has("weight")) weighted++;
    return { words: [words[0], words[1], data.get("weight") ?? "1"], number };
  });
  if (weighted < edges.length && (weighted > 0 || otherKeys.size > 0)) {
    const ignored = otherKeys.size > 0 ? `; ${quoted([...otherKeys].join(", "))} is ignored` : "";
    warn(`${edges.length - weighted} of the edges have no "weight", and get the weight 1${ignored}`);
  }
  return plainEdges;
}

/** A square table of numbers that is symmetric, or has only zeros and ones, with or without labels. */
function isAdjacencyMatrix(rows: Line[]): boolean {
  const labels = rows[0].words[0] === "" && rows.every(({ words }, at) => words[0] === rows[0].words[at]) ? 1 : 0;
  if (rows.length < 3 + labels || rows.some(({ words }) => words.length !== rows.length)) return false;
  const matrix = rows.slice(labels).map(({ words }) => words.slice(labels).map(parseNumber));
  return matrix.every(
    (row, i) => row[i] === 0 && row.every((value, j) => value === matrix[j][i] || value + matrix[j][i] === 1),
  );
}

/** The edges of a file that has one on each line. */
export function edgeListing(text: string, messages: Messages): Listing {
  const table = tableOf(text, messages);
  const { rows } = table;
  if (rows.length === 0) throw messages.refuse(undefined, "found no graph");
  const head = text.slice(0, 10_000);
  const konect = /^\s*%\s*(sym|asym|bip)\s/.exec(head)?.[1];
  const remark = remarkOf(head, konect);
  const isDirected = konect === "asym" || /^#\s*Directed graph/im.test(head);
  if (konect) return { edges: konectEdges(rows, konect), remark, isDirected };
  if (isAdjacencyMatrix(rows))
    throw messages.refuse(
      rows[0].number,
      "this is an adjacency matrix: list the edges, or save it as Matrix Market (scipy.io.mmwrite)",
    );
  const headed = remark?.m === rows.length ? undefined : headedListing(rows, messages);
  if (headed) return headed;
  const edges = withoutDicts(edgeRows(table, messages), messages);
  refuseListsInCells(edges, messages);
  return { edges, remark, isDirected };
}

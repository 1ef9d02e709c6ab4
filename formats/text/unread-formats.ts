// Formats that are not read, each with a way to one that is.

const viaNetworkx = (reader: string): string =>
  `In Python, networkx.write_edgelist(networkx.${reader}, "graph.csv", delimiter=",") writes a list of edges for --as`;
const AS_EDGES = "List its edges as lines of two vertices and perhaps a weight, and give --as";

/** The name, a mark near the start of the file, and what to do. */
const FORMATS: readonly (readonly [name: string, mark: RegExp, advice: string])[] = [
  ["GraphML", /<graphml[\s>]/, viaNetworkx("read_graphml(FILE)")],
  ["GEXF", /<gexf[\s>]/, viaNetworkx("read_gexf(FILE)")],
  ["GML", /^[ \t]*graph\s*\[\s*(\w+\s|$)/m, viaNetworkx("read_gml(FILE)")],
  ["Pajek", /^[ \t]*\*vertices[ \t]+\d/im, viaNetworkx("read_pajek(FILE)")],
  [
    "Graphviz DOT",
    /^[ \t]*(strict )?(di)?graph( +("[^"\n]*"|\w+))?\s*\{(?![}'])/m,
    viaNetworkx("nx_pydot.read_dot(FILE)"),
  ],
  ["graph6 or sparse6", /^>>(graph|sparse)6<</, viaNetworkx("read_graph6(FILE)")],
  ["networkx adjacency list", /^#.*\n# GMT .*\n#/, viaNetworkx("read_adjlist(FILE)")],
  ["TSPLIB", /^[ \t]*(EDGE_WEIGHT_TYPE[ \t]*:|(NODE_COORD|EDGE_WEIGHT|EDGE_DATA)_SECTION)/m, AS_EDGES],
  [
    "CPLEX LP",
    /^[ \t]*(min|max)(imi[sz]e|imum)?\s[\s\S]*?^[ \t]*(subject to|such that|s\.t\.|st)(?=[ \t]*$|[ \t]+\w+:)/im,
    "Have your modelling tool write MPS, or convert it: glpsol --lp FILE --check --wfreemps model.mps. That drops a Maximize; put it back as the line OBJSENSE MAX before ROWS",
  ],
  ["lp_solve LP", /^[ \t]*(min|max)(imi[sz]e)?:[^;]*;/im, "Convert it: lp_solve -parse FILE -wfmps model.mps"],
];

const SAVE_AS_MAT = 'In MATLAB or Octave, load it and save it again: save("-v7", "problem.mat")';

/** The name, its first bytes as Latin-1, and what to do. */
const BINARY_FORMATS: typeof FORMATS = [
  ["xz", /^\xfd7zXZ/, "Unpack it with xz -d; only gzip is unpacked here"],
  ["bzip2", /^BZh\d1AY&SY/, "Unpack it with bzip2 -d; only gzip is unpacked here"],
  ["Zstandard", /^\(\xb5\/\xfd/, "Unpack it with zstd -d; only gzip is unpacked here"],
  ["7z", /^7z\xbc\xaf/, "Unpack it with 7z x"],
  ["tar", /^.{256}\0ustar/s, "Unpack it with tar -xf, and name a file from it"],
  ["Octave binary", /^Octave-1-[LB]/, SAVE_AS_MAT],
  ["HDF5", /^\x89HDF/, SAVE_AS_MAT],
  ["NumPy", /^\x93NUMPY/, "Save A, b and c together with scipy.io.savemat"],
  // It has no signature: a small type, two sizes, a flag, the length of a name, and the name.
  ["MAT 4", /^(.\0{3}.{8}.\0{3}[^\0]\0{3}|\0\0.{10}\0{3}.\0{3}[^\0])[A-Za-z]\w*\0/s, SAVE_AS_MAT],
];

const LEADING_COMMENTS = /^(?:\s*(?:(?:#|%|\/\/).*\n|\/\*(?:[^*]|\*(?!\/))*\*\/))*/;

function unread(name: string, advice: string): string {
  return `this file is in the ${name} format, which is not read. ${advice}`;
}

function whyAmong(formats: typeof FORMATS, head: string): string | undefined {
  const format = formats.find(([, mark]) => mark.test(head));
  return format && unread(format[0], format[2]);
}

function whyJson(head: string): string | undefined {
  const body = head.replace(LEADING_COMMENTS, "");
  if (!/^\s*(\[\s*)?\{\s*"[^"\n]*"\s*:/.test(body)) return undefined;
  return body !== head && body.includes('"centralpath-problem"')
    ? "this is a JSON problem after a comment, and JSON has no comments: delete all before the first {"
    : unread("JSON", `Give an SDPA or MPS file. Is it a graph? ${AS_EDGES}`);
}

/** The refusal of what Octave's `save` writes by default. */
export const OCTAVE_TEXT = unread("Octave text", SAVE_AS_MAT);

/** Whether a variable is introduced as Octave does it. */
export function looksLikeOctaveText(text: string): boolean {
  return /^[#%] name: \w+\n[#%] type: \w/m.test(text.slice(0, 1000));
}

/** Like `whyUnread`, for a file that is no text. */
export function whyUnreadBytes(bytes: Buffer): string | undefined {
  return whyAmong(BINARY_FORMATS, bytes.toString("latin1", 0, 512));
}

/** If the text is in a known format that is not read: its name, and what to do. */
export function whyUnread(text: string): string | undefined {
  const head = text.slice(0, 200_000);
  return whyAmong(FORMATS, head) ?? whyJson(head);
}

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
  ["JSON", /^\s*(\[\s*)?\{\s*"[^"\n]*"\s*:/, `Give an SDPA or MPS file. Is it a graph? ${AS_EDGES}`],
];

/** If the text is in a known format that is not read: its name, and what to do. */
export function whyUnread(text: string): string | undefined {
  const head = text.slice(0, 200_000);
  const format = FORMATS.find(([, mark]) => mark.test(head));
  return format && `this file is in the ${format[0]} format, which is not read. ${format[2]}`;
}

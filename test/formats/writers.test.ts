// Files as other programs write them: what is read, what gets a warning, and what is refused.
import { expect, test } from "vitest";
import { parseGraph } from "../../formats/graphs/graph.js";
import { parseProblem } from "../../formats/read-problem.js";
import { readProblem, solve } from "../../index.js";
import { MPS } from "../support/samples.js";

const containing = (parts) => parts.map((part) => expect.stringContaining(part));
const market = (kind, body) => `%%MatrixMarket matrix ${kind}\n%\n${body.replaceAll("/", "\n")}\n`;

test.for([
  ["pulp-maximise.mps", undefined, 11],
  ["dollar-remarks.mps", undefined, 6],
  ["nx-default.edgelist", "theta", 4],
  ["nx-weight-dict.edgelist", "maxcut", 25],
  ["snap-gaps.txt", "theta", 4],
  ["petersen-pattern.mtx", "theta", 4],
  ["titled-names.csv", "theta", 1],
  ["sharp.csv", "maxcut", 3],
  ["spaced-names.csv", "maxcut", 1],
])("%s", ([file, as, optimum]) => {
  const path = `test/fixtures/writers/${file}`;
  expect(solve(readProblem(path, { as })).objective).toBeCloseTo(optimum, 5);
  if (as) expect(() => readProblem(path)).toThrow("--as");
});

// Each row: the text, its vertices in order, its edges as "i j weight", and a part of each warning.
test.for([
  ["(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}", "(0, 0)|(0, 1)|(1, 1)", "0 1 1,1 2 1"],
  ["(0, 0)|(0, 1)\n(0, 1)|(1, 1)", "(0, 0)|(0, 1)|(1, 1)", "0 1 1,1 2 1"],
  ["('a', 'b c', 2)\n('b c', 'd', 3)", "a|b c|d", "0 1 2,1 2 3"],
  [`a b,c,{'x': {'weight': 7}, 'y': "it's, }", 'weight': np.float64(2.5)}`, "a b|c", "0 1 2.5"],
  ["a b {'weight': 2}\nb c {}", "a|b|c", "0 1 2,1 2 1", '1 of the edges have no "weight"'],
  ["a b {'capacity': 2}", "a|b", "0 1 1", '"capacity" is ignored'],
  ["a b np.float64(0.5)", "a|b", "0 1 0.5"],
  ["chr1:5 chr1:7\nchr1:7 chr2:1", "chr1:5|chr1:7|chr2:1", "0 1 1,1 2 1"],
  ["1 2\t0.5\n2 3\t2", "1|2|3", "0 1 0.5,1 2 2"],
  ["Room A,1\nRoom B,2", "Room|A|B", "0 1 1,0 2 2", "two vertices and a weight"],
  ["1 2#first\n2 3 % second", "1|2|3", "0 1 1,1 2 1"],
  ["C C#\nC# F# # a remark", "C|C#|F#", "0 1 1,1 2 1"],
  ["from,to\nRoom #1,#tag\n50%,#tag # a, b", "Room #1|#tag|50%", "0 1 1,1 2 1"],
  ["a,b\n#c,b", "a|b", "0 1 1", "line 2 is read as a comment"],
  ["Ann,Bob\nBob,ann", "Ann|Bob|ann", "0 1 1,1 2 1", '"Ann" and "ann" differ only in case'],
  [',source,target,weight\n0,"Doe, J","a ""b""",2', 'Doe, J|a "b"', "0 1 2"],
  [",0,1\n0,a,b\n1,b,c", "a|b|c", "0 1 1,1 2 1", "titles"],
  ["0,a,b\n1,b,c\n2,c,d", "a|b|c|d", "0 1 1,1 2 1,2 3 1", "an index"],
  ['"from" "to"\n"1" "a" "b"\n"2" "b" "c"', "a|b|c", "0 1 1,1 2 1", "an index"],
  ["sep=;\nTrips;;\n;;\nFrom;To;Weight\nNew York;Rome;0,5\n;;", "New York|Rome", "0 1 0.5", "caption"],
  ["Gene A\tGene B\tscore\nx y\tz\t3", "x y|z", "0 1 3", "titles", '"score" is read as the weights'],
  ["source,target,year\na,b,2020", "a|b", "0 1 1", "weight 1"],
  ["a;b;0,5\nb;c;1,125", "a|b|c", "0 1 0.5,1 2 1.125"],
  ["a;b;1.200", "a|b", "0 1 1.2", "decimal point"],
  ["New York,b,−2\nNew\u00a0York,c,1", "New York|b|c", "0 1 -2,0 2 1"],
  ["Name,Friend\nAnn,Bob", "Ann|Bob", "0 1 1", "titles"],
  ["Ann,Bob\nCy,Di", "Ann|Bob|Cy|Di", "0 1 1,2 3 1", "line 1 is read as an edge"],
  ["node1 node2\nnode2 node3", "node1|node2|node3", "0 1 1,1 2 1"],
  ["1 2\n2 4", "1|2|3|4", "0 1 1,1 3 1", "the gaps are read as isolated vertices"],
  [
    "9007199254740993 9007199254740992\n7 9007199254740993",
    "7|9007199254740992|9007199254740993",
    "1 2 1,0 2 1",
    "the gaps are not",
  ],
  ["# Nodes: 3 Edges: 2\n30 4\n4 10", "4|10|30", "0 2 1,0 1 1"],
  ["# Nodes: 3 Edges: 1\n0 1", "0|1|2", "0 1 1", "isolated"],
  ["# Nodes: 900 Edges: 4000\n0 1", "0|1", "0 1 1", "states 4000 edges", "that line is ignored"],
  ["% asym posweighted\n% 2 3 3\n1 2 5 1136070000\n3 2 4 1136070001", "1|2|3", "0 1 5,1 2 4", "directed"],
  ["% bip unweighted\n% 2 1 2\n1 1\n1 2", "left 1|right 1|right 2", "0 1 1,0 2 1"],
  [market("coordinate pattern symmetric", "3 3 1/2 1"), "1|2|3", "0 1 1"],
  [market("coordinate real general", "3 3 3/1 2 .5/2 1 .5/1 3 0"), "1|2|3", "0 1 0.5", "are 0"],
  [market("coordinate integer general", "2 2 2/1 1 4/1 2 3"), "1|2", "0 1 3", "loops", "directed"],
  [market("array real symmetric", "3 3/0/2/0/0/5/0"), "1|2|3", "0 1 2,1 2 5"],
  [market("array integer general", "3 3/0/0/7/0/0/0/7/0/0"), "1|2|3", "0 2 7"],
])("the graph %j", ([text, names, edges, ...expected]) => {
  const warnings = [];
  const graph = parseGraph("g", text, (warning) => warnings.push(warning));
  expect([graph.names.join("|"), graph.edges.map((edge) => edge.join(" ")).join()]).toEqual([names, edges]);
  expect(warnings).toEqual(containing(expected));
});

test.for([
  ["New York Boston {}", "line 1: expected two vertices and a {…}"],
  ["a b 0,5\nb c 1,5", "line 1: an edge is two vertices"],
  ["a;b;0,5\nb;c;1.200", "line 2: this file has decimal commas"],
  ["a;b;1,500", 'the weight "1,500"'],
  ['a,"b\nc",d', "line 1: a quote is not closed"],
  ["source,target,cost,km\na,b,1,2", 'title the column of weights "weight"'],
  ["0,1,1\n1,0,0\n1,0,0", "an adjacency matrix"],
  [market("coordinate pattern general", "2 3 1/1 3"), "line 3: an adjacency matrix is square"],
  [market("coordinate pattern general", "3 3 2/1 3"), "promises 2 entries"],
  [market("coordinate complex hermitian", "2 2 1/2 1 1 1"), "line 1: a graph is a real"],
  [MPS, "leave out --as"],
])("the graph %j is refused", ([text, cause]) =>
  expect(() => parseProblem("g", text, { as: "maxcut" })).toThrow(cause),
);

test.for([
  ["CPLEX LP", "\\* a *\\\nMaximize\nOBJ: 3 x\nSubject To\n_C1: x <= 4\nEnd\n"],
  ["GML", "graph [\n  node [\n    id 0\n  ]\n]\n"],
  ["GraphML", "<?xml version='1.0'?>\n<graphml xmlns='x'>\n</graphml>\n"],
  ["Pajek", "*Vertices 2\n*Edges\n1 2\n"],
  ["TSPLIB", "NAME : a\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 0 0\nEOF\n"],
  ["Graphviz DOT", "graph G {\n a -- b\n}\n"],
])("%s is named", ([name, text]) => {
  for (const as of [undefined, "theta"]) expect(() => parseProblem("f", text, { as })).toThrow(`the ${name} format`);
});

/** min or max x with x ≤ 4. */
const program = ({ head = "", rows = "", columns = " x c 1 r 1", rhs = "" }) =>
  `${head}\nNAME\nROWS\n N c\n${rows || " L r"}\nCOLUMNS\n${columns}\nRHS\n R r 4 ${rhs}\nENDATA\n`;
const MAX = "OBJSENSE MAX";

test.for([
  [program({ head: "*SENSE:Maximize" }), 4, "*SENSE:Maximize"],
  [program({ head: "*SENSE:Minimize" }), 0],
  [program({ head: "*SENSE:Maximize\nOBJSENSE\n MIN" }), 0, "overrules"],
  [program({ head: "* ENCODING=ISO-8859-1\nOBJSENSE $ of the profit\n  MAX * not min" }), 4],
  [program({ head: "* Format:     Free MPS", rhs: "c 10" }), 10, "does not write the sense", "constant is 10"],
  [program({ head: MAX, rows: "LAZYCONS\n L r 1" }), 4],
  [program({ head: MAX, rows: " L r\nUSERCUTS\n L u", columns: " x c 1 r 1\n x u 1" }), 4, "user cuts"],
  [program({ head: MAX, rows: " L $r $ a name", columns: " *x c 1 $r 1 $two words" }).replace("R r", "R $r"), 4],
  [program({ head: MAX, columns: " m 'MARKER' 'INTORG'\n x c 1 r 1" }), 4, "relaxation", '"x" has no bounds'],
  [program({ head: MAX, columns: " x c 1\n X r 1\n x r 2" }), 2, "differ only in case"],
  [program({ head: MAX }).replace(/^/gm, "  "), 4],
  [
    MPS.replaceAll("HIGH", "H #1").replace("9.0", "9.0   $ a remark that runs far past the last of the columns"),
    11,
    "other N rows",
  ],
])("MPS file %#", ([text, optimum, ...expected]) => {
  const warnings = [];
  const problem = parseProblem("f", text, { onWarning: (warning) => warnings.push(warning) });
  expect(solve(problem).objective).toBeCloseTo(optimum, 5);
  expect(warnings).toEqual(containing(expected));
});

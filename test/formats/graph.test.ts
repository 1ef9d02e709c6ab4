import { expect, test } from "vitest";
import { parseGraph } from "../../formats/graphs/graph.js";
import { parseProblem } from "../../formats/read-problem.js";
import { decodeText } from "../../formats/text/text.js";
import { solve } from "../../index.js";

const CYCLE = "1 2\n2 3\n3 4\n4 5\n5 1\n";
const eachLine = (pattern) => CYCLE.replace(/^(\d) (\d)$/gm, pattern);
const value = (text, as) => solve(parseProblem("g", text, { as }), { tolerance: 1e-9 }).objective;

test.for(
  Object.entries({
    "a plain list": CYCLE,
    "a list from 0": eachLine((_, i, j) => `${i - 1}\t${j - 1}`),
    "a list of names": eachLine("v$1 v$2 # an edge"),
    "a CSV with titles": `source,target\n${eachLine("$1,$2")}`,
    "names under titles": `From,To\n${eachLine('"town $1","town $2"')}`,
    "titled columns in any order": `weight,note,target,source\n${eachLine("1,x,$1,$2")}`,
    "numbers as NumPy writes them": eachLine("$1.000e+00 $2.000e+00 1.000e+00"),
    Gset: `5 5\n${eachLine("$1 $2 1")}`,
    "a header without weights": `5 5\n${CYCLE}`,
    CSDP: `5\n5\n${CYCLE}`,
    DIMACS: `c a cycle\np edge 5 5\n${eachLine("e $1 $2")}`,
    "DIMACS with both directions": `p col 5 10\n${eachLine("e $1 $2\ne $2 $1")}`,
    "loops and repeats": `${CYCLE}3 3\n2 1\n`,
  }),
)("the 5-cycle as %s", ([, text]) => {
  expect(value(text, "theta")).toBeCloseTo(Math.sqrt(5), 7);
  expect(value(text, "maxcut")).toBeCloseTo((25 + 5 * Math.sqrt(5)) / 8, 7);
});

test("an isolated vertex adds 1 to ϑ, and nothing to a cut or to the complement's ϑ", () => {
  const text = `p edge 6 5\n${eachLine("e $1 $2")}`;
  expect(value(text, "theta")).toBeCloseTo(1 + Math.sqrt(5), 7);
  expect(value(text, "theta-complement")).toBeCloseTo(Math.sqrt(5), 7);
  expect(value(text, "maxcut")).toBeCloseTo(value(CYCLE, "maxcut"), 7);
});

test("a tree's cut takes its positive weights", () => {
  expect(value("4 3\n1 2 2.5\n2 3 -1\n2 4 1e1\n", "maxcut")).toBeCloseTo(12.5, 7);
});

test("names that look like numbers with an exponent stay different", () => {
  expect(parseGraph("g", "a1 12e3\nb2 12d3\nc3 12000\n", () => {}).n).toBe(6);
});

test("names in an old code page stay different", () => {
  expect(parseGraph("g", decodeText("g", Buffer.from("é è\nè ê\n", "latin1")), () => {}).n).toBe(3);
});

test("loops and repeats get a warning", () => {
  const warnings = [];
  parseGraph("g", `${CYCLE}3 3\n2 1\n`, (text) => warnings.push(text));
  expect(warnings).toEqual([expect.stringContaining("loops"), expect.stringContaining("repeats")]);
});

test.for([
  ["3 2\n1 2 1\n2 4 1\n", "g, line 3: vertex"],
  ["3 3\n1 2 1\n2 3 1\n", "g, line 1: the header promises 3 edges"],
  ["3 2\n1 2 1\n2 1 5\n", "g, line 3: this edge has another weight on line 2"],
  ["3 2\n1 2 1\n2 3 x\n", "g, line 3: the weight"],
  ["source,target,weight\n1,2,1\n,3,1\n", "g, line 3: this line has 2 values under 3 titles"],
  ["900000000 1\n1 2 1\n", "too large"],
])("%j is refused", ([text, cause]) => expect(() => parseProblem("g", text, { as: "maxcut" })).toThrow(cause));

test("vertices keep the file's names", () => {
  expect(parseGraph("g", "b a\na c\n", () => {}).names).toEqual(["b", "a", "c"]);
  expect(parseGraph("g", "2 1\n1 3\n", () => {}).names).toEqual(["1", "2", "3"]);
});

const read = (text) => {
  const warnings = [];
  return { ...parseGraph("g", text, (warning) => warnings.push(warning)), warnings };
};

test.for([
  "1: 2 3\n2: 1 3\n3: 1 2\n",
  "1: 2\n2: 1 3\n3: 2\n",
  "1:2,3\n2:3,4\n",
  "1 : 2 3\n2 : 3\n3 :\n",
  "3\na: b, c\nb: a, c\nc: a, b\n",
  "a: x y\nb: y z\n",
  "a:b c\nb:a c\nc:a b\n",
  "1: [2]\n2: [1]\n",
  "{'a': ['b', 'c'],\n 'b': ['a', 'c'],\n 'c': ['a', 'b']}\n",
  "New York: Salem, Boston\nSalem: New York, Boston\nBoston: New York, Salem\n",
  'node,neighbours\n1,"[2, 3]"\n2,"[1, 3]"\n3,"[1, 2]"\n',
  "#write.py\n# GMT Mon Jan  1 00:00:00 2024\n# \n1 2 3\n2 3\n3\n",
])("%j is refused as an adjacency list", (text) =>
  expect(() => parseProblem("g", text, { as: "maxcut" })).toThrow("adjacency list"),
);

test.for([
  ["1: 2\n2: 3\n", ["1", "2", "3"]],
  ["Salem: New York\nNew York: Los Angeles\n", ["Salem", "New York", "Los Angeles"]],
  ["chr1:100 tp53\nchr1:200 tp53\n", ["chr1:100", "tp53", "chr1:200"]],
  ['"Alien: Covenant",Ann\n"Tron: Legacy",Ann\n', ["Alien: Covenant", "Ann", "Tron: Legacy"]],
  ['"#python" "#java"\n"#java" go\n', ["#python", "#java", "go"]],
])("%j is a list of edges", ([text, names]) => expect(read(text).names).toEqual(names));

test.for([
  ["#python #java\n#java #go\nrust c\nc go\n", "line 1 is read as a comment, as is 1 more like it"],
  ["a b 1\nb c 1\n #x #y 2\n", "line 3 is read as a comment;"],
  ["a b\nb c\n#python django\n", "line 3 is read as a comment;"],
  ["1 2\n2 3\n#4 #5\n", "line 3 is read as a comment;"],
])("%j warns of a comment that could be an edge", ([text, warning]) =>
  expect(read(text).warnings).toEqual([expect.stringContaining(warning)]),
);

test.for(["# my graph\na b\nb c\n", "#source target\na b\nb c\n", "#my graph\n1 2\n#1 3\n2 3\n"])(
  "%j has plain comments",
  (text) => expect(read(text).warnings).toEqual([]),
);

test.for([
  ...["edge_id,u,v", "EdgeID,u,v", "edge,u,v", "relationId,u,v", "start_date,u,v", "edge_id,a,b"].map((t) => [t, 1]),
  ...["bid,u,v", "travel_time,u,v", "calls_per_year,u,v"].map((titles) => [titles, 7]),
])("under %s, the weight is %d", ([titles, weight]) =>
  expect(read(`${titles}\n7,1,2\n`).edges).toEqual([[0, 1, weight]]),
);

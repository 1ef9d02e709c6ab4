import { expect, test } from "vitest";
import { parseGraph } from "../../generators/formats/graph.js";
import { parseProblem } from "../../generators/formats/read-problem.js";
import { decodeText } from "../../generators/formats/text.js";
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

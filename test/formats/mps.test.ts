import { expect, test } from "vitest";
import { parseProblem } from "../../formats/read-problem.js";
import { solve } from "../../index.js";
import { MPS } from "../support/samples.js";

const solved = (text) => solve(parseProblem("f.mps", text));

/** The least and the greatest x under one row of this kind, with right-hand side 4. */
function rangeOf(kind, sections) {
  return ["MIN", "MAX"].map((sense) => {
    const text = `NAME\nOBJSENSE\n ${sense}\nROWS\n N c\n ${kind} r\nCOLUMNS\n x c 1 r 1\nRHS\n r 4\n${sections}\nENDATA\n`;
    const { status, objective } = solved(text);
    if (status === "dual-infeasible") return sense === "MIN" ? -Infinity : Infinity;
    return status === "optimal" ? Number(objective.toFixed(5)) + 0 : status;
  });
}

test.for(
  Object.entries({
    fixed: MPS,
    free: MPS.replace(/ +/g, " "),
    "lower-case": MPS.toLowerCase(),
    "spaces in names": MPS.replaceAll("HIGH", "H GH").replaceAll("    X  ", "    X 1"),
    "no set names": MPS.replaceAll("    RHS", "       "),
    comments: MPS.replace("COLUMNS\n", "* a comment\n\nCOLUMNS\n"),
  }),
)("the %s form", ([, text]) => expect(solved(text).objective).toBeCloseTo(11, 5));

test.for([
  ["L", "", [0, 4]],
  ["G", "", [4, Infinity]],
  ["L", "RANGES\n s r -3", [1, 4]],
  ["G", "RANGES\n s r -3", [4, 7]],
  ["E", "RANGES\n s r 3", [4, 7]],
  ["E", "RANGES\n s r -3", [1, 4]],
  ["L", "BOUNDS\n UP s x 3", [0, 3]],
  ["L", "BOUNDS\n LO s x -2", [-2, 4]],
  ["L", "BOUNDS\n LO x -5\n UP x -1", [-5, -1]],
  ["L", "BOUNDS\n UP s x -1", [-Infinity, -1]],
  ["L", "BOUNDS\n FX s x 2.5", [2.5, 2.5]],
  ["L", "BOUNDS\n FR s x", [-Infinity, 4]],
  ["L", "RANGES\n r 9\nBOUNDS\n FR x", [-5, 4]],
  ["L", "BOUNDS\n MI s x\n UP s x 1e30", [-Infinity, 4]],
  ["G", "BOUNDS\n UP s x 9\n PL s x", [4, Infinity]],
  ["L", "BOUNDS\n BV s x", [0, 1]],
  ["G", "BOUNDS\n UP s x 3", ["primal-infeasible", "primal-infeasible"]],
])("a row of kind %s with %j", ([kind, sections, range]) => expect(rangeOf(kind, sections)).toEqual(range));

test.for([
  [MPS.replace("ENDATA\n", ""), "line 17: the file ends without ENDATA"],
  [MPS.replace("Y         HIGH", "Y         HUGH"), 'line 12: there is no row "HUGH"'],
  [MPS.replace("5.0", "5,0"), 'line 16: "5,0" is not a number'],
  [MPS.replace("ENDATA", "QUADOBJ\n X X 1\nENDATA"), "line 18: a QUADOBJ section"],
  [MPS.replace("ENDATA", "BOUNDS\n SC s X 1\nENDATA"), "line 19: the bound type"],
])("bad file %# is refused", ([text, cause]) => expect(() => solved(text)).toThrow(`f.mps, ${cause}`));

test.for([
  ["1e20", Infinity],
  ["1.0E+30", Infinity],
  ["1.7976931348623157e308", Infinity],
  ["1208925819614629174706176", 2 ** 80],
  ["2.4e37", 2.4e37],
])("the right-hand side %s is the limit %d", ([word, limit]) => {
  const text = `NAME\nROWS\n N c\n L r\n L s\nCOLUMNS\n x c -1 r 1\n y s 1\nRHS\n r ${word} s 1\nENDATA\n`;
  expect(parseProblem("f.mps", text).statement.rows[0].upper).toBe(limit);
});

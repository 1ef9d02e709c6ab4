// Damaged input ends in a result or in a refusal that names the file, never in a crash.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readConfig } from "../../experiments/config/read-config.js";
import { parseProblem } from "../../formats/read-problem.js";
import { decodeText } from "../../formats/text/text.js";
import { InputError, solve } from "../../index.js";
import { readResults } from "../../reports/data/results.js";
import { Workspace } from "../support/cli.js";
import { CBF, MPS } from "../support/samples.js";

const WORDS = [
  "",
  " ",
  "\n",
  "\r",
  "\0",
  "-",
  "0",
  "-1",
  "7",
  "0.5",
  "1e308",
  "1e-320",
  "99999999999",
  "nan",
  "é",
  "[]",
  "{}",
];
const pieces = fc.oneof(
  fc.constantFrom(...WORDS, ...'{}[](),;:*&"#%$\t', "__proto__", "null"),
  fc.string({ maxLength: 4 }),
);
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), pieces), { minLength: 1, maxLength: 3 });

function mutated(text, changes) {
  const tokens = text.split(/([\s,]+)/);
  for (const [place, removed, piece] of changes) tokens.splice(place % tokens.length, removed, piece);
  return tokens.join("");
}

async function expectSurvives(text, name, numRuns, read) {
  const counts = { read: 0, refused: 0 };
  const attempt = async (changes) => {
    try {
      await read(mutated(text, changes));
      counts.read++;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.message).toContain(name);
      counts.refused++;
    }
  };
  await fc.assert(fc.asyncProperty(edits, attempt), { numRuns });
  expect(Math.min(counts.read, counts.refused)).toBeGreaterThan(0);
}

test.for([
  ["sparse SDPA", readFileSync("test/fixtures/spellings/base.dat-s", "utf8")],
  ["dense SDPA", "1\n2\n2 -2\n{ 1 }\n{ { 1, 2 }, { 2, 1 } } { 1, 0 }\n{ { 1, 0 }, { 0, 1 } } { 1, 1 }\n"],
  ["MPS", MPS.replace("ENDATA", "RANGES\n    R         LOW                2.0\nBOUNDS\n FR B         Z\nENDATA")],
  ["CBF", CBF],
  ["Gset", "4 3\n1 2 1\n2 3 -1\n3 4 2\n", "maxcut"],
  ["DIMACS", "c path\np edge 4 3\ne 1 2\ne 2 3\ne 3 4\n", "theta"],
  ["networkx", "(0, 0) (0, 1) {'weight': np.float64(2.5)}\n(0, 1) (1, 1) {'note': 'a, b'}\n", "maxcut"],
  ["SNAP", "# Nodes: 3 Edges: 2\n10 9007199254740993\n10 30\n", "theta"],
  ["KONECT", "% bip weighted\n% 3 2 2\n1 1 2 99\n1 2 3 99\n2 2 1 99\n", "maxcut"],
  ["CSV", ',person1,person2,calls\n0,"Doe, J",C#,2\n1,C#,New York,3\n', "maxcut"],
  ["Matrix Market", "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 1.5\n3 2 2\n", "maxcut"],
  ["a Matrix Market array", "%%MatrixMarket matrix array integer general\n2 2\n0\n1\n1\n0\n", "theta"],
  ["MPS with remarks", readFileSync("test/fixtures/writers/dollar-remarks.mps", "utf8")],
])("%s", ([, text, as]) =>
  expectSurvives(text, "damaged", 400, (contents) => {
    const problem = parseProblem("damaged", decodeText("damaged", Buffer.from(contents)), { as });
    if (problem.blocks.every((size) => Math.abs(size) < 20)) solve(problem, { maxIterations: 8 });
  }),
);

test("a config", () => {
  const space = new Workspace();
  const text = readFileSync("config.yaml", "utf8").replace(/#.*/g, "");
  return expectSurvives(text, "config.yaml", 300, (contents) =>
    readConfig(space.write("config.yaml", contents), () => {}),
  );
});

test("runs.csv", () => {
  const space = new Workspace();
  const text = readFileSync("test/fixtures/format-1/runs.csv", "utf8").split("\n").slice(0, 4).join("\n");
  return expectSurvives(text, "runs.csv", 200, (contents) => {
    space.write("runs.csv", contents);
    return readResults(space.folder);
  });
});

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { problemHash } from "../../experiments/study/hash.js";
import { parseProblem } from "../../formats/read-problem.js";
import { formatSolution, parseSolution } from "../../formats/sdpa/csdp-solution.js";
import { decodeText } from "../../formats/text/text.js";
import { formatSdpa, InputError, matricesOf, problemFromMatrices, readProblem, solve } from "../../index.js";
import { blockSizes, randomSetting } from "../support/algebra.js";
import { expectedRows, expectOutcome } from "../support/expected.js";

const BASE = readFileSync("test/fixtures/spellings/base.dat-s", "utf8");
const hashOf = (contents) => problemHash(parseProblem("f", decodeText("f", Buffer.from(contents))));
const problems = fc
  .tuple(blockSizes, fc.nat(), fc.constantFrom(1, 0.2))
  .map(([blocks, seed, density]) => problemFromMatrices(randomSetting(blocks, seed, { density }).data));

test.for(expectedRows("test/fixtures"))("$file is $expect", (row) => {
  if (row.expect === "refused") expect(() => readProblem(row.path)).toThrow(new RegExp(`^${row.path}, line \\d+: `));
  else expectOutcome(row, solve(readProblem(row.path)));
});

test("what is written is read back to the bit", () => {
  fc.assert(fc.property(problems, (problem) => hashOf(formatSdpa(problem, "a\n1 title")) === problemHash(problem)));
});

test("the dense format gives the same problem, with and without braces", () => {
  fc.assert(
    fc.property(problems, fc.boolean(), (problem, hasBraces) => {
      const { blocks, C, A, b } = matricesOf(problem);
      const lines = [C.neg(), ...A].flatMap((F) => {
        let end = 0;
        return blocks.flatMap((size) => {
          end += Math.abs(size);
          const block = F.subMatrix(end - Math.abs(size), end - 1, end - Math.abs(size), end - 1);
          return (size < 0 ? [block.diag()] : block.to2DArray()).map((row) => (hasBraces ? `{${row}}` : row.join(" ")));
        });
      });
      const text = [b.length, blocks.length, blocks.join(" "), b.join(" "), ...lines].join("\n");
      expect(hashOf(text)).toBe(problemHash(problem));
    }),
    { numRuns: 60 },
  );
});

test("encodings, line ends and compression are known by content", () => {
  const little = Buffer.from(`\ufeff${BASE}`, "utf16le");
  const forms = [
    little,
    Buffer.from(little).swap16(),
    little.subarray(2),
    gzipSync(little),
    BASE.replaceAll("\n", "\r"),
  ];
  expect(forms.map(hashOf)).toEqual(forms.map(() => hashOf(BASE)));
});

test("an entry with two values names both lines", () => {
  expect(() => parseProblem("f", `${BASE}0 1 2 1 7\n`)).toThrow(/^f, line 16: .* on line 6$/);
});

test("an integer section gets a warning", () => {
  const warnings = [];
  readProblem("test/fixtures/spellings/integer-section.dat-s", { onWarning: (text) => warnings.push(text) });
  expect(warnings).toEqual([expect.stringContaining("the relaxation is solved")]);
});

test.for([
  ["", "empty"],
  [Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 1]), "not a text file"],
  [gzipSync(BASE).subarray(0, 40), "damaged or cut short"],
  [BASE.replace("3.0", "NaN"), 'line 5: .*"NaN" is not a number'],
  [BASE.replace("3.0", "1e999"), "line 5: .*too large"],
  [BASE.replace("10.0 20.0", "10.0"), "c does not have the 2 entries"],
  ["2000000000\n1\n2\n", "too large"],
  ["1 2\n2 3\n3 4\n4 5\n5 1\n", "If this is a graph"],
])("bad file %# is refused", ([contents, cause]) => {
  expect(() => hashOf(contents)).toThrow(InputError);
  expect(() => hashOf(contents)).toThrow(new RegExp(cause));
});

test("a gzip that inflates past the limit is refused", () => {
  expect(() => decodeText("f", gzipSync(Buffer.alloc(3 << 20, " ")), 1 << 20)).toThrow("limit of 1 MiB");
});

test("a solution has CSDP's layout: x = −y, then S as matrix 1 and X as matrix 2", () => {
  const problem = parseProblem("f", BASE);
  const { solution, objective } = solve(problem);
  const text = formatSolution(problem, solution);
  const x = text.split("\n")[0].split(" ");
  expect(10 * x[0] + 20 * x[1]).toBeCloseTo(objective, 10);
  expect(text).toContain(`\n1 1 1 2 ${solution.S[0][1]}\n`);
  expect(text).toContain(`\n2 2 2 2 ${solution.X[1][1]}\n`);
  expect(parseSolution("f", text, problem)).toEqual(solution);
});

test("a solution may have any line ends and both triangles, but no entry with two values", () => {
  const read = (...lines) => parseSolution("f", lines.join(""), { blocks: [-1, 2], b: new Float64Array(2) });
  for (const end of ["\n", "\r\n", "\r\r\n", "\r"]) {
    const { X, y } = read(...["1 2", "", "2 2 1 2 3", "2 2 2 1 3", "1 2 1 2 4"].map((line) => line + end));
    expect([...y, ...X[1]]).toEqual([-1, -2, 0, 3, 3, 0]);
    for (const [entry, cause] of [
      ["2 2 1 2 0", "line 2 has already given this entry"],
      ["2 2 1 2 5", "line 2 has already given this entry"],
      ["2 2 2 1 5", "this entry is 5, and its mirror image on line 2 is 0"],
    ])
      expect(() => read("1 2", end, "2 2 1 2 0", end, entry, end)).toThrow(`f, line 3: ${cause}`);
  }
});

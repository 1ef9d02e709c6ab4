import { rmSync } from "node:fs";
import { expect, test } from "vitest";
import * as library from "../../api/library.js";
import { readConfig } from "../../experiments/config/read-config.js";
import { decodeProblem } from "../../formats/read-problem.js";
import { Workspace } from "../support/cli.js";

// The least eigenvalue of C, which is 1.
const CONFIG = `solvers: { strategy: short-step }
problems:
  - label: mine
    matrices:
      C: [[2, −1],
          [-1, sqrt(4)]]
      A:
        - [[1, 0], [0, 1]]
      b: [1]
      start:
        X: [[1/2, 0], [0, 1/2]]
        y: [-8]
        S: [[10, -1], [-1, 10]]
`;

function read(text) {
  const warnings = [];
  const loaded = readConfig(new Workspace().write("config.yaml", text), library, (message) => warnings.push(message));
  const { file } = loaded.study.sources[0];
  return { problem: decodeProblem(file.name, loaded.bytesOf(file)), warnings };
}

test("a typed problem runs from its start, and its folder needs no config", () => {
  const space = new Workspace({ "config.yaml": `${CONFIG}  - matrices: { C: [[2]], A: [[[1]]], b: [3] }\n` });
  for (const shard of [1, 2]) space.run(`s${shard}`, "--shard", `${shard}/2`);
  rmSync(space.path("config.yaml"));
  space.ok("merge", "s1", "s2", "--out", "out", "--no-report");
  const rows = space.rows("out/runs.csv");
  expect(rows).toMatchObject([
    { problem: "mine", n: "2", start: "feasible", initial_gap: "10", setup_iterations: "0", no_bound: "" },
    { problem: "problem 2", n: "1", start: "embedding" },
  ]);
  expect(rows.map(({ objective }) => Number(objective))).toEqual([expect.closeTo(1, 5), expect.closeTo(6, 5)]);
  expect(space.ok("verify", "out").stdout).toContain("Identical: 2 runs");
});

test("it keeps blocks, repeats and cones", () => {
  const diagonal = (...values) => values.map((value, i) => values.map((_, j) => (i === j ? value : 0)));
  const given = {
    ...{ blocks: [-2, 1], repeats: [1, 4], secondOrder: [true, false], b: [5] },
    ...{ C: diagonal(2, 0, 1), A: [diagonal(1, 0.1, 1)] },
    start: { X: diagonal(1, 0, 1), y: [0], S: diagonal(2, 0, 1) },
  };
  const { problem, warnings } = read(JSON.stringify({ problems: { matrices: given }, solvers: {} }));
  expect([problem, warnings]).toEqual([{ ...library.problemFromMatrices(given), fromFile: false }, []]);
});

test("a start that misses the equations is used, with a warning", () => {
  const { problem, warnings } = read(CONFIG.replace("b: [1]", "b: [3]"));
  expect([...problem.start.y]).toEqual([-8]);
  expect(warnings).toEqual([expect.stringMatching(/line 10: the start is not feasible.* 0.5 in A\(X\) = b and 0 in/)]);
});

test.for([
  ["[-1, sqrt(4)]", "[1, 2]", "line 5: C is not symmetric: see row 1, column 2"],
  ["[-1, sqrt(4)]", "[-1 2]", "line 6: C takes finite numbers, such as 2, 1/3 or sqrt(2), with commas between them"],
  ["sqrt(4)", "2,5", "line 6: C must be square, but has 2 rows, and 3 entries in row 2"],
  ["sqrt(4)", "n", "line 6: C takes finite numbers"],
  ["sqrt(4)", "1/0", "line 6: C takes finite numbers"],
  ["- [[1, 0], [0, 1]]", "- [[1]]", "line 8: matrix 1 of A must be 2 by 2"],
  ["- [[1, 0], [0, 1]]", "- [1, 0]", "line 8: matrix 1 of A must be a list of rows"],
  ["b: [1]", "b: [1, 2]", "line 9: b must be finite numbers, one for each constraint: 1 in all"],
  ["b: [1]", "b: [1 -2]", "line 9: b takes finite numbers"],
  ["b: [1]", "", "line 4: matrices needs C, A and b, and has no b"],
  ["b: [1]", "b: [1]\n      blocks: [1, 1]", "line 5: C is not zero outside its blocks"],
  ["b: [1]", "b: [1]\n      repeats: [1, 1]", "line 10: repeats must be integers"],
  ["b: [1]", "b: [1]\n      secondOrder: [true]", "line 10: secondOrder must say"],
  ["y: [-8]", "y: [1, 2]", "line 12: y must be finite numbers"],
  ["S: [[10", "Z: [[10", 'line 13: unknown key "Z"'],
  ["X: [[1/2", "X: [[0", "line 11: X must be positive definite"],
  ["S: [[10", "S: [[0.05", "line 13: S must be positive definite"],
  ["label: mine", "instances: 3", 'line 3: unknown key "instances"'],
  [/$/, "  - { C: [[2]], A: [[[1]]], b: [3] }", "line 14: C, A and b belong under the key matrices"],
  [/$/, "  - { label: mine, matrices: { C: [[2]], A: [[[1]]], b: [3] } }", "line 14: an earlier entry has another"],
])("%s as %s is refused", ([right, wrong, cause]) => {
  expect(() => read(CONFIG.replace(right, wrong))).toThrow(`config.yaml, ${cause}`);
});

// DATA=folder npm run test:system -- data. The folder holds expected.csv and the public files that it names.

import { resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { readProblem, solve } from "../../index.js";
import { Workspace } from "../support/cli.js";
import { expectedRows, expectOutcome } from "../support/expected.js";

if (!process.env.DATA) throw new Error("name the data folder: DATA=folder npm run test:system -- data");
const rows = [".", "verdicts", "cones", "large", "faults"].flatMap((folder) =>
  expectedRows(resolve(process.env.DATA, folder)),
);
const space = new Workspace();

test.for(rows)("$file $as is $expect", (row) => {
  const args = ["solve", row.path, "--json", ...(row.as ? ["--as", row.as] : [])];
  if (row.expect === "refused") expect(space.refused(...args)).toMatch(/, line \d+: /);
  else {
    const { status, stdout, stderr } = space.cli(...args);
    if (status === 2)
      expect([row.expect, stderr]).toEqual([expect.stringContaining("|refused"), expect.stringContaining(row.path)]);
    else expect(status, stderr).toBe(0);
    if (status === 0) expectOutcome(row, JSON.parse(stdout));
  }
});

test("hamming_10_2, whose factor fits in memory but takes minutes, is solved by cg alone", () => {
  const result = solve(readProblem(resolve(process.env.DATA, "large/hamming_10_2.mat.gz")), { timeLimit: 300 });
  expectOutcome({ expect: "optimal", objective: -102.4, tolerance: 1e-6 }, result);
  expect(result.safeguards).toContain(`began with cg for ${result.iterations} iterations`);
});

describe.for([
  [{ start: "embedding" }, "infp1 infd1 control1"],
  [{ direction: "scaled-gauss-newton", strategy: "small-update", start: "embedding" }, "truss1 theta1"],
  [{ strategy: "iphoc" }, "theta1 control1 truss1 mcp100"],
  [{ strategy: "q-method" }, "mcp100"],
  [{ kernels: "openblas" }, "arch0 gpp100 qap5 theta3 truss5"],
])("%o", ([options, names]) => {
  test.for(rows.filter(({ file }) => names.split(" ").some((name) => file === `sdplib/${name}.dat-s`)))(
    "$file",
    (row) => {
      const result = solve(readProblem(row.path), options);
      expectOutcome(row, result);
      expect(result.findings.violations).toBe(0);
    },
  );
});

// Wide runs on files, typed matrices and generators, from a config to the digits in its results.
import { rmSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Workspace } from "../support/cli.js";
import { div, errorOf, fixed, ONE, sqrt } from "../support/fixed-point.js";

const LATER = "0.1000000000000000000000000000001";
/** min x with 3x ≥ the number. */
const sdpa = (number) => `1\n1\n-1\n1\n0 1 1 1 ${number}\n1 1 1 1 3\n`;
/** min 0.7x + 0.1 with 0.3x − u = 0.2 and u ≥ 0.5, where x is free. */
const MPS =
  "NAME\nROWS\n N c\n E r\nCOLUMNS\n x c 0.7 r 0.3\n u r -1\nRHS\n b r 0.2 c -0.1\nBOUNDS\n FR b x\n LO b u 0.5\nENDATA\n";
const CONFIG = `
problems:
  - files: [third.dat-s, free.mps]
  - { label: typed, matrices: { C: [[1/3, sqrt(2)], [sqrt(2), 1/3]], A: [[[1, 0], [0, 1]]], b: [0.1] } }
  - { generator: lovasz-theta, graph: cycle, n: 5 }
solvers: [{ preset: practical, digits: 64, tolerance: 1e-53 }]
`;

const space = new Workspace({ "config.yaml": CONFIG, "third.dat-s": sdpa(0.1), "free.mps": MPS });

function expectOptima(number) {
  const optima = [
    fixed(number) / 3n,
    div(fixed("0.52"), fixed("0.3")),
    (ONE / 3n - sqrt(2n * ONE)) / 10n,
    sqrt(5n * ONE),
  ];
  const rows = space.rows("out/runs.csv");
  expect(rows.map(({ status }) => status)).toEqual(optima.map(() => "optimal"));
  for (const [at, row] of rows.entries()) expect(errorOf(fixed(row.precise_objective), optima[at])).toBeLessThan(1e-50);
}

test("workers see every digit, and a change in the 31st is a new result", () => {
  space.run("out", "--workers", "2");
  expectOptima("0.1");
  writeFileSync(space.path("third.dat-s"), sdpa(LATER));
  space.run("out");
  expectOptima(LATER);
});

test("and so does a result folder, from its stored inputs", () => {
  for (const name of ["third.dat-s", "free.mps", "config.yaml"]) rmSync(space.path(name));
  expect(space.cli("verify", "out").status).toBe(0);
});

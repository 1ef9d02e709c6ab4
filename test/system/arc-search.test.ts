import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Workspace } from "../support/cli.js";

const source = readFileSync("examples/arc-search.ts", "utf8");
const space = new Workspace({ "arc-search.ts": source, "config.yaml": readFileSync("examples/arc-search.yaml") });

test("the example gives the output that its opening says", () => {
  expect(space.ok("run", "--out", "out").stdout).toContain("No violation of a theorem was found in the 6 runs");
  const stated = [...source.matchAll(/^\/\/ +(\|.*)/gm)].map(([, row]) => row.replace(/ +/g, " "));
  expect(stated).toHaveLength(3);
  expect(space.read("out/tables/iterations.md").match(/^\| \w.*/gm)).toEqual(stated);
  const runs = space.rows("out/runs.csv");
  expect(runs.map(({ status }) => status)).toEqual(Array(6).fill("optimal"));
  for (const { run_id, iterations } of runs.filter(({ strategy }) => strategy === "arc-search")) {
    const claims = space.rows("out/claims.csv").filter((row) => row.run_id === run_id && /γ|sin a/.test(row.claim));
    expect(claims.map(({ checks }) => checks)).toEqual([iterations, iterations]);
  }
});

test.for([
  [
    "times: 2 }], share: 0",
    "times: 2 }], mu: at.mu, affine: 0, centring: 1e-3, share: 0",
    "the gap falls by 1 − (1 − σ) sin a",
  ],
  [">= Math.sqrt(gamma)", ">= gamma", "λ_min(XS) ≥ γμ"],
])("its claims catch a fault in %s", ([right, wrong, name]) => {
  space.write("arc-search.ts", source.replace(right, wrong));
  space.write("small.yaml", {
    plugins: "./arc-search.ts",
    problems: { generator: "parabola", n: 100 },
    solvers: { strategy: "arc-search" },
  });
  expect(space.cli("run", "small.yaml", "--out", "faulty", "--fresh", "--no-report").status).toBe(1);
  expect(space.rows("faulty/claims.csv").flatMap(({ claim, violations }) => (violations === "0" ? [] : claim))).toEqual(
    [name],
  );
});

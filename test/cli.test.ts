import { expect, test } from "vitest";
import { Workspace } from "./support/cli.js";

const space = new Workspace({ "cycle.txt": "1 2\n2 3\n3 4\n4 5\n5 1\n" });
const CYCLE = ["solve", "cycle.txt", "--as", "theta"];

test("solve prints a log and the result", () => {
  expect(space.ok(...CYCLE).stdout).toMatch(/iter +objective[\s\S]*status +optimal\nobjective +2\.23606/);
});

test("solve --json prints one object, with the method that ran", () => {
  const flags = ["--json", "--direction", "prt", "--strategy", "large-update", "--set", "rho=2", "--solution", "x.sol"];
  expect(JSON.parse(space.ok(...CYCLE, ...flags).stdout)).toMatchObject({
    status: "optimal",
    objective: expect.closeTo(Math.sqrt(5), 6),
    iterations: expect.any(Number),
    dimacs: Array(6).fill(expect.closeTo(0, 6)),
    seconds: expect.any(Number),
    method: { direction: "prt", rho: 2, start: "embedding" },
    findings: { theorem: "PRT Theorem 3.13", violations: 0 },
  });
  expect(space.read("x.sol").split("\n")[0].split(" ")).toHaveLength(6);
});

test("generate writes a file whose optimum solve finds", () => {
  space.ok("generate", "maxcut", "--set", "n=10", "--set", "graph=petersen", "--seed", "3", "--out", "p/p.dat-s");
  expect(space.read("p/p.dat-s")).toContain("the optimum of this file is 12.5");
  expect(JSON.parse(space.ok("solve", "p/p.dat-s", "--json").stdout).objective).toBeCloseTo(12.5, 5);
});

test("list shows names, parameters, studies and what is unsupported", () => {
  expect(space.ok("list").stdout).toMatch(
    /tseng[\s\S]*power=0.25[\s\S]*rho-theta[\s\S]*Unsupported\n +strategy short-step/,
  );
});

test("init writes a config that plans, and overwrites nothing", () => {
  space.ok("init");
  expect(space.ok("run", "--dry-run").stdout).toMatch(/starter: \d+ runs/);
  expect(space.has("results")).toBe(false);
  expect(space.refused("init")).toContain("this file exists");
});

test("a missing OpenBLAS is a clear refusal", () => {
  const bare = new Workspace();
  bare.env = { ...process.env, CENTRALPATH_OPENBLAS: bare.path("none.so") };
  expect(bare.refused(...CYCLE.with(1, space.path("cycle.txt")), "--kernels", "openblas")).toMatch(/not found|koffi/);
});

test.for([
  [["solve", "none.dat-s"], "none.dat-s: no such file"],
  [[...CYCLE, "--direction", "hmk"], 'did you mean "hkm"'],
  [[...CYCLE, "--direction", "ptr"], 'did you mean "prt"'],
  [[...CYCLE, "--set", "tolerence=1e-3"], 'did you mean "tolerance"'],
  [[...CYCLE, "--solution", "cycle.txt"], "would overwrite the problem"],
  [["run", "--shard", "4/3"], "i from 1 to k"],
  [["run", "complexty"], "nor a shipped study: aho-1994, complexity"],
  [["report", "."], "not a finished result folder"],
  [["slove"], "Did you mean solve"],
])("%j is refused", ([args, cause]) => expect(space.refused(...args)).toContain(cause));

// Needs OpenBLAS with 32-bit and with 64-bit integers, csdp and sdpa.
import { chmodSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { EXTERNALS } from "../../experiments/external/programs.js";
import { parseSolution } from "../../formats/sdpa/csdp-solution.js";
import { formatSdpa, generate, readProblem } from "../../index.js";
import { errorsOf } from "../../solver/check/errors.js";
import { Workspace } from "../support/cli.js";
import { routineSuite } from "../support/routine-suite.js";
import { STUDY, STUDY_FILES } from "../support/samples.js";

describe("openblas", () => {
  routineSuite("openblas");

  test("a build with 64-bit integers takes the steps of the wasm back end", () => {
    const space = new Workspace({ "p.dat-s": formatSdpa(generate("random-sdp", { n: 52, m: 30 })) });
    space.env = { ...process.env, CENTRALPATH_OPENBLAS: "libopenblas64.so.0" };
    for (const direction of ["nt", "aho", "gauss-newton"]) {
      const [ours, theirs] = ["wasm", "openblas"].map((kernels) =>
        JSON.parse(space.ok("solve", "p.dat-s", "--json", "--direction", direction, "--kernels", kernels).stdout),
      );
      expect(theirs).toMatchObject({ status: "optimal", iterations: ours.iterations });
      expect(theirs.objective).toBeCloseTo(ours.objective, 5);
    }
  });

  test("a library that is no BLAS is refused", () => {
    const space = new Workspace({ "p.dat-s": formatSdpa(generate("maxcut")) });
    space.env = { ...process.env, CENTRALPATH_OPENBLAS: "libm.so.6" };
    expect(space.refused("solve", "p.dat-s", "--kernels", "openblas")).toContain("lacks dpotrf_");
  });

  test("every direction solves, and the manifest says that the bytes may differ", () => {
    const config = {
      kernels: "openblas",
      problems: { generator: "random-sdp", n: 52, m: 30 },
      solvers: { direction: "all" },
    };
    const space = new Workspace({ "config.yaml": config });
    space.run("out");
    expect(space.rows("out/runs.csv").map(({ status }) => status)).toEqual(Array(12).fill("optimal"));
    expect(JSON.parse(space.read("out/manifest.json")).reproducible).toBe(false);
  });
});

describe("csdp and sdpa", () => {
  const config = {
    problems: STUDY.problems,
    tolerance: 1e-6,
    solvers: [{ strategy: "mehrotra" }, { external: ["csdp", "sdpa"] }],
  };

  test("reach our optimum on every family and on a file", () => {
    const space = new Workspace({ ...STUDY_FILES, "config.yaml": config });
    space.run("out");
    const rows = space.rows("out/runs.csv");
    expect(rows).toHaveLength(21);
    for (const [at, { status, objective, iterations, solver }] of rows.entries()) {
      expect([solver, status, iterations > 3]).toEqual([solver, "optimal", true]);
      expect(Math.abs(objective - rows[at - (at % 3)].objective)).toBeLessThan(1e-5 * (1 + Math.abs(objective)));
    }
  });

  test("reach an absolute gap, and go no further than a step beyond it", () => {
    const problems = [{ generator: "maxcut", n: [64, 128] }, { files: "cut.dat-s" }];
    const space = new Workspace({
      "config.yaml": { epsilon: 1e-6, problems, solvers: { external: ["csdp", "sdpa"] } },
      "cut.dat-s": formatSdpa(generate("maxcut", { n: 100 })),
    });
    space.run("out");
    const rows = space.rows("out/runs.csv");
    expect(rows.map(({ status, gap }) => [status, gap > 1e-8 && gap <= 1e-6])).toEqual(
      Array(6).fill(["optimal", true]),
    );
  });

  test("csdp reaches a gap far below its default", () => {
    const solvers = [{ epsilon: 1e-8 }, { tolerance: 1e-11 }].map((goal) => ({ external: "csdp", ...goal }));
    const space = new Workspace({
      "config.yaml": { instances: 3, problems: { generator: "maxcut", n: [20, 30] }, solvers },
    });
    space.run("out");
    expect(space.rows("out/runs.csv").map(({ status }) => status)).toEqual(Array(12).fill("optimal"));
  });

  test("csdp gets all its parameters in its own order, with its own defaults", () => {
    const space = new Workspace({ "p.dat-s": formatSdpa(generate("random-sdp", { n: 9 })) });
    const solved = () => [space.exec("csdp", "p.dat-s", "solution").stdout, space.read("solution")];
    const request = { problem: generate("maxcut"), goal: { value: 1e-8 }, options: { perturbobj: 1 } };
    const [byDefault, name, text] = [solved(), "param.csdp", EXTERNALS.csdp.call(request).files["param.csdp"]];
    space.write(name, text);
    expect(solved()).toEqual(byDefault);
    space.write(name, text.replace("printlevel=1", "printlevel=3"));
    const known = space.exec("csdp", "p.dat-s").stdout.match(/(?<=^(params->)?)\w+(?= is )/gm);
    expect(text.match(/^\w+/gm)).toEqual(known.slice(0, 16));
  });

  test("csdp's entries near 1e-310 are no certificate", () => {
    const space = new Workspace({
      "config.yaml": { problems: { files: "p.dat-s" }, solvers: { external: "csdp" } },
      "p.dat-s": "1\n3\n1 0 -1\n1\n0 1 1 1 3\n1 1 1 1 1\n1 3 1 1 1\n",
    });
    space.run("out");
    expect(space.rows("out/runs.csv")[0].status).not.toMatch(/infeasible/);
  });

  test("are judged by their solutions, and not by their exit codes", () => {
    const space = new Workspace({
      "config.yaml": { ...config, problems: { generator: "maxcut", n: 2 } },
      csdp: '#!/bin/sh\necho "Success: SDP solved"; echo "0 0" > "$2"\n',
      sdpa: "#!/bin/sh\necho cannot parse\n",
    });
    for (const name of ["csdp", "sdpa"]) chmodSync(space.path(name), 0o755);
    space.env = { PATH: space.folder };
    space.run("out");
    expect(space.rows("out/runs.csv").map(({ status }) => status)).toEqual(["optimal", "stalled", "error"]);
  });

  test("csdp prints the DIMACS errors that our checker finds, and starts from our solution file", () => {
    const space = new Workspace();
    const path = space.write("p.dat-s", formatSdpa(generate("random-sdp", { n: 9, blocks: 2, diagonal: 3 })));
    space.write("param.csdp", "axtol=1e-2\natytol=1e-2\nobjtol=1e-2\nperturbobj=0\n");
    const printed = /DIMACS error measures: (.*)/
      .exec(space.exec("csdp", path, "theirs").stdout)[1]
      .trim()
      .split(" ");
    const problem = readProblem(path);
    const { dimacs } = errorsOf(problem, parseSolution("theirs", readFileSync(space.path("theirs"), "utf8"), problem));
    for (const k of [4, 5]) expect(dimacs[k] / printed[k]).toBeCloseTo(1, 1);
    space.ok("solve", path, "--solution", "ours");
    expect(space.exec("csdp", path, "again", "ours").stdout).not.toMatch(/Iter: +2/);
  });
});

test("the manual's Python reads our solution and CSDP's", () => {
  const solvers = [{ preset: "practical" }, { external: "csdp" }];
  const problems = { generator: "lovasz-theta", graph: "cycle", n: 5 };
  const space = new Workspace({ "config.yaml": { solutions: true, problems, solvers } });
  space.run("results/example");
  const [, script] = /## Solutions[\s\S]*?```python\n([\s\S]*?)```/.exec(
    readFileSync("docs/reference/results.md", "utf8"),
  );
  const lines = space.exec("python3", "-c", script).stdout.trim().split("\n");
  // ϑ(C₅) = √5, and by symmetry X has 1/5 on its diagonal.
  const expected = [Math.sqrt(5), 0.2, -Math.sqrt(5)].map((value) => expect.closeTo(value, 4));
  expect(lines.map((line) => line.split(" ").slice(-3).map(Number))).toEqual([expected, expected]);
});

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Workspace } from "../support/cli.js";

const PROBLEMS = { generator: "random-sdp", n: 5 };
const withPlugin = (source, config) =>
  new Workspace({ "mine.ts": source, "config.yaml": { plugins: "./mine.ts", problems: PROBLEMS, ...config } });

test("a direction lands in the same files, and a change to it reruns only its own runs", () => {
  const source = readFileSync("examples/kernel-function.ts", "utf8");
  const space = withPlugin(source, {
    solvers: { direction: ["nt", "exponential-kernel"], q: 2, strategy: "large-update" },
  });
  space.run("out");
  const [nt, mine] = space.rows("out/runs.csv");
  expect(mine).toMatchObject({ solver: "exponential-kernel large-update q=2", status: "optimal", theorem: "" });
  expect(Number(mine.objective)).toBeCloseTo(Number(nt.objective), 5);
  space.write("mine.ts", source.replace("(t * t)", "(t * t * t)"));
  expect(space.ok("verify", "out").stdout).toContain("Identical: 2 runs");
  expect(space.run("out").stderr).toContain("1 done, 1 to do");
});

test("the example's strategy and generator run in workers, and a problem without a point starts as a file does", () => {
  const source = readFileSync("examples/halving.ts", "utf8");
  const space = withPlugin(source, {
    problems: { generator: "least-eigenvalue" },
    solvers: { strategy: ["halving", "short-step"] },
  });
  space.run("out");
  expect(space.rows("out/runs.csv").map(({ status, start }) => `${status} ${start}`)).toEqual([
    "optimal infeasible",
    "optimal embedding",
  ]);
});

test("a crash, a hang and a lack of memory are rows, and the study goes on", () => {
  const source = `import { defineDirection } from "centralpath";
    const faults = {
      throws() { throw new Error("my mistake"); },
      exits: () => process.exit(3),
      hangs() { for (;;); },
      swells: ({ at }) => { at.X.constructor.zeros({ length: 2 ** 30 }); },
    };
    export default Object.entries(faults).map(([name, linearise]) => defineDirection({ name, summary: "", linearise }));`;
  const space = withPlugin(source, {
    timeLimit: 1,
    solvers: { direction: ["throws", "exits", "hangs", "swells", "nt"] },
  });
  space.run("out", "--workers", "1");
  expect(space.rows("out/runs.csv").map(({ status, message, m }) => [status, message, m])).toEqual([
    ["error", "my mistake", "5"],
    ["error", expect.stringContaining("the worker crashed"), "5"],
    ["time-limit", "the time limit was reached", "5"],
    ["error", expect.stringContaining("out of memory"), "5"],
    ["optimal", "", "5"],
  ]);
});

test.for([
  ["export const a = 1;\nconst b = ;", "mine.ts, line 2: Unexpected"],
  ["export const a = 1;", "exports nothing made by defineDirection"],
  ['throw new Error("no licence");', "fails as it loads: no licence"],
  [
    'import { defineDirection as d } from "centralpath"; export default d({ name: "NT" });',
    'already a direction named "NT"',
  ],
])("bad plug-in %# is refused", ([source, cause]) => {
  expect(withPlugin(source, { solvers: {} }).refused("run")).toContain(cause);
});

test.for(["whyInvalid", "objection"])("a generator's %s refuses values before any run", (hook) => {
  const source = `import { defineGenerator, generate } from "centralpath";
    export default defineGenerator({
      name: "even",
      summary: "",
      parameters: { n: { about: "order", default: 2 } },
      ${hook}: ({ n }) => (n % 2 === 0 ? undefined : "n must be even"),
      generate: ({ n }) => generate("maxcut", { n }),
    });`;
  const space = withPlugin(source, { problems: { generator: "even", n: [4, 5] }, solvers: {} });
  expect(space.refused("run")).toContain("even with n=5: n must be even");
});

const DOUBLED = `import { defineGenerator, generate } from "centralpath";
  export default defineGenerator({
    name: "doubled",
    summary: "a cycle of twice the size",
    parameters: { n: { about: "half the order", default: 2 } },
    generate: ({ n }) => generate("maxcut", { n: 2 * n, graph: "cycle" }),
  });`;

test("a plug-in's problem has its real order in runs.csv, and a table can ask for that", () => {
  const space = new Workspace({
    "mine.ts": DOUBLED,
    "config.yaml": {
      plugins: "mine.ts",
      problems: { generator: "doubled", n: [2, 3] },
      solvers: {},
      tables: { name: "six", where: { n: 6 }, rows: "n" },
    },
  });
  space.run("out");
  const rows = space.rows("out/runs.csv").map(({ n, status }) => `${n} ${status}`);
  expect(rows).toEqual(["4 optimal", "6 optimal"]);
  expect(space.ok("verify", "out").stdout).toContain("Identical");
});

test("generate and list take a plug-in", () => {
  const space = new Workspace({ "mine.ts": DOUBLED });
  expect(space.ok("list", "--plugin", "mine.ts").stdout).toMatch(/doubled +a cycle of twice the size\n +n=2 +half/);
  space.ok("generate", "doubled", "--plugin", "mine.ts", "--set", "n=3", "--out", "cycle.dat-s");
  expect(JSON.parse(space.ok("solve", "cycle.dat-s", "--json").stdout).objective).toBeCloseTo(6, 5);
  expect(space.refused("generate", "doubled")).toContain('unknown generator "doubled"');
  expect(space.refused("list", "--plugin", "absent.ts")).toContain("absent.ts");
});

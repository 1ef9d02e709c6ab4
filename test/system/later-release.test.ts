// Builds a release of the future, with one more option of each kind, other defaults and one more direction.
import { cpSync, readFileSync, symlinkSync } from "node:fs";
import { resolve } from "node:path";
import { build } from "esbuild";
import { beforeAll, expect, test } from "vitest";
import { ADDED_OPTIONS, FORMAT_1 } from "../../experiments/study/released.js";
import { GENERATORS } from "../../generators/registry.js";
import { BUILT_IN } from "../../solver/method/method.js";
import { SAFEGUARDS } from "../../solver/method/safeguards.js";
import { Workspace } from "../support/cli.js";

const OPTION = 'unused: { about: "", default: 3 },';
const CHANGES = {
  "safeguards.ts": ["SAFEGUARDS = {", `SAFEGUARDS = { ${OPTION}`],
  "boundary-steps.ts": ["default: 0.95", "default: 0.5"],
  "updates.ts": ['{ theta: 0.5, tau: "sqrt(n)" }', "{ theta: 0.9, tau: 2 }"],
  "lp-diagonal.ts": ["parameters: {", `parameters: { ${OPTION}`],
  "directions/registry.ts": ["[] = [", '[] = [{ ...nt, name: "exponential-kernel" },'],
  "version.generated.ts": ['CODE_VERSION: string = "', 'CODE_VERSION: string = "later'],
};

const space = new Workspace({
  "later/package.json": readFileSync("package.json"),
  "mine.ts": readFileSync("examples/kernel-function.ts"),
  "config.yaml": {
    plugins: "./mine.ts",
    problems: { generator: "lp-diagonal", n: 4 },
    solvers: [{ direction: "all" }, { direction: "prt", strategy: "large-update" }],
  },
});
const later = (...args) => space.exec(process.execPath, "later/dist/cli.js", ...args);

beforeAll(async () => {
  const changed = new Set();
  const onLoad = ({ path }) => {
    const [name, [from, to] = []] = Object.entries(CHANGES).find(([end]) => path.endsWith(`/${end}`)) ?? [];
    const source = readFileSync(path, "utf8");
    if (name && source.includes(from)) changed.add(name);
    return { contents: name ? source.replace(from, to) : source, loader: "ts" };
  };
  await build({
    entryPoints: { cli: "cli/main.ts", worker: "api/worker.ts" },
    outdir: space.path("later/dist"),
    ...{ bundle: true, splitting: true, format: "esm", platform: "node", packages: "external" },
    plugins: [{ name: "later", setup: (builder) => builder.onLoad({ filter: /\.ts$/ }, onLoad) }],
  });
  expect([...changed].sort()).toEqual(Object.keys(CHANGES).sort());
  symlinkSync(resolve("node_modules"), space.path("later/node_modules"), "junction");
  cpSync("experiments/studies", space.path("later/experiments/studies"), { recursive: true });
});

test("it verifies the format-1 fixture exactly as this release does", () => {
  const fixture = resolve("test/fixtures/format-1");
  expect(later("verify", fixture)).toMatchObject({ status: 0, stdout: space.ok("verify", fixture).stdout });
});

test("it reruns a folder of today to the same bytes, with its defaults, its `all` and its plug-in", () => {
  space.run("today");
  expect(later("run", "today", "--out", "again", "--no-report").status).toBe(0);
  space.expectSameResults("again", "today");
  expect(later("verify", "today").stdout).toMatch(/^Identical: 14 runs.*\n.*same bytes come from centralpath/);
});

test("from the config it takes its own defaults, and only those change a run's id", () => {
  const solvers = [{ fraction: 0.95 }, {}].map((own, at) => ({ direction: "nt", label: `s${at}`, ...own }));
  space.write("two.yaml", { problems: { generator: "lp-diagonal", n: 4 }, solvers });
  expect(later("run", "two.yaml", "--out", "two", "--no-report").status).toBe(0);
  const [same, other] = space.rows("two/runs.csv");
  const today = space.rows("today/runs.csv").map(({ run_id }) => run_id);
  expect([today.includes(same.run_id), today.includes(other.run_id)]).toEqual([true, false]);
  expect(other.settings).toMatch(/fraction=0.5 .*unused=3/);
});

test("every option has its entry in released.ts, and no generator's default has changed", () => {
  const parts = [...BUILT_IN.directions, ...BUILT_IN.strategies, ...GENERATORS];
  for (const [name, parameters] of [
    ["safeguards", SAFEGUARDS],
    ...parts.map((part) => [`${part.kind} ${part.name}`, part.parameters]),
  ]) {
    const entries = { ...FORMAT_1[name], ...ADDED_OPTIONS[name] };
    expect(Object.keys(entries).sort(), name).toEqual(Object.keys(parameters).sort());
    if (name.startsWith("generator"))
      for (const [key, parameter] of Object.entries(parameters)) expect(parameter.default ?? null).toBe(entries[key]);
  }
});

import { existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { transformSync } from "esbuild";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import * as library from "../api/library.js";
import { CLAIM_COLUMNS, ITERATION_COLUMNS, RUN_COLUMNS, TIMING_COLUMNS } from "../experiments/folder/columns.js";
import { shippedStudies } from "../experiments/installation/installation.js";
import { prepareStudy } from "../experiments/prepare-study.js";
import { referenceFiles } from "../scripts/reference.js";
import { BUILT_IN } from "../solver/method/method.js";
import { Workspace } from "./support/cli.js";

const read = (path) => readFileSync(path, "utf8");
const pages = ["README.md", ...globSync("docs/*.md").sort()];
const examplesIn = (language) =>
  pages.flatMap((page) =>
    [...read(page).matchAll(new RegExp(`\`\`\`${language}\n([^\`]*)`, "g"))].map(([, text]) => [page, text]),
  );

const space = new Workspace({
  "data/base.dat-s": read("test/fixtures/spellings/base.dat-s"),
  "my-graph.txt": "1 2\n2 3\n3 1\n3 4\n",
  "kernel-function.ts": read("examples/kernel-function.ts"),
});
mkdirSync(space.path("node_modules"));
symlinkSync(resolve("."), space.path("node_modules/centralpath"), "junction");

test.for(examplesIn("yaml"))("config %# runs, in %s", ([, text]) => {
  space.write("config.yaml", text);
  const { study, runs } = prepareStudy(space.path("config.yaml"), library, { out: space.path("out") });
  space.run("out", "--fresh", ...(study.hunts ? [] : ["--shard", `1/${Math.ceil(runs.length / 4)}`]));
  expect([...new Set(space.rows("out/runs.csv").map(({ status }) => status))]).toEqual(["optimal"]);
});

test.for(examplesIn("ts"))("program %# prints what its comments say, in %s", ([, text]) => {
  const printed = [...text.matchAll(/^console\.log.* \/\/ (.*\n)/gm)].map(([, line]) => line).join("");
  space.write("example.mjs", transformSync(text, { loader: "ts" }).code);
  expect(space.exec(process.execPath, "example.mjs")).toEqual({ status: 0, stdout: printed, stderr: "" });
});

test.for([...shippedStudies().keys()])("the shipped study %s plans", (name) => {
  expect(prepareStudy(name, library, { out: space.path("none") }).runs.length).toBeGreaterThan(100);
});

test("the schema and the parameter tables are current (npm run reference)", () => {
  for (const [path, text] of referenceFiles()) expect(read(path), path).toBe(text);
  for (const example of globSync("examples/*.ts")) expect(read("docs/extending.md")).toContain(read(example));
});

test("every column, direction and strategy is described", () => {
  for (const column of [...RUN_COLUMNS, ...ITERATION_COLUMNS, ...CLAIM_COLUMNS, ...TIMING_COLUMNS])
    expect(read("docs/results.md")).toContain(`\`${column}\``);
  for (const { name } of BUILT_IN.directions) expect(read("docs/methods.md")).toContain(`\n| \`${name}\` |`);
  for (const { name } of BUILT_IN.strategies) expect(read("docs/methods.md")).toMatch(new RegExp(`### .*${name}`));
});

test.for(pages)("the links in %s lead somewhere", (page) => {
  const targets = [...read(page).matchAll(/\]\((?!https:)([^)#]+)/g)].map(([, target]) => join(dirname(page), target));
  expect(targets.filter((target) => !existsSync(target))).toEqual([]);
});

test("the files that the architecture names exist", () => {
  const paths = [...read("docs/architecture.md").matchAll(/`(\w+\/[\w/-]+\.ts)`/g)].map(([, path]) => path);
  expect(paths.length).toBeGreaterThan(10);
  expect(paths.filter((path) => !existsSync(path))).toEqual([]);
});

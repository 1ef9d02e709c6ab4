import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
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
const pages = ["README.md", ...globSync("docs/**/*.md").sort()];

test.for([...shippedStudies().keys()])("the shipped study %s plans", (name) => {
  const { runs } = prepareStudy(name, library, { out: new Workspace().path("none") });
  if (name === "cube") expect(runs).toHaveLength(20);
  else expect(runs.length).toBeGreaterThan(80);
});

test("the schema and the parameter tables are current (npm run reference)", () => {
  for (const [path, text] of referenceFiles()) expect(read(path), path).toBe(text);
});

test.for(globSync("examples/*.ts"))("the manual links to %s, or else shows it as it is", (example) => {
  const page = read("docs/reference/plugins.md") + read("docs/reference/hunt.md");
  if (!page.includes(`](../../${example})`)) expect(page).toContain(read(example));
});

test("every column, direction and strategy is described", () => {
  for (const column of [...RUN_COLUMNS, ...ITERATION_COLUMNS, ...CLAIM_COLUMNS, ...TIMING_COLUMNS])
    expect(read("docs/reference/results.md")).toContain(`\`${column}\``);
  for (const { name } of BUILT_IN.directions) expect(read("docs/reference/methods.md")).toContain(`\n| \`${name}\` |`);
  for (const { name } of BUILT_IN.strategies)
    expect(read("docs/reference/methods.md")).toMatch(new RegExp(`### .*${name}`));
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

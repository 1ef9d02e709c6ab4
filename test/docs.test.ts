import { existsSync, readFileSync } from "node:fs";
import { posix } from "node:path";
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
const pages = globSync(["README.md", "CONTRIBUTING.md", "docs/**/*.md"]).sort();
const proseOf = (page) => read(page).replace(/^ *```[\s\S]*?^ *```/gm, "");

/** The anchors that GitHub gives the headings of a page. A heading that comes again gets -1, -2 and so on. */
function anchorsIn(prose) {
  const slugs = [...prose.matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .replace(/\]\([^)]*\)/g, "")
      .trim()
      .toLowerCase()
      .replace(/[^\p{Alphabetic}\p{M}\p{Nd}_ -]/gu, "")
      .replaceAll(" ", "-"),
  );
  return slugs.map((slug, k) => {
    const earlier = slugs.slice(0, k).filter((other) => other === slug).length;
    return earlier > 0 ? `${slug}-${earlier}` : slug;
  });
}

/** Where the links and images of a page lead within the repository, as paths from its root. */
const linksIn = (page) =>
  [...proseOf(page).matchAll(/\]\((?!https?:)([^)]+)\)/g)].map(([, link]) =>
    link.startsWith("#") ? page + link : posix.join(posix.dirname(page), link),
  );

function isBroken(link) {
  const [path, anchor] = link.split("#");
  return !existsSync(path) || (anchor !== undefined && !anchorsIn(proseOf(path)).includes(anchor));
}

test.for([...shippedStudies().keys()])("the shipped study %s plans", (name) => {
  const { runs } = prepareStudy(name, library, { out: new Workspace().path("none") });
  if (name === "cube") expect(runs).toHaveLength(20);
  else expect(runs.length).toBeGreaterThan(80);
});

test("the schema and the parameter tables are current (npm run reference)", () => {
  for (const [path, text] of referenceFiles()) expect(read(path), path).toBe(text);
});

test.for(globSync("examples/*.ts"))("the manual links to %s, or else shows it as it is", (example) => {
  if (!pages.flatMap(linksIn).includes(example)) expect(pages.map(read).join("")).toContain(read(example));
});

test("every column, direction and strategy is described", () => {
  for (const column of [...RUN_COLUMNS, ...ITERATION_COLUMNS, ...CLAIM_COLUMNS, ...TIMING_COLUMNS])
    expect(read("docs/reference/results.md")).toContain(`\`${column}\``);
  for (const { name } of BUILT_IN.directions) expect(read("docs/reference/methods.md")).toContain(`\n| \`${name}\` |`);
  for (const { name } of BUILT_IN.strategies)
    expect(read("docs/reference/methods.md")).toMatch(new RegExp(`### .*${name}`));
});

test("anchors are spelt as GitHub spells them", () => {
  const prose = "# runs.csv\n## The problem's `data`\n## Growth in μ, n²\n## [A](b.md) and no_bound\n## runs.csv\n";
  expect(anchorsIn(prose)).toEqual(["runscsv", "the-problems-data", "growth-in-μ-n", "a-and-no_bound", "runscsv-1"]);
  expect(["README.md#centralpath", "README.md#none", "none.md"].map(isBroken)).toEqual([false, true, true]);
});

test.for(pages)("the links in %s lead to a file and a heading", (page) => {
  expect(linksIn(page).filter(isBroken)).toEqual([]);
});

test("the pages that the source and the shipped configs name exist", () => {
  const files = globSync("**/*.{ts,js,mjs,cjs,py,yaml,json,cff}", {
    ignore: ["**/node_modules/**", "dist", "results", "test"],
  });
  const named = files.flatMap((file) =>
    [...read(file).matchAll(/\bdocs\/[\w/-]+\.md(#[\w-]+)?/g)].map(([link]) => ({ file, link })),
  );
  expect(named.length).toBeGreaterThan(0);
  expect(named.filter(({ link }) => isBroken(link))).toEqual([]);
});

test("the files that the architecture names exist", () => {
  const paths = [...read("docs/architecture.md").matchAll(/`(\w+\/[\w/-]+\.ts)`/g)].map(([, path]) => path);
  expect(paths.length).toBeGreaterThan(10);
  expect(paths.filter((path) => !existsSync(path))).toEqual([]);
});

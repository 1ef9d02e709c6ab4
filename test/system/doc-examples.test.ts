import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { resolve } from "node:path";
import { transformSync } from "esbuild";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import * as library from "../../api/library.js";
import { prepareStudy } from "../../experiments/prepare-study.js";
import { Workspace } from "../support/cli.js";
import { followPage } from "../support/follow-page.js";

const read = (path) => readFileSync(path, "utf8");
// The library's page is generated, and holds signatures and fragments.
const pages = ["README.md", ...globSync(["docs/**/*.md", "!docs/reference/library.md"]).sort()];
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

// The page on solvers shows examples/solver.yaml, which command.test.ts runs. The page on publishing needs pdflatex.
const guide = pages.filter((page) => page.startsWith("docs/guide/") && page !== "docs/guide/solvers.md");

test.for(guide)("the commands of %s print what it shows", (page) => {
  expect(followPage(page).outputs).toBeGreaterThan(0);
});

// Installs the package outside the checkout, without its optional dependencies. Needs the npm registry and git.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { COMMIT } from "../../experiments/installation/version.generated.js";
import { Workspace } from "../support/cli.js";

const PROGRAM = `import { defineGenerator, defineStrategy, generate, moveAlong, runExperiment, type SolveResult, solve } from "centralpath";
import mine from "./kernel-function.js";

const result: SolveResult = solve(generate("lovasz-theta", { graph: "petersen" }), { direction: mine, strategy: "large-update" });
const { runs } = await runExperiment({ problems: { generator: "maxcut" }, solvers: {} }, { report: false });
// The deprecated name of whyInvalid keeps its types.
defineGenerator({ name: "old", summary: "", parameters: { n: { about: "", default: 2 } }, objection: ({ n }) => n.toFixed(), generate: () => generate("maxcut") });
// A vector reads as an array, and an array serves as a vector.
defineStrategy({ name: "by-hand", summary: "", begin: () => ({ step: (at) => moveAlong(at, { dX: at.X, dy: at.y.map((entry) => -entry), dS: at.S }, 0, 0) }) });
// @ts-expect-error A status is one of a few words.
if (result.status !== "solved") console.log(result.objective?.toFixed(4), runs);
`;

const SOURCES = {
  "npm pack": (succeed) => `./${succeed("npm", "pack", resolve("."), "--silent").trim().split("\n").at(-1)}`,
  "a git URL"() {
    const { folder } = new Workspace();
    const git = (...args) => execFileSync("git", ["--git-dir", folder, ...args]);
    git("init", "--quiet", "--bare");
    git("--work-tree=.", "add", "--all");
    git(
      "--work-tree=.",
      "-c",
      "user.name=test",
      "-c",
      "user.email=test@example.invalid",
      "commit",
      "--message=snapshot",
    );
    return `git+${pathToFileURL(folder)}`;
  },
};

test.for(Object.keys(SOURCES))("installed from %s", (source) => {
  const examples = ["kernel-function.ts", "kernel-function.yaml"].map((name) => [
    name,
    readFileSync(`examples/${name}`),
  ]);
  const space = new Workspace({
    ...Object.fromEntries(examples),
    "package.json": { type: "module" },
    "main.ts": PROGRAM,
  });
  space.env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/.test(name)),
  );
  const succeed = (...command) => {
    const { status, stdout, stderr } = space.exec(...command);
    expect(status, `${command.join(" ")}\n${stdout}${stderr}`).toBe(0);
    return stdout;
  };
  succeed("npm", "install", "--omit=optional", "--prefer-offline", "--no-audit", SOURCES[source](succeed));
  expect(space.has("node_modules/koffi")).toBe(false);
  expect(space.list("node_modules/centralpath/dist").filter((name) => name.endsWith(".cache"))).toEqual([]);

  const centralpath = (...args) => succeed("npx", "--no", "centralpath", ...args);
  centralpath("init");
  expect(space.has(/\$schema=(.*)/.exec(space.read("config.yaml"))[1])).toBe(true);
  expect(centralpath("run")).toContain("No violation");
  const { commit } = JSON.parse(space.read("results/starter/manifest.json"));
  if (source === "a git URL") expect(commit).toMatch(/^[\da-f]{40}$/);
  else expect(commit).toBe(COMMIT);
  expect(centralpath("run", "gauss-newton")).toContain("results/gauss-newton/report.html");
  expect(centralpath("run", "kernel-function.yaml", "--no-report")).toContain("54 optimal");

  succeed(
    process.execPath,
    resolve("node_modules/typescript/bin/tsc"),
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    "main.ts",
  );
  expect(succeed(process.execPath, "main.js")).toBe("4.0000 1\n");
});

import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import * as library from "../../index.js";
import { Workspace } from "../support/cli.js";

const page = readFileSync("docs/reference/library.md", "utf8");

// TypeDoc fails on an export without a doc comment.
test("the library's reference is current (npm run reference)", () => {
  const space = new Workspace();
  execFileSync(process.execPath, ["node_modules/typedoc/bin/typedoc", "--out", space.path("out")]);
  expect(page).toBe(readFileSync(space.path("out/library.md"), "utf8"));
});

test("every export has a heading in it", () => {
  const headings = [...page.matchAll(/^### (\w+)/gm)].map(([, name]) => name);
  expect(headings).toEqual(expect.arrayContaining(Object.keys(library)));
});

test("its opening program prints what its comments say", () => {
  const [, program] = /```ts\n([^`]*)/.exec(page);
  const printed = [...program.matchAll(/^console\.log.* \/\/ (.*\n)/gm)].map(([, line]) => line);
  const space = new Workspace({ "example.mjs": program });
  mkdirSync(space.path("node_modules"));
  symlinkSync(resolve("."), space.path("node_modules/centralpath"), "junction");
  expect(printed).toHaveLength(4);
  expect(space.exec(process.execPath, "example.mjs")).toEqual({ status: 0, stdout: printed.join(""), stderr: "" });
});

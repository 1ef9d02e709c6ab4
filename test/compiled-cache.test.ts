// On a copy of the launcher and its script, since the other tests share the real cache.
import { readFileSync, statSync, symlinkSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { Workspace } from "./support/cli.js";

test("the first solve saves its compiled code, which is used only while it and the script are intact", () => {
  const space = new Workspace({
    ...Object.fromEntries(["cli.cjs", "solve.cjs"].map((name) => [`dist/${name}`, readFileSync(`dist/${name}`)])),
    "package.json": readFileSync("package.json"),
    "one.dat-s": "1\n1\n1\n1\n0 1 1 1 2\n1 1 1 1 1\n",
  });
  symlinkSync(resolve("node_modules"), space.path("node_modules"), "junction");
  const solve = (word = "one.dat-s") => space.exec(process.execPath, "dist/cli.cjs", "solve", word);
  const caches = () => space.list("dist").filter((name) => name.endsWith(".cache"));
  expect([solve("--help").status, caches()]).toEqual([0, []]);

  expect(solve().stdout).toContain("optimal");
  const cache = `dist/${caches()[0]}`;
  const savesAnew = () => {
    const before = statSync(space.path(cache)).ino;
    expect(solve()).toMatchObject({ status: 0, stdout: expect.stringContaining("optimal") });
    return statSync(space.path(cache)).ino !== before;
  };
  expect(savesAnew()).toBe(false);
  space.write(cache, readFileSync(space.path(cache)).fill(255, 1000, 9000));
  expect(savesAnew()).toBe(true);
  space.write(cache, "");
  expect(savesAnew()).toBe(true);
  // V8 alone would run the old code, for the length is the same.
  space.write("dist/solve.cjs", space.read("dist/solve.cjs").replaceAll("DIMACS", "dimacs"));
  expect(solve().stdout).toContain("dimacs");
});

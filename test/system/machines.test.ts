// Systems other than the one that runs the tests.
import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync, utimesSync } from "node:fs";
import { basename, delimiter } from "node:path";
import fc from "fast-check";
import { satisfies } from "semver";
import { afterEach, expect, test, vi } from "vitest";
import { arraysOf, rangeText } from "../../experiments/cluster/task-ranges.js";
import { matchesOf } from "../../experiments/config/file-pattern.js";
import { findProgram } from "../../experiments/external/find-program.js";
import { whileHolding } from "../../experiments/folder/lock.js";
import { thisProcess } from "../../experiments/installation/processes.js";
import { Workspace } from "../support/cli.js";

vi.mock("node:fs", async (original) => {
  const fs = await original();
  return {
    ...fs,
    readFileSync: (path, ...rest) => fs.readFileSync(String(path).replace(/^\/proc/, "/absent"), ...rest),
  };
});

const pretend = (platform) => vi.spyOn(process, "platform", "get").mockReturnValue(platform);
afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

test("without /proc, a lock whose process id is in use holds only while it is renewed", async () => {
  const space = new Workspace({ ".lock": { ...thisProcess(), pid: process.ppid } });
  const take = () => whileHolding(space.folder, async () => "taken");
  expect(thisProcess().started).toBeUndefined();
  await expect(take()).rejects.toThrow("wait two minutes");
  utimesSync(space.path(".lock"), 0, 0);
  expect(await take()).toBe("taken");
  space.write(".lock", { ...thisProcess(), pid: spawnSync(process.execPath, ["--version"]).pid });
  expect(await take()).toBe("taken");
});

test.for([
  ["win32", "csdp.exe"],
  ["linux", "csdp"],
])("on %s the program is the file %s, and no folder", ([platform, file]) => {
  const space = new Workspace({ [`a/${file}/readme`]: "", "b/csdp": "", "b/csdp.exe": "" });
  chmodSync(space.path(`b/${file}`), 0o755);
  pretend(platform);
  vi.stubEnv("PATH", ["a", "b"].map(space.path).join(delimiter));
  expect(findProgram("csdp")).toBe(space.path(`b/${file}`));
});

test.for(["win32", "linux"])("on %s a backslash separates folders, or escapes a sign", (platform) => {
  const space = new Workspace({ "data/a.dat-s": "", "data/(1)/b.dat-s": "", "data/c[1].txt": "", "data/c1.txt": "" });
  pretend(platform);
  const names = (pattern) =>
    matchesOf({ text: () => pattern, refusal: Error }, space.folder).map((path) => basename(path));
  expect(names("data\\*.dat-s")).toEqual(["a.dat-s"]);
  expect(names(".\\data\\a.dat-s")).toEqual(["a.dat-s"]);
  expect(names("data\\(1)\\*.dat-s")).toEqual(["b.dat-s"]);
  expect(names("data\\**\\*.dat-s")).toEqual(["b.dat-s", "a.dat-s"]);
  expect(names("data/c\\[1\\].*")).toEqual(["c[1].txt"]);
  expect(() => names("data\\*.mps")).toThrow("no file matches");
});

test("Slurm gets every shard once, in ranges that are short enough and within its capacity", () => {
  const upTo = (count, step = 1) => Array.from({ length: count }, (_, at) => 1 + step * at);
  expect(arraysOf(upTo(5000), 10_000).map(({ ids }) => rangeText(ids))).toEqual(["1-5000"]);
  const scattered = fc.uniqueArray(fc.integer({ min: 1, max: 60 }), { minLength: 1, maxLength: 50, size: "max" });
  const holds = (shards, capacity) => {
    const told = arraysOf(shards, capacity).flatMap(({ offset, ids }) => {
      const text = rangeText(ids);
      expect(text.length).toBeLessThan(4096);
      return text.split(",").flatMap((range) => {
        const [first, last = first] = range.split("-").map(Number);
        expect(first >= 1 && last <= capacity).toBe(true);
        return upTo(last - first + 1).map((at) => offset + first + at - 1);
      });
    });
    expect(told.toSorted()).toEqual(shards.toSorted());
  };
  const pairs = upTo(600, 3).flatMap((at) => [3e6 + at, 3e6 + at + 1]);
  fc.assert(fc.property(scattered, fc.integer({ min: 1, max: 70 }), holds), { examples: [[pairs, 4e6]] });
});

test("every Node that we promise suits every package that a user installs", () => {
  const { engines } = JSON.parse(readFileSync("package.json", "utf8"));
  const packages = Object.entries(JSON.parse(readFileSync("package-lock.json", "utf8")).packages);
  const needs = packages.filter(([, { dev, engines }]) => !dev && engines?.node);
  expect(needs.length).toBeGreaterThan(10);
  const least = engines.node.match(/\d+\.\d+\.\d+/g);
  const unmet = needs.filter(([, own]) => !least.every((version) => satisfies(version, own.engines.node)));
  expect(unmet.map(([name]) => name)).toEqual([]);
});

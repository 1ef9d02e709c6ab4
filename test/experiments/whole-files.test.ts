import { chmodSync, lstatSync, mkdirSync, readFileSync, rmSync, statSync, symlinkSync } from "node:fs";
import { globSync } from "tinyglobby";
import { describe, expect, test } from "vitest";
import { makeWhole, writeWhole } from "../../experiments/folder/whole-file.js";
import { CLI, Workspace } from "../support/cli.js";

test("a folder that cannot be finished leaves nothing", () => {
  const space = new Workspace();
  const half = (draft) => {
    mkdirSync(draft);
    writeWhole(`${draft}/first`, "1");
    throw new Error("full");
  };
  expect(() => makeWhole(space.path("archive"), half)).toThrow("full");
  expect(space.list(".")).toEqual([]);
});

test("only the journal, the lock, drafts and scratch files are written in place", () => {
  const writers = globSync("{cli,api,reports,experiments,generators,formats}/**/*.ts").filter((path) =>
    /^(?!\s*\*).*\b((write|append|copy)File|cp|rename|createWriteStream)(Sync)?\(/m.test(readFileSync(path, "utf8")),
  );
  const allowed =
    /^experiments\/(folder\/(whole-file|solutions|journal|lock|ownership|compile)|external\/|running\/|verif)|terminal\/output/;
  expect(writers.filter((path) => !allowed.test(path))).toEqual([]);
});

test("a damaged or missing copy of an input is restored", () => {
  const space = new Workspace({
    "one.dat-s": "1\n1\n1\n1\n0 1 1 1 2\n1 1 1 1 1\n",
    "config.yaml": { problems: { files: "one.dat-s" }, solvers: {} },
  });
  space.run("out");
  const [runs, copy] = [space.read("out/runs.csv"), `out/inputs/${space.list("out/inputs")[0]}`];
  rmSync(space.path(copy));
  expect(space.refused("verify", "out")).toContain("this copy of one.dat-s is missing");
  space.write(copy, "");
  space.run("out", "--fresh");
  expect([space.read(copy), space.read("out/runs.csv")]).toEqual([space.read("one.dat-s"), runs]);
});

describe.skipIf(process.platform === "win32")("on a system with a shell", () => {
  const GENERATE = "generate maxcut --set n=60";
  /** The disk takes 512 bytes of any file. */
  const onFullDisk = (space, command) =>
    space.exec("sh", "-c", `ulimit -f 1; exec "$0" "$1" ${command}`, process.execPath, CLI);

  test.for([`${GENERATE} --out old`, `${GENERATE} --out new`, "solve cut.dat-s --solution old", "init new"])(
    "a full disk leaves no trace of %s",
    (command) => {
      const space = new Workspace({ old: "kept" });
      space.ok("generate", "maxcut", "--out", "cut.dat-s");
      const { status, stderr } = onFullDisk(space, command);
      expect([status, stderr]).toEqual([2, expect.stringMatching(/(old|new): the disk is full/)]);
      expect([space.list("."), space.read("old")]).toEqual([["cut.dat-s", "old"], "kept"]);
    },
  );

  test("output that a full disk cuts short is an error", () => {
    const { status, stderr } = onFullDisk(new Workspace(), `${GENERATE} > cut.dat-s`);
    expect([status, stderr]).toEqual([2, expect.stringContaining("standard output: the disk is full")]);
  });

  test("links, permissions and the longest names survive", () => {
    const space = new Workspace({ private: "old" });
    chmodSync(space.path("private"), 0o600);
    for (const name of ["private", "absent", "n".repeat(255)]) {
      const link = space.path(`to-${name[0]}`);
      symlinkSync(name, link);
      writeWhole(link, "new");
      expect([space.read(name), lstatSync(link).isSymbolicLink()]).toEqual(["new", true]);
    }
    expect(statSync(space.path("private")).mode & 0o777).toBe(0o600);
  });

  test("a pipe is written to, and not replaced", () => {
    const space = new Workspace();
    const script = `mkfifo pipe; "$0" "$1" ${GENERATE} --out pipe & cat pipe; wait`;
    expect(space.exec("sh", "-c", script, process.execPath, CLI).stdout).toBe(space.ok(...GENERATE.split(" ")).stdout);
    expect(statSync(space.path("pipe")).isFIFO()).toBe(true);
  });
});

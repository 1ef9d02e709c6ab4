// Drives the built command line in temporary folders.
import { spawn, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { parse } from "csv-parse/sync";
import { afterAll, expect } from "vitest";

export const CLI = resolve("dist/cli.cjs");
const made = [];

afterAll(() => {
  for (const folder of made) rmSync(folder, { recursive: true, force: true });
});

export class Workspace {
  folder = mkdtempSync(join(tmpdir(), "centralpath-test-"));
  env = process.env;

  /** An object is written as JSON, which is YAML too. */
  constructor(files = {}) {
    made.push(this.folder);
    for (const [name, contents] of Object.entries(files)) this.write(name, contents);
  }

  path = (name) => join(this.folder, name);
  has = (name) => existsSync(this.path(name));
  read = (name) => readFileSync(this.path(name), "utf8");
  rows = (name) => parse(this.read(name), { columns: true });
  list = (name) => readdirSync(this.path(name)).sort();

  write(name, contents) {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), contents.constructor === Object ? JSON.stringify(contents) : contents);
    return this.path(name);
  }

  exec(program, ...args) {
    const { status, stdout, stderr } = spawnSync(program, args, {
      cwd: this.folder,
      env: this.env,
      encoding: "utf8",
      maxBuffer: Infinity,
    });
    return { status, stdout, stderr };
  }

  cli = (...args) => this.exec(process.execPath, CLI, ...args);

  /** A command that must succeed. */
  ok(...args) {
    const outcome = this.cli(...args);
    expect(outcome.status, outcome.stderr).toBe(0);
    return outcome;
  }

  /** The message of a command that must be refused. */
  refused(...args) {
    const { status, stderr } = this.cli(...args);
    expect(status, stderr).toBe(2);
    expect(stderr).not.toMatch(/^\s+at /m);
    return stderr;
  }

  /** Runs config.yaml without a report. */
  run = (out, ...flags) => this.ok("run", "--out", out, "--no-report", ...flags);

  start(...args) {
    const child = spawn(process.execPath, [CLI, ...args], { cwd: this.folder, env: this.env });
    let stderr = "";
    child.stderr.on("data", (text) => {
      stderr += text;
    });
    child.stdout.resume();
    return { child, ended: new Promise((done) => child.on("close", (status) => done({ status, stderr }))) };
  }

  /** How many runs have been recorded in a result folder. */
  recorded(out) {
    const files = this.has(`${out}/journal`)
      ? this.list(`${out}/journal`).filter((name) => name.endsWith(".jsonl"))
      : [];
    return files.reduce((count, file) => count + this.read(`${out}/journal/${file}`).split("\n").length - 1, 0);
  }

  expectSameResults(out, other) {
    for (const file of ["runs.csv", "iterations.csv", "claims.csv"])
      expect(this.read(`${out}/${file}`) === this.read(`${other}/${file}`), `${out}/${file}`).toBe(true);
  }
}

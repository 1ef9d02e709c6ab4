// Many steps on small problems: the time of this checkout over that of another revision.

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { inScratchFolder } from "../experiments/external/scratch-folder.js";
import { FILES } from "../experiments/folder/compile.js";
import { readRows } from "../experiments/folder/read-csv.js";
import { packagePath } from "../experiments/installation/installation.js";
import { figure } from "../reports/tables/table.js";
import { InputError } from "../solver/errors/errors.js";
import { requireName } from "../solver/parameters/names.js";
import { inTurn, printTable, runProcess } from "./measure.js";

const [RELEASE, ROUNDS] = ["16f9ad7", 2];
const PRT = { direction: "prt", strategy: "large-update", theta: 0.9 };

/** Each takes the release about ten seconds. The work without a config is the report on the other revision's starter. */
const WORKS: Record<string, { target: number; config?: object }> = {
  "long-runs": {
    target: 0.35,
    config: {
      instances: 1,
      reduction: 2e-5,
      problems: [
        { generator: "parabola", n: [1e3, 1e4] },
        { generator: "klee-minty", dimension: [3, 4] },
      ],
      solvers: [
        { ...PRT, rho: [0, 1], step: "search" },
        { ...PRT, rho: 2, step: "theory" },
        { direction: "nt", strategy: "short-step" },
      ],
    },
  },
  hunt: {
    target: 0.35,
    config: {
      reduction: 2e-6,
      hunt: { n: [100, 1000], blocks: [3, 2, -2], m: 4, evaluations: 500 },
      solvers: [
        { ...PRT, rho: 2, step: "search" },
        { direction: "nt", strategy: "predictor-corrector" },
      ],
    },
  },
  random: {
    target: 0.6,
    config: {
      instances: 12,
      epsilon: 1e-6,
      problems: { generator: "random-sdp", n: [10, 15, 20] },
      solvers: { direction: "nt", strategy: ["short-step", "long-step"] },
    },
  },
  report: { target: 0.5 },
};

/** The folder of a built checkout. A revision is exported, installed and built the first time that it is asked for. */
function checkoutOf(revision: string): string {
  if (existsSync(join(revision, "dist", "cli.js"))) return resolve(revision);
  const git = (...args: string[]): string =>
    execFileSync("git", args, { cwd: packagePath(), encoding: "utf8", stdio: "pipe" }).trim();
  let commit: string;
  try {
    commit = git("rev-parse", "--verify", "--end-of-options", `${revision}^{commit}`);
  } catch {
    throw new InputError(
      `"${revision}" is no revision, no built checkout, and none of ${Object.keys(WORKS).join(", ")}`,
    );
  }
  const folder = packagePath(".cache", "revisions", commit);
  if (existsSync(folder)) return folder;
  const draft = `${folder}.draft`;
  rmSync(draft, { recursive: true, force: true });
  mkdirSync(draft, { recursive: true });
  git("archive", "--output", join(draft, "source.tar"), commit);
  execFileSync("tar", ["-xf", "source.tar"], { cwd: draft });
  execFileSync("npm", ["ci", "--no-audit", "--no-fund"], { cwd: draft, stdio: ["ignore", "ignore", "inherit"] });
  renameSync(draft, folder);
  return folder;
}

function centralpath(checkout: string, folder: string, ...args: string[]): ReturnType<typeof runProcess> {
  const whole = runProcess([process.execPath, join(checkout, "dist", "cli.js"), ...args], folder);
  if (whole.failure) throw new Error(`${args[0]} failed in ${checkout}: ${whole.failure}`);
  return whole;
}

function countsIn(folder: string): string {
  const rows = readRows(join(folder, FILES.runs), { required: [], numeric: [] });
  return JSON.stringify(rows.map(({ status, iterations, violations }) => [status, iterations, violations]));
}

function compare(name: string, other: string, folder: string): string[] {
  const { config, target } = WORKS[name];
  const study = ["--fresh", "--no-report", "--workers", "1", "--out"];
  if (config) writeFileSync(join(folder, "config.yaml"), JSON.stringify(config));
  else centralpath(other, folder, "run", join(other, "config.yaml"), ...study, "starter");
  const args = config ? ["hunt" in config ? "hunt" : "run", "config.yaml", ...study] : ["report", "starter", "--out"];
  const turns = [other, packagePath()].map((checkout, at) => () => centralpath(checkout, folder, ...args, `out${at}`));
  const samples = inTurn(turns, ROUNDS);
  const times = (["seconds", "cpuSeconds"] as const).flatMap((clock) => {
    const [theirs, ours] = samples.map((own) => Math.min(...own.map((sample) => sample[clock])));
    return [theirs, ours / theirs];
  });
  const agree = config && (countsIn(join(folder, "out0")) === countsIn(join(folder, "out1")) ? "agree" : "DIFFER");
  return [name, ...times.map((value) => figure(value)), String(target), agree ?? ""];
}

/** The words are a revision or the folder of a built checkout, and then names of works. Each may be left out. */
export function against(words: readonly string[]): void {
  const all = Object.keys(WORKS);
  const [revision, ...asked] = words.length === 0 || all.includes(words[0]) ? [RELEASE, ...words] : words;
  const names = asked.length > 0 ? asked.map((name) => requireName("work", name, all)) : all;
  const other = checkoutOf(revision);
  printTable(
    `Whole processes with one worker, the best of ${ROUNDS} turns. The targets are for ratios to ${RELEASE}`,
    ["work", `${revision}, s`, "ours over it", "its CPU, s", "ours over it", "target", "counts"],
    names.map((name) => inScratchFolder((folder) => compare(name, other, folder))),
  );
}

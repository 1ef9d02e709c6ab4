import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { Bench } from "tinybench";
import { ONE_THREAD } from "../experiments/external/launch.js";
import { packagePath } from "../experiments/installation/installation.js";
import { sum } from "../reports/statistics/summaries.js";
import { markdownGrid } from "../reports/tables/formats.js";

const GNU_TIME = "/usr/bin/time";
export const CENTRALPATH = [process.execPath, packagePath("dist", "cli.cjs")];

/** The median, after one call to warm up. */
export function secondsOf(work: () => unknown, iterations = 3, time = 300): number {
  const bench = new Bench({ time, iterations, warmupTime: time / 3, warmupIterations: 1, throws: true });
  const [{ result }] = bench.add("work", work, { async: false }).runSync();
  return result.state === "completed" ? result.latency.p50 / 1000 : Number.NaN;
}

interface Finished {
  readonly seconds: number;
  readonly cpuSeconds: number;
  readonly megabytes: number;
  readonly output: string;
  /** What it said, if its exit code is not 0. */
  readonly failure?: string;
}

/** A whole process, with BLAS on one thread. Its peak memory and its CPU time need GNU time. */
export function runProcess(command: string[], cwd?: string): Finished {
  const [program, ...args] = existsSync(GNU_TIME) ? [GNU_TIME, "-f", "peak %M cpu %U %S", ...command] : command;
  const began = performance.now();
  const { stdout, stderr, status } = spawnSync(program, args, {
    cwd,
    env: { ...process.env, ...ONE_THREAD },
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  const [, peak, user, system] = (/peak (\d+) cpu (\S+) (\S+)/.exec(stderr) ?? []).map(Number);
  return {
    seconds: (performance.now() - began) / 1000,
    cpuSeconds: user + system,
    megabytes: peak / 1024,
    output: stdout,
    failure: status === 0 ? undefined : `exit code ${status}\n${stderr}`,
  };
}

/**
 * The samples of each measurement. They take turns, so that a slow spell of the machine meets them all. One that has had
 * `enoughSeconds` sits out the remaining rounds.
 */
export function inTurn<T extends { seconds: number }>(
  measurements: (() => T)[],
  rounds: number,
  enoughSeconds = Infinity,
): T[][] {
  const samples = measurements.map((): T[] => []);
  for (let round = 0; round < rounds; round++)
    for (const [at, own] of samples.entries())
      if (!(sum(own.map(({ seconds }) => seconds)) >= enoughSeconds)) own.push(measurements[at]());
  return samples;
}

export function printTable(title: string, header: string[], rows: string[][]): void {
  console.log(`\n${title}\n\n${markdownGrid({ header, rows })}`);
}

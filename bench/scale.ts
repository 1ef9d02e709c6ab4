// How reading and running grow with their input.

import { statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { formatSdpa, generate, readProblem } from "centralpath";
import { inScratchFolder } from "../experiments/external/scratch-folder.js";
import { FILES } from "../experiments/folder/compile.js";
import { readRows } from "../experiments/folder/read-csv.js";
import { sum } from "../reports/statistics/summaries.js";
import { figure } from "../reports/tables/table.js";
import { CENTRALPATH, printTable, runProcess, secondsOf } from "./measure.js";

export function reading(): void {
  inScratchFolder((folder) => {
    const rows = [32, 320].map((m) => {
      const path = join(folder, `${m}.dat-s`);
      writeFileSync(path, formatSdpa(generate("random-sdp", { n: 100, m })));
      const [megabytes, seconds] = [statSync(path).size / 1e6, secondsOf(() => readProblem(path))];
      return [megabytes, seconds, megabytes / seconds].map((value) => figure(value));
    });
    printTable("Reading an SDPA file", ["MB", "s", "MB/s"], rows);
  });
}

export function studies(): void {
  inScratchFolder((folder) => {
    function study(runs: number, n: number, workers: number, ...flags: string[]) {
      const config = {
        instances: runs / 2,
        problems: { generator: "random-sdp", n },
        solvers: { direction: ["nt", "hkm"] },
      };
      writeFileSync(join(folder, "config.yaml"), JSON.stringify(config));
      const whole = runProcess(
        [...CENTRALPATH, "run", "--fresh", "--out", "out", "--workers", String(workers), ...flags],
        folder,
      );
      const rows = readRows(join(folder, "out", FILES.timings), { required: [], numeric: ["seconds"] });
      return { ...whole, solving: sum(rows.map(({ seconds }) => Number(seconds))) };
    }
    printTable(
      "Tiny runs on one worker. The overhead is all but the solves: start-up, generating, the journal and the CSV files",
      ["runs", "s", "peak MB", "overhead a run, ms", "with the report, s", "peak MB"],
      [1000, 10_000].map((runs) => {
        const [bare, reported] = [study(runs, 4, 1, "--no-report"), study(runs, 4, 1)];
        const overhead = (1000 * (bare.seconds - bare.solving)) / runs;
        return [runs, bare.seconds, bare.megabytes, overhead, reported.seconds, reported.megabytes].map((value) =>
          figure(value),
        );
      }),
    );
    const [one, two] = [1, 2].map((workers) => study(200, 60, workers, "--no-report"));
    printTable(
      "200 runs at n = 60. Where cores share a cache or a clock, the same solves take longer side by side",
      ["one worker, s", "two workers, s", "speed-up", "slowdown of each solve"],
      [[one.seconds, two.seconds, one.seconds / two.seconds, two.solving / one.solving].map((value) => figure(value))],
    );
  });
}

export function longTrace(): void {
  inScratchFolder((folder) => {
    const commands = {
      run: ["run", "--fresh", "--out", "out"],
      resume: ["run", "--out", "out", "--no-report"],
      report: ["report", "out"],
      verify: ["verify", "out"],
      merge: ["merge", "out", "--out", "merged", "--no-report"],
    };
    const [short, long] = [100_000, 1_000_000].map((maxIterations) => {
      const config = { problems: { generator: "needle", n: 1e10 }, solvers: { strategy: "short-step", maxIterations } };
      writeFileSync(join(folder, "config.yaml"), JSON.stringify(config));
      return Object.values(commands).map((words) => runProcess([...CENTRALPATH, ...words], folder).megabytes);
    });
    printTable(
      "The peak memory for one run with a long trace",
      ["command", "100,000 rows, MB", "1,000,000 rows, MB", "ratio"],
      Object.keys(commands).map((name, at) => [
        name,
        ...[short[at], long[at], long[at] / short[at]].map((value) => figure(value)),
      ]),
    );
  });
}

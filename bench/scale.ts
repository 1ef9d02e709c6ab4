// How reading and running grow with their input.
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { formatSdpa, generate, readProblem, solve } from "centralpath";
import { figure } from "../reports/tables/table.js";
import { CENTRALPATH, printTable, runProcess, secondsOf } from "./measure.js";

function inScratchFolder(work: (folder: string) => void): void {
  const folder = mkdtempSync(join(tmpdir(), "centralpath-"));
  try {
    work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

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
    const study = (instances: number, n: number, workers: number, ...flags: string[]) => {
      const config = {
        instances,
        problems: { generator: "random-sdp", n },
        solvers: { direction: ["nt", "hkm"], strategy: "mehrotra" },
      };
      writeFileSync(join(folder, "config.yaml"), JSON.stringify(config));
      return runProcess([...CENTRALPATH, "run", "--fresh", "--workers", String(workers), ...flags], folder);
    };
    const sizes = [500, 5000].map((instances) => [2 * instances, study(instances, 4, 1)] as const);
    printTable(
      "Tiny runs on one worker, with the report",
      ["runs", "s", "peak MB"],
      sizes.map(([runs, { seconds, megabytes }]) => [runs, seconds, megabytes].map((value) => figure(value))),
    );

    const problem = generate("random-sdp", { n: 4 });
    const bare = secondsOf(() => solve(problem, { strategy: "mehrotra" }));
    const overhead = (sizes[1][1].seconds - sizes[0][1].seconds) / (sizes[1][0] - sizes[0][0]) - bare;
    const [one, two] = [1, 2].map((workers) => study(100, 60, workers, "--no-report").seconds);
    printTable(
      "The harness",
      ["overhead a run, ms", "200 runs at n = 60, one worker, s", "two workers, s", "speed-up"],
      [[1000 * overhead, one, two, one / two].map((value) => figure(value))],
    );
  });
}

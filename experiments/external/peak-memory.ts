// Node cannot ask for a child's use of resources, and sampling would miss a brief peak. So GNU time starts the program.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { constants } from "node:os";
import type { ProgramCall, ProgramExit } from "./launch.js";

let gnuTime: string[] | undefined;

function isGnuTime(path: string): boolean {
  return /GNU/.test(spawnSync(path, ["--version"], { encoding: "utf8" }).stdout ?? "");
}

/**
 * Launches a program, and adds the most resident memory of any one of its processes, where GNU time is installed.
 * `report` is a path that is free to be written.
 */
export function launchMetered(
  launch: (call: ProgramCall) => ProgramExit,
  call: ProgramCall,
  report: string,
): ProgramExit & { readonly peakMb?: number } {
  gnuTime ??= ["/usr/bin/time", "time", "gtime"].filter(isGnuTime);
  if (gnuTime.length === 0) return launch(call);
  const exit = launch({ ...call, path: gnuTime[0], args: ["-f", "%M", "-o", report, call.path, ...call.args] });
  const text = existsSync(report) ? readFileSync(report, "latin1") : "";
  const [kib, number] = [/^(\d+)$/m, /signal (\d+)/].map((pattern) => Number(pattern.exec(text)?.[1]));
  const [signal = exit.signal] = Object.entries(constants.signals).find(([, own]) => own === number) ?? [];
  return { ...exit, signal, peakMb: kib > 0 ? kib / 1024 : undefined };
}

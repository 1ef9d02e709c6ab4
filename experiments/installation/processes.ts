// What the system says about its processes. Only Linux says all of it, in /proc.
import { readdirSync, readFileSync, readlinkSync } from "node:fs";
import { hostname } from "node:os";

function orEmpty(read: () => string): string {
  try {
    return read();
  } catch {
    return "";
  }
}

/** A file of /proc, or "" where there is none. */
export function procFile(name: string): string {
  return orEmpty(() => readFileSync(`/proc/${name}`, "utf8"));
}

/** Fields 3, 4 and 22 of proc_pid_stat(5). The program's name before them may hold spaces. */
function statOf(pid: number): { state: string; parent: number; started?: string } {
  const stat = procFile(`${pid}/stat`);
  const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
  return { state: fields[0], parent: Number(fields[1]), started: fields[19] };
}

/** Names one process for ever, although its id is used again, and means another process in another container. */
export interface ProcessIdentity {
  readonly host: string;
  readonly namespace: string;
  readonly pid: number;
  readonly started?: string;
}

/** The identity of this process. */
export function thisProcess(): ProcessIdentity {
  const namespace = procFile("sys/kernel/random/boot_id").trim() + orEmpty(() => readlinkSync("/proc/self/ns/pid"));
  return { host: hostname(), namespace, pid: process.pid, started: statOf(process.pid).started };
}

/**
 * Whether a process exists, even if it is suspended. Undefined for one that cannot be seen from here, and for an id
 * in use where nothing tells whose it is.
 */
export function isAlive({ host, namespace, pid, started }: ProcessIdentity): boolean | undefined {
  const here = thisProcess();
  if (host !== here.host || namespace !== here.namespace) return undefined;
  const stat = statOf(pid);
  if (stat.started) return stat.started === started && stat.state !== "Z";
  try {
    process.kill(pid, 0);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ESRCH") return false;
  }
  return undefined;
}

/** Kills a process and all that it started, since a program on the PATH may be a script around the real one. */
export function killTree(root: number): void {
  const pids = procFile("self/stat") ? readdirSync("/proc").map(Number).filter(Boolean) : [];
  const parents = pids.map((pid) => statOf(pid).parent);
  const tree = [root];
  for (const member of tree) tree.push(...pids.filter((_, at) => parents[at] === member));
  for (const pid of tree) {
    try {
      process.kill(pid, "SIGKILL");
    } catch {
      // It has ended by itself.
    }
  }
}

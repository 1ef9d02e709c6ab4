// Under a cap on the address space, Node needs a flag that only its command line can give it.
import { once } from "node:events";
import {
  addressSpaceCap,
  CHECKED_ACCESS,
  checksAccess,
  shareAddressSpace,
} from "../../experiments/installation/address-space.js";
import { STOP_SIGNALS } from "./output.js";

/** All other commands leave the solving, and so the address space, to their workers. */
const SOLVE_IN_MAIN_THREAD = ["solve", "generate"];
const PLANNING_MIB = 128;

/** Returns if this process can do the command. Otherwise it has a child with the flag do it, and ends as that does. */
export async function fitAddressSpace(): Promise<void> {
  if (addressSpaceCap() === Infinity) return;
  if (!checksAccess() && process.allowedNodeEnvironmentFlags.has(CHECKED_ACCESS)) return relaunch();
  const solves = SOLVE_IN_MAIN_THREAD.includes(process.argv[2]);
  process.env.CENTRALPATH_MATRIX_MIB = String(solves ? shareAddressSpace(1).matrixMib : PLANNING_MIB);
  // The channel to the launcher closes if that is killed outright, which leaves a job array running.
  process.once("disconnect", () => process.kill(process.pid, "SIGHUP"));
  process.channel?.unref();
}

async function relaunch(): Promise<never> {
  const { fork } = await import("node:child_process");
  const child = fork(process.argv[1], process.argv.slice(2), { execArgv: [...process.execArgv, CHECKED_ACCESS] });
  for (const signal of STOP_SIGNALS) process.on(signal, () => child.kill(signal));
  const [code, signal] = await once(child, "exit");
  if (signal) process.removeAllListeners(signal).kill(process.pid, signal);
  process.exit(code ?? 1);
}

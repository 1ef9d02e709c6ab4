// One process at a time may write a result folder. The lock is a file that names its owner, so on the owner's machine
// it holds exactly as long as the owner lives, however busy or suspended. Elsewhere, or without /proc, its age must tell.
import { randomUUID } from "node:crypto";
import { mkdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { withFile } from "../../formats/text/text.js";
import { InputError } from "../../solver/errors/errors.js";
import { isAlive, type ProcessIdentity, thisProcess } from "../installation/processes.js";

/** The lock's name, inside a result folder. */
export const LOCK = ".lock";
const RENEWAL_MS = 1000;
/** Without renewal for this long, a lock whose owner cannot be seen is taken over. */
const STALE_MS = 120_000;
/** The same for a lock that names nobody: one that is just being written, or the first release's. */
const NAMELESS_STALE_MS = 4000;

/** What work under a lock needs in order to stop, should the lock be taken from it. */
interface Hold {
  /** Raised within a second of the loss, and with the caller's own signal. */
  readonly signal: AbortSignal;
  /** Throws if the lock is lost. */
  confirm(): void;
}

function ownerOf(path: string): (ProcessIdentity & { token: string }) | undefined {
  try {
    return JSON.parse(readFileSync(path, "utf8"));
  } catch (error) {
    // A file system that fails for a moment says nothing about the owner.
    if (/^E(IO|MFILE|NFILE|NOMEM)$/.test((error as NodeJS.ErrnoException).code ?? "")) throw error;
    return undefined;
  }
}

function create(path: string, token: string): boolean {
  try {
    writeFileSync(path, JSON.stringify({ ...thisProcess(), token }), { flag: "wx" });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST") return false;
    throw error;
  }
}

async function acquire(folder: string, path: string, token: string): Promise<void> {
  const deadline = performance.now() + NAMELESS_STALE_MS + RENEWAL_MS;
  while (!withFile(folder, () => create(path, token))) {
    const stat = statSync(path, { throwIfNoEntry: false });
    const [owner, age] = [ownerOf(path), Date.now() - (stat?.mtimeMs ?? Infinity)];
    const lives = owner && isAlive(owner);
    if (!(lives ?? age < (owner ? STALE_MS : NAMELESS_STALE_MS))) {
      withFile(folder, () => rmSync(path, { recursive: true, force: true }));
    } else if (owner || performance.now() > deadline) {
      const who = owner ? ` (process ${owner.pid} on ${owner.host})` : "";
      const advice = lives ? "" : `. If that has ended, wait two minutes, or delete ${path}`;
      throw InputError.at(folder, undefined, `another centralpath is writing this folder${who}${advice}`);
    } else await sleep(RENEWAL_MS / 10);
  }
}

/** Does `work` under the folder's lock, and refuses a folder that another process holds. */
export async function whileHolding<T>(
  folder: string,
  work: (hold: Hold) => Promise<T>,
  signal?: AbortSignal,
): Promise<T> {
  withFile(folder, () => mkdirSync(folder, { recursive: true }));
  const [path, token, stopping] = [join(folder, LOCK), randomUUID(), new AbortController()];
  await acquire(folder, path, token);
  let loss: Error | undefined;
  function renew(): void {
    try {
      if (ownerOf(path)?.token === token) utimesSync(path, new Date(), new Date());
      else loss ??= new Error(`${folder}: this study has stopped, because another process took or removed its lock`);
    } catch {
      // The next renewal tries again.
    }
    if (loss) stopping.abort(loss);
  }
  function confirm(): void {
    renew();
    if (loss) throw loss;
  }
  const renewal = setInterval(renew, RENEWAL_MS).unref();
  const stop = (): void => stopping.abort(signal?.reason);
  signal?.addEventListener("abort", stop);
  try {
    signal?.throwIfAborted();
    return await work({ signal: stopping.signal, confirm });
  } catch (error) {
    // Whatever went wrong in a folder that another process is changing, that is the cause.
    confirm();
    throw error;
  } finally {
    signal?.removeEventListener("abort", stop);
    clearInterval(renewal);
    renew();
    if (!loss) rmSync(path, { force: true });
  }
}

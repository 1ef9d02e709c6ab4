import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { resolve } from "node:path";
import { messageOf } from "../../solver/errors/errors.js";
import { MachineFault } from "../study/machine-fault.js";

/** A path in the system's temporary folder that nothing has yet. */
export function newScratchPath(): string {
  return resolve(tmpdir(), `centralpath-${randomUUID()}`);
}

/** Removes a scratch folder, if it is there. */
export function removeScratch(folder: string): void {
  if (existsSync(folder)) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}

/** Gives `work` a new temporary folder, and removes it afterwards. */
export function inScratchFolder<T>(work: (folder: string) => T, folder = newScratchPath()): T {
  try {
    mkdirSync(folder, { mode: 0o700 });
  } catch (error) {
    throw new MachineFault(`the temporary folder cannot be written (${messageOf(error)})`);
  }
  try {
    return work(folder);
  } finally {
    removeScratch(folder);
  }
}

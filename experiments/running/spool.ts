// Where the trace of a run waits until the run has ended. The file has no name, so not even a kill leaves it behind.

import { randomUUID } from "node:crypto";
import { closeSync, openSync, unlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { messageOf } from "../../solver/errors/errors.js";
import { type LongText, textOf } from "../folder/long-text.js";
import { MachineFault } from "../study/machine-fault.js";

/** Text on the disk that holds `folder`. A file is made only once there is some. */
export class Spool {
  private descriptor?: number;

  constructor(private readonly folder: string) {}

  add(lines: string): void {
    try {
      if (this.descriptor === undefined) {
        const path = join(this.folder, `centralpath-${randomUUID()}.spool`);
        this.descriptor = openSync(path, "wx+", 0o600);
        unlinkSync(path);
      }
      writeFileSync(this.descriptor, lines);
    } catch (error) {
      throw new MachineFault(`the trace cannot be written in ${this.folder} (${messageOf(error)})`);
    }
  }

  /** All that was added, and then `rest`. It can be read until `clear`. */
  followedBy(rest: LongText): LongText {
    const file = this.descriptor;
    if (file === undefined) return rest;
    return {
      *[Symbol.iterator]() {
        yield* textOf({ file, from: 0, to: Infinity });
        yield* rest;
      },
    };
  }

  clear(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }
}

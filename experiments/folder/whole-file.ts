// Every file that we keep is written under another name and then renamed, since half of a problem or of a table may
// well read as a whole one. Only the journal, which is appended to, and the lock are not.
import {
  accessSync,
  chmodSync,
  constants,
  existsSync,
  lstatSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";

/** Names of a descriptor that is open already, such as the shell's `>`. */
const DESCRIPTOR = /^\/(dev\/(stdout$|stderr$|fd\/)|proc\/)/;

/** Where a link leads, even if nothing is there yet. */
function destinationOf(path: string): string {
  if (statSync(path, { throwIfNoEntry: false })) return realpathSync(path);
  const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? destinationOf(resolve(realpathSync(dirname(path)), readlinkSync(path))) : path;
}

/** A place to make a file or a folder, which takes its name only once it is whole. */
export class Draft {
  readonly target: string;
  /** Hidden, so that no pattern matches what a kill leaves behind. */
  readonly path: string;

  constructor(target: string) {
    this.target = destinationOf(target);
    this.path = join(dirname(this.target), `.${crypto.randomUUID()}.draft`);
  }

  /** Replaces the target, and keeps its permissions. */
  publish(): void {
    if (existsSync(this.target)) chmodSync(this.path, statSync(this.target).mode);
    renameSync(this.path, this.target);
  }

  /** Does nothing after `publish`. */
  discard(): void {
    rmSync(this.path, { recursive: true, force: true });
  }
}

/** Has `make` make a file or a folder at the path that it is given. If it fails, `path` stays as it was. */
export function makeWhole(path: string, make: (draft: string) => void): void {
  const draft = new Draft(path);
  try {
    make(draft.path);
    draft.publish();
  } finally {
    draft.discard();
  }
}

/** Writes a file whole or not at all. A pipe or a device cannot be replaced, and is written to as it is. */
export function writeWhole(path: string, contents: string | Uint8Array): void {
  const present = statSync(path, { throwIfNoEntry: false });
  if (present && (!present.isFile() || DESCRIPTOR.test(path))) writeFileSync(path, contents);
  else {
    // A rename would not ask whether the file is write-protected.
    if (present) accessSync(path, constants.W_OK);
    // Without the flush, a power cut may leave the new name on an empty file.
    makeWhole(path, (draft) => writeFileSync(draft, contents, { flush: true }));
  }
}

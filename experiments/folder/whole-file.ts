// Every file that we keep is written under another name and then renamed, since half of a problem or of a table may
// well read as a whole one. Only the journal, which is appended to, and the lock are not.
import {
  accessSync,
  chmodSync,
  closeSync,
  constants,
  existsSync,
  fsyncSync,
  lstatSync,
  openSync,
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

/** Where to make a file or a folder until it is whole. It is hidden, so that no pattern matches what a kill leaves. */
export function draftOf(path: string): string {
  return join(dirname(destinationOf(path)), `.${crypto.randomUUID()}.draft`);
}

/** Without this, a power cut may leave the new name on an empty file. */
function flush(file: string): void {
  const descriptor = openSync(file, process.platform === "win32" ? "r+" : "r");
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Puts a finished draft in the place of `path`, whose permissions it takes. */
export function publish(draft: string, path: string): void {
  if (statSync(draft).isFile()) flush(draft);
  if (existsSync(path)) chmodSync(draft, statSync(path).mode);
  renameSync(draft, destinationOf(path));
}

/** Has `make` make a file or a folder at the path that it is given. If it fails, `path` stays as it was. */
export function makeWhole(path: string, make: (draft: string) => void): void {
  const draft = draftOf(path);
  try {
    make(draft);
    publish(draft, path);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

/** Writes a file whole or not at all. A pipe or a device cannot be replaced, and is written to as it is. */
export function writeWhole(path: string, contents: string | Uint8Array): void {
  const present = statSync(path, { throwIfNoEntry: false });
  if (present && (!present.isFile() || DESCRIPTOR.test(path))) writeFileSync(path, contents);
  else {
    // A rename would not ask whether the file is write-protected.
    if (present) accessSync(path, constants.W_OK);
    makeWhole(path, (draft) => writeFileSync(draft, contents));
  }
}

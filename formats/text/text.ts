// From a file's bytes to its text, whatever its compression, encoding and line ends.

import { isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { decimal } from "../../solver/digits/data-arithmetic.js";
import { type Real, rounded } from "../../solver/digits/words.js";
import { InputError, messageOf } from "../../solver/errors/errors.js";
import { whyUnreadBytes } from "./unread-formats.js";

const MIB = 1024 * 1024;
/** JavaScript's strings end at 512 MiB. */
export const LARGEST_TEXT = 400 * MIB;

const LEGACY = "windows-1252";

const SYSTEM_ERRORS: Record<string, string> = {
  ENOENT: "no such file or folder",
  EISDIR: "this is a folder, not a file",
  ENOTDIR: "a part of this path is not a folder",
  EEXIST: "this is a file, not a folder",
  EACCES: "permission denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk is full, or your quota is",
  EFBIG: "the disk is full, or the file is larger than the system allows",
  ENAMETOOLONG: "the name is too long",
};

/** Runs a file operation, and turns its failure into a refusal that names the path. */
export function withFile<T>(path: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    const cause = SYSTEM_ERRORS[(error as NodeJS.ErrnoException).code ?? ""];
    throw cause ? InputError.at(path, undefined, cause) : error;
  }
}

function tooLarge(path: string, limit: number): InputError {
  return InputError.at(path, undefined, `the text is larger than the limit of ${limit / MIB} MiB`);
}

/** The bytes, gunzipped if they are gzipped. */
export function inflated(path: string, raw: Uint8Array, limit = LARGEST_TEXT): Buffer {
  const bytes = Buffer.from(raw.buffer, raw.byteOffset, raw.length);
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    // The last four bytes state the size, unless the file is cut short; a trial on a small budget tells which.
    const isStatedTooLarge = bytes.length > 18 && bytes.readUInt32LE(bytes.length - 4) > limit;
    return gunzipSync(bytes, { maxOutputLength: isStatedTooLarge ? limit / 16 : limit });
  } catch (error) {
    if (error instanceof RangeError) throw tooLarge(path, limit);
    throw InputError.at(path, undefined, `the gzip data is damaged or cut short (${messageOf(error)})`);
  }
}

function encodingOf(bytes: Buffer): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  // Whatever the code page, this one keeps different names different.
  return isUtf8(bytes) ? "utf-8" : LEGACY;
}

/** Every line of the result ends in \n alone. */
export function decodeText(
  path: string,
  raw: Uint8Array,
  limit = LARGEST_TEXT,
  warn?: (message: string) => void,
): string {
  const bytes = inflated(path, raw, limit);
  if (bytes.toString("latin1", 0, 4) === "PK\x03\x04")
    throw InputError.at(
      path,
      undefined,
      "this is a zip archive or a workbook, not a text file: unpack it, or save it as CSV",
    );
  const unread = whyUnreadBytes(bytes);
  if (unread) throw InputError.at(path, undefined, unread);
  const encoding = encodingOf(bytes);
  const notText = (): InputError => InputError.at(path, undefined, "this is not a text file, nor a gzipped one");
  if (!encoding.startsWith("utf-16") && bytes.includes(0)) throw notText();
  // Unless it streams, Node's decoder takes Windows-1252 for Latin-1, which has no dashes or curly quotes.
  const text = new TextDecoder(encoding).decode(bytes, { stream: encoding === LEGACY });
  if (text.includes("\0")) throw notText();
  if (!/\S/.test(text)) throw InputError.at(path, undefined, "the file is empty");
  if (encoding === LEGACY) warn?.(`${path}: this is not UTF-8, so it is read as Windows-1252`);
  return withPlainLineEnds(text);
}

/** The text with every system's line ends as line feeds. */
export function withPlainLineEnds(text: string): string {
  return text.includes("\r") ? text.replace(/\r\r?\n|\r/g, "\n") : text;
}

/** A file's bytes. A file that is unreadable, a device, or larger than `limit` is refused by name. */
export function readBytes(path: string, limit = LARGEST_TEXT): Buffer {
  return withFile(path, () => {
    const status = statSync(path);
    if (status.isCharacterDevice() && path !== "/dev/stdin")
      throw InputError.at(path, undefined, "this is a device, not a file");
    if (status.size > limit) throw tooLarge(path, limit);
    return readFileSync(path);
  });
}

/** A file's text, gunzipped if need be, and decoded as `decodeText` does. */
export function readText(path: string, limit = LARGEST_TEXT, warn?: (message: string) => void): string {
  return decodeText(path, readBytes(path, limit), limit, warn);
}

/** Each line with its number, from 1. */
export function* linesOf(text: string): IterableIterator<[line: string, number: number]> {
  for (let from = 0, number = 1; from < text.length; number++) {
    const end = text.indexOf("\n", from);
    yield [text.slice(from, end < 0 ? undefined : end), number];
    from = end < 0 ? text.length : end + 1;
  }
}

/** A piece of a user's file, fit for a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}

/** Names two of the names that differ only in case, spacing or the encoding of an accent, if there are such. */
export function lookalikes(names: Iterable<string>): string | undefined {
  const seen = new Map<string, string>();
  for (const name of names) {
    const folded = name.normalize("NFKC").toLowerCase().replace(/\s/g, "");
    const other = seen.get(folded);
    if (other !== undefined) {
      const difference = other.toLowerCase() === name.toLowerCase() ? "case" : "spacing, case or encoding";
      return `${quoted(other)} and ${quoted(name)} differ only in ${difference}`;
    }
    seen.set(folded, name);
  }
  return undefined;
}

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
/** Fortran writes D or Q for E, and drops the letter before an exponent of three digits. */
const FORTRAN_EXPONENT = /[dDqQ](?=[+-]?\d+$)|(?<=\.\d{0,30})(?=[+-]\d{3}$)/;

/** The number that a word spells, or NaN. */
export function parseNumber(word: string): number {
  return rounded(parseReal(word));
}

/** The same for a number of the problem's data, which keeps the digits that their arithmetic holds. */
export function parseReal(word: string): Real {
  if (NUMBER.test(word)) return decimal(word);
  const respelled = word.replace(FORTRAN_EXPONENT, "e");
  return NUMBER.test(respelled) ? decimal(respelled) : Number.NaN;
}

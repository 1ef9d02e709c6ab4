// Data goes to standard output; progress and warnings go to standard error.
import { closeSync, fstatSync, writeFileSync } from "node:fs";
import { isatty } from "node:tty";
import { withFile } from "../../formats/text/text.js";

/** Exit codes: a failure or a violated claim; refused input; a study with runs left to do; and the shell's 128 + SIGINT. */
export const EXIT = { failed: 1, refused: 2, incomplete: 3, interrupted: 130 };

/** Ctrl-C, `kill` or a scheduler, and a closed terminal. */
export const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Writes data. Node's own stream does not notice when a file takes only a part of it. */
export function write(text: string): void {
  if (fstatSync(1).isFile()) withFile("standard output", () => writeFileSync(1, text));
  else if (process.stdout.writable) process.stdout.write(text);
}

/** Writes one line of data. */
export function print(text: string): void {
  write(`${text}\n`);
}

/** A message may quote a user's file, whose control characters must not reach the terminal. */
export function warn(message: string, level = "warning"): void {
  process.stderr.write(`${level}: ${message.replace(/\p{Cc}+/gu, " ")}\n`);
}

/** JSON text with escapes for the characters that steer a terminal, or the direction of its text. It parses the same. */
export function escapeControls(json: string): string {
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return json.replace(/[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu, escaped);
}

/** Lets the command end in good order after its terminal, or the reader of its messages, has gone. */
export function outliveTerminal(): void {
  process.stderr.on("error", () => {});
  const terminals = [0, 1, 2].filter(isatty);
  // As it exits, Node restores each terminal that is still open, and aborts if that has hung up.
  process.on("exit", () => {
    for (const descriptor of terminals) if (!isatty(descriptor)) closeSync(descriptor);
  });
}

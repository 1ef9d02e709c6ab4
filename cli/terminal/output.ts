// Data goes to standard output; progress and warnings go to standard error.

export const EXIT = { failed: 1, refused: 2, interrupted: 130 };

export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

/** A message may quote a user's file, whose control characters must not reach the terminal. */
export function warn(message: string, level = "warning"): void {
  process.stderr.write(`${level}: ${message.replace(/\p{Cc}+/gu, " ")}\n`);
}

/** Input that is refused. The message is complete, and is shown without a stack trace. */
export class InputError extends Error {
  override name = "InputError";

  static at(file: string, line: number | undefined, cause: string): InputError {
    return new InputError(`${file}${line === undefined ? "" : `, line ${line}`}: ${cause}`);
  }
}

/** A method cannot go on. The run ends with this status and its last good iterate. */
export class Breakdown extends Error {
  override name = "Breakdown";

  constructor(
    readonly status: "stalled" | "numerical-error" | "unsupported",
    reason: string,
  ) {
    super(reason);
  }
}

/** The text of whatever was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Input that is refused. The message is complete, and is shown without a stack trace. */
export class InputError extends Error {
  override name = "InputError";

  /** A refusal that names the file, the line if it is known, and the cause. */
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

/** V8's words when the system refuses memory for a typed array or a buffer. */
const REFUSED_ALLOCATION = /allocation failed|failed to allocate/i;

/** The text of whatever was thrown. A lack of memory reads the same wherever it strikes. */
export function messageOf(error: unknown): string {
  if (error instanceof RangeError && REFUSED_ALLOCATION.test(error.message))
    return "out of memory: the system refuses room for an array";
  return error instanceof Error ? error.message : String(error);
}

/** How the message of every `MachineFault` begins. */
export const MACHINE_FAILED = "the machine failed: ";

/** The machine kept a run from finishing, and another try may succeed. */
export class MachineFault extends Error {
  override name = "MachineFault";

  constructor(cause: string) {
    super(MACHINE_FAILED + cause);
  }
}

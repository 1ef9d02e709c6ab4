import * as library from "../../api/library.js";
import { verifyFolder } from "../../experiments/verify.js";
import { interruptible } from "../terminal/interruptible.js";
import { EXIT, print, warn } from "../terminal/output.js";

/** `centralpath verify`: computes a folder's runs again, and fails if one differs. */
export async function verify(folder: string, flags: { sample?: number; workers?: number }): Promise<void> {
  await interruptible(async (options) => {
    const { checked, skipped, difference } = await verifyFolder(folder, library, { ...flags, ...options });
    if (skipped > 0) warn(`${skipped} of the runs met the time limit, and cannot be compared`);
    print(
      difference
        ? `DIFFERENT: ${difference}`
        : `Identical: ${checked} runs give the same rows in runs.csv and iterations.csv.`,
    );
    if (difference) process.exitCode = EXIT.failed;
  });
}

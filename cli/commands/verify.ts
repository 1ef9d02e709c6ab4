import * as library from "../../api/library.js";
import type { Verification } from "../../experiments/verify.js";
import { verifyFolder } from "../../experiments/verify.js";
import { incomplete } from "../terminal/incomplete.js";
import { interruptible } from "../terminal/interruptible.js";
import { EXIT, print, warn } from "../terminal/output.js";

function headline({ identical, agreeing, differing, differences }: Verification): string {
  const compared = identical + agreeing + differing;
  if (compared === 0) return "No run could be compared.";
  if (compared === identical && differences.length === 0)
    return `Identical: ${identical === 1 ? "1 run gives" : `${identical} runs give`} the same rows in runs.csv, iterations.csv and claims.csv.`;
  const meaning = " (the same status, the objective within the goal, the count within a step or 2%)";
  return `Of ${compared} runs, ${identical} are identical, ${agreeing} agree${agreeing > 0 ? meaning : ""} and ${differing} differ.`;
}

/** `centralpath verify`: computes a folder's runs again, and fails if one differs. */
export async function verify(folder: string, flags: { sample?: number; workers?: number }): Promise<void> {
  await interruptible(async (options) => {
    const found = await verifyFolder(folder, library, { ...flags, ...options });
    const { skipped, passingFaults, departures, differences, release } = found;
    if (skipped > 0)
      warn(`${skipped} of the stored runs met the time limit or a fault of the machine, and cannot be compared`);
    const places = [
      ...departures.map((where) => `AGREES: ${where}`),
      ...differences.map((where) => `DIFFERENT: ${where}`),
    ];
    for (const place of places) print(place.replace(/\p{Cc}+/gu, " "));
    print(headline(found));
    if (release) print(`Other code wrote this folder. The same bytes come from ${release}.`);
    if (passingFaults.length > 0)
      incomplete("the verification", passingFaults, "Mend that, or verify on another machine");
    if (differences.length > 0) process.exitCode = EXIT.failed;
  });
}

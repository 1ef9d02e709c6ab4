import { asRounding } from "../linalg/wasm.js";
import type { Info } from "./info.js";

/** Once the gap is closed, further steps only add rounding, so each idle one counts as this many. */
const HASTE_ONCE_CLOSED = 4;

/** A ray that the checker still turns down at this defect will never be a certificate, though it may improve for ever. */
const LEAST_DEFECT = 1e-24;

/** Counts the steps since any measure that still matters last fell by a tenth. */
export class StallDetector {
  idleSteps = 0;
  /** The same steps, weighed; this is held against a strategy's patience. */
  idleness = 0;
  private readonly records: number[] = [];

  observe({ shortfalls, openGap, defect }: Info): void {
    this.idleSteps++;
    this.idleness += openGap > 0 ? 1 : HASTE_ONCE_CLOSED;
    this.note(0, Math.max(...shortfalls));
    this.note(1, openGap);
    this.note(2, Math.max(defect, asRounding(LEAST_DEFECT)));
    for (let i = 0; i < shortfalls.length; i++) if (shortfalls[i] > 1) this.note(3 + i, shortfalls[i]);
  }

  private note(index: number, measure: number): void {
    if (!(measure > 0 && measure < 0.9 * (this.records[index] ?? Infinity))) return;
    this.records[index] = measure;
    this.idleSteps = this.idleness = 0;
  }
}

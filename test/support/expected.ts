// Holds `solve` against a data folder's expected.csv.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect } from "vitest";

export function expectedRows(folder) {
  return parse(readFileSync(join(folder, "expected.csv")), { columns: true }).map((row) => ({
    ...row,
    path: join(folder, row.file),
  }));
}

export function expectOutcome(row, { status, objective, dimacs, defect }) {
  if (row.expect !== "any") expect(row.expect.split("|")).toContain(status);
  if (status === "optimal") expect(Math.max(...dimacs.map(Math.abs))).toBeLessThanOrEqual(1e-7);
  if (status.endsWith("infeasible")) expect(defect).toBeLessThanOrEqual(1e-8);
  if (row.objective !== "")
    expect(Math.abs(objective - row.objective)).toBeLessThanOrEqual(row.tolerance * (1 + Math.abs(row.objective)));
}

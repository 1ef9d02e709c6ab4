// A repeat with more digits would hide a false violation, so tests of the audit itself look at the first one.
import { solve as solveAndRecheck } from "../../index.js";

export function solve(problem, options) {
  const result = solveAndRecheck(problem, options);
  return { ...result, findings: result.findings?.recheck?.first ?? result.findings };
}

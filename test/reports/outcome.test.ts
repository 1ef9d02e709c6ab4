import { expect, test } from "vitest";
import { findingsOf } from "../../reports/layout/findings.js";
import { outcomeOf } from "../../reports/layout/outcome.js";
import { withNames } from "../support/named.js";

test("the verdict says where rounding left steps unchecked", () => {
  const run = { status: "inaccurate", iterations: 9, least_slack: 0 };
  const { headline } = outcomeOf([9, 7, undefined].map((audited_iterations) => ({ ...run, audited_iterations })));
  expect(headline).toBe("INCONCLUSIVE: 1 run could not be checked to the end. No violation was found.");
});

test.for([
  ["optimal", "iterations", "clean", "2 were solved"],
  ["unsupported", "iterations", "clean", "1 was solved and 1 was skipped as unsupported"],
  ["inaccurate", "iterations", "failed", "1 was solved and 1 failed"],
  ["inaccurate", "accuracy", "neutral", "1 was solved and 1 stopped short of the goal"],
  ["error", "accuracy", "failed", "1 was solved and 1 failed"],
  ["time-limit", "accuracy", "failed", "1 was solved and 1 failed"],
])("a run that is %s, in a study of %s, makes the verdict %s", ([status, measures, tone, endings]) => {
  const runs = ["optimal", status].map((status) => ({ status, least_slack: 0, max_dimacs: 1e-9 }));
  expect(outcomeOf(runs, measures)).toMatchObject({ tone, totals: `Of 2 runs, ${endings}.` });
});

test("a study of accuracy names its most accurate method, but none that stopped at its goal", () => {
  const errors = { a: [1e-9, 3e-9, 1], b: [1e-12, 2e-12, 1e-3], c: [1e-6], met: [1e-15] };
  const runs = Object.entries(errors).flatMap(([method, own]) =>
    own.map((max_dimacs) => withNames({ method, max_dimacs, status: method === "met" ? "optimal" : "inaccurate" })),
  );
  const [finding] = findingsOf({ runs, manifest: { study: { measures: "accuracy" } } }, []);
  expect(finding).toMatch(/“b” is the most accurate: .* 2.0e-12, against 3.0e-9 to 1.0e-6 for the others/);
});

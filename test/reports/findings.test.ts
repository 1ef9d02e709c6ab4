import { expect, test } from "vitest";
import { findingsOf } from "../../reports/layout/findings.js";
import { pairTables } from "../../reports/tables/pairs.js";
import { withNames } from "../support/named.js";

/** One run for each size, with the count that `countAt` gives, or a failure where it gives none. */
function runsOf(method, family, countAt, more = {}, sizes = [100, 400, 1600]) {
  return sizes.map((n) =>
    withNames({
      ...{ method, solver: method, family, generator: family, n, problem: `${family} n=${n} #1` },
      ...{ epsilon: 1e-6, initial_gap: 1, status: countAt(n) ? "optimal" : "stalled", iterations: countAt(n) ?? 1 },
      ...more,
    }),
  );
}

const found = (runs, question, measures = "iterations") =>
  findingsOf({ runs, manifest: { study: { question, measures, solvers: [] } } }, [{ exhibits: pairTables(runs) }]);

test("a parameter's effect is named with its family, and a baseline is not crowned", () => {
  const runs = [0, 2].flatMap((rho) => [
    ...runsOf(`prt rho=${rho}`, "hard", (n) => (rho ? 50 : n)),
    ...runsOf(`prt rho=${rho}`, "easy", () => 100 + rho),
  ]);
  expect(found([...runs, ...runsOf("quick", "easy", () => 5)], "Does ρ help?")).toEqual([
    "Changing ρ moves the iterations most on “hard” at n = 1,600 (prt): 1600 and 50 for ρ = 0 and 2. It changes nothing (under 3%) on “easy”.",
  ]);
});

test("runs that differ in two parameters show the effect of neither", () => {
  const runs = [...runsOf("a rho=0 theta=0.5", "f", () => 10), ...runsOf("a rho=2 theta=0.9", "f", () => 90)];
  expect(found(runs, "Does ρ help?").join()).not.toContain("Changing");
});

test("a failure enters no mean, and is counted", () => {
  const runs = [
    ...runsOf("a theta=0.5", "f", (n) => n),
    ...runsOf("a theta=0.9", "f", (n) => (n > 100 ? undefined : n)),
  ];
  expect(found(runs, "θ?")).toEqual([
    "Changing θ does nothing (under 3%) to the iterations on “f” at n = 100 (a). Failed runs, of 3 for each value on “f” (a): 2 for θ = 0.9; none for θ = 0.5.",
  ]);
});

test("an effect that is reversed elsewhere says so", () => {
  const runs = [1, 2].flatMap((k) => [
    ...runsOf(`a k=${k}`, "f", () => 30 * k),
    ...runsOf(`a k=${k}`, "g", () => 50 - 15 * k),
  ]);
  expect(found(runs, "k?")[0]).toMatch(
    /on “f”.*: 30 and 60 for k = 1 and 2\. It works the other way on “g”.*: 35 and 20 /,
  );
});

test("a problem's parameter is measured on the error where runs stop short", () => {
  const runs = [1, 100].flatMap((c) =>
    runsOf("a", `f c=${c}`, () => 9, { status: "inaccurate", max_dimacs: c * 1e-12 }, [8]),
  );
  expect(found(runs, "How accurate?", "accuracy")).toEqual([
    "Changing c moves the final DIMACS error on “f” at n = 8 (a): 1.0e-12 and 1.0e-10 for c = 1 and 100.",
  ]);
});

test("an order is attained only at the proven slope, and a schedule is no discovery", () => {
  const root = (n) => 10 * Math.sqrt(n);
  const loose = runsOf("loose", "f", root, { proven_exponent: 1 });
  const runs = [
    ...loose,
    ...runsOf("tight", "f", root, { proven_exponent: 0.5 }),
    ...runsOf("fixed", "f", root, { proven_exponent: 0.5, strategy: "short-step", step: "theory", theorem: "T" }),
  ];
  expect(found(runs, "Are the bounds attained?")).toEqual([
    "On f, between the two largest sizes, the counts attain the proven order: O(√n) by “tight” (slope 0.50). But “loose” stays below: 0.50, against a proven 1.00. The order of “fixed” is attained by a fixed schedule for μ, which is no discovery.",
  ]);
  expect(found(loose, "Are the bounds attained?")[0]).toMatch(/^No method settles.* 0\.50, against a proven 1\.00/);
});

test("two problems are too few for a ranking", () => {
  const runs = [1, 5, 9].flatMap((k) => runsOf(`m${k}`, "f", (n) => k * n, {}, [100, 400]));
  expect(found(runs, "Which is best?")).toEqual([
    "Two problems are too few to rank the methods on iterations. Against “m1”, “m5” takes 5.00 times as many iterations on the 2 problems that both solved.",
  ]);
  expect(pairTables(runs)[1].rows.map((row) => row.at(-1))).toEqual(["unclear", "unclear", "unclear"]);
});

test("a ranking says why a rival has the lower mean", () => {
  const runs = [...runsOf("all", "f", (n) => n), ...runsOf("small", "f", (n) => 2 * n, {}, [100])];
  expect(pairTables(runs)[1].conclusion).toMatch(
    /The mean of “small” is lower \(200 against 40\d\), but .* different problems/,
  );
});

test("so does a small one", () => {
  const runs = [1, 2].flatMap((k) => [
    ...runsOf(`a k=${k}`, "f", () => 10 ** k),
    ...runsOf(`a k=${k}`, "g", () => 12 - k),
  ]);
  expect(found(runs, "k?")[0]).toContain("at most 10%, and on “g” it can go the other way.");
});

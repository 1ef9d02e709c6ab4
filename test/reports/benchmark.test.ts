import { expect, test } from "vitest";
import { inSeries } from "../../reports/data/results.js";
import { outcomeOf } from "../../reports/layout/outcome.js";
import { TIME } from "../../reports/statistics/cost.js";
import { performanceProfiles } from "../../reports/statistics/profiles.js";
import { geometricMean } from "../../reports/statistics/summaries.js";
import { toLatex } from "../../reports/tables/latex.js";
import { mittelmannTable } from "../../reports/tables/mittelmann.js";
import { pairTables } from "../../reports/tables/pairs.js";
import { problemTable } from "../../reports/tables/problems.js";
import { successTables } from "../../reports/tables/standard.js";
import { withNames } from "../support/named.js";

/** A method's runs on the problems p0, p1, … with these times. A negative time is that of a failure. */
function timed(method, times, more = {}) {
  return times.map((time, k) =>
    withNames({
      ...{ method, problem: `p${k}`, m: 3, n: 5, tolerance: 1e-7, seconds: Math.abs(time) },
      ...{ status: time < 0 ? "stalled" : "optimal", ...more },
    }),
  );
}

const RACE = [...timed("few", [4, 8, 12, 16], { iterations: 5 }), ...timed("quick", [1, 2, 3, 4], { iterations: 20 })];

test("a ranking names its cost, and one on iterations admits a slow leader", () => {
  expect(pairTables(RACE)[1].conclusion).toMatch(
    /^On iterations, “few” is clearly.*slower.* 4\.00 times as long as “quick”/,
  );
  expect(pairTables(RACE, TIME)[1].conclusion).toMatch(/^On time, “quick” is clearly better.* 4\.00 times as long/);
  expect(performanceProfiles(RACE, TIME)).toContainEqual({ method: "few", ratio: 4, share: 1 });
});

test("a failure in the timing pass counts on time, and not on iterations", () => {
  const flaky = timed("flaky", [0.1, 0.1, 0.1, 0.1], { iterations: 1 }).map((run, k) =>
    k > 0 ? { ...run, seconds: undefined, timingFailure: "error" } : run,
  );
  const runs = [...RACE, ...flaky];
  const shareOn = (cost) => performanceProfiles(runs, cost).findLast(({ method }) => method === "flaky")?.share;
  expect([shareOn(TIME), shareOn(undefined)]).toEqual([0.25, 1]);
  expect(pairTables(runs, TIME)[1].conclusion).toMatch(/^“quick” ranks first/);
  expect(mittelmannTable(runs, 100).rows.map(([method]) => method)).toEqual(["quick", "few", "flaky"]);
  expect(outcomeOf(runs).tone).toBe("failed");
});

test("a method without counts is ranked on time alone", () => {
  const runs = [...RACE, ...timed("mute", [0.1, 0.1, 0.1, -1])];
  const { rows, conclusion } = pairTables(runs)[1];
  expect(rows.flat()).not.toContain("mute");
  expect(conclusion).toContain("lack of a count of iterations: “mute”");
  expect(performanceProfiles(runs).map(({ method }) => method)).not.toContain("mute");
  expect(pairTables(runs, TIME)[1].rows.flat()).toContain("mute");
});

test("Mittelmann's means charge a failure the limit, or twice the longest run", () => {
  const runs = [
    ...timed("a", [0.99, -0.5, 7], { clock: "own" }),
    ...timed("b", [0.99, 3.99], { clock: "process", timingMode: "parallel" }),
  ];
  // √(1 · 100) − 0.01 and √(1 · 4) − 0.01; only "a" tried the third problem.
  const { rows, caption } = mittelmannTable(runs, 99.99);
  expect(rows).toEqual([
    ["b", "1.00", "1.99", "2/2", "process"],
    ["a", "5.02", "9.99", "1/2", "own"],
  ]);
  expect(caption).toMatch(/s = 0.01 s.*limit of 99.99 s.*leaves out 1 run.*reports for “a”.*parallel workers/);
  expect(mittelmannTable(runs).caption).toContain("charged 7.98 s");
});

test("a shifted mean of zeros is 0", () => {
  expect(geometricMean([0, 0, 0], 10)).toBe(0);
});

test("the problems' table shows failures and dissent, and LaTeX keeps a solver's columns together", () => {
  const runs = [..."abcdefg"].flatMap((name) => timed(name, [1, -2], { own_status: "pdOPT", max_dimacs: 0.012 }));
  const table = problemTable(runs.map((run) => ({ ...run, message: run.status === "stalled" ? "why" : undefined })));
  expect(table.rows.map((row) => row.slice(0, 7))).toEqual([
    ["p0", "3", "5", "optimal", "–", "1", "1.2e-2"],
    ["p1", "3", "5", "stalled [pdOPT]", "–", "2", "1.2e-2"],
  ]);
  expect(toLatex(table).match(/multicolumn\{\d+/g)).toEqual(Array(7).fill("multicolumn{4"));
});

test("success by tolerance has a line for each solver", () => {
  const runs = ["a", "b"].flatMap((name) => [
    ...timed(`${name} tolerance=1e-5`, [1, 1], { tolerance: 1e-5 }),
    ...timed(`${name} tolerance=1e-7`, [1, name === "a" ? 1 : -1]),
  ]);
  expect(successTables(runs)[0].rows).toEqual([
    ["a", "2/2", "2/2"],
    ["b", "2/2", "1/2"],
  ]);
});

test("a contradicted optimum heads the verdict", () => {
  const { tone, headline, notes } = outcomeOf(timed("a", [1], { contradiction: "it is 2, not 3" }));
  expect([tone, headline]).toEqual(["violated", "CONTRADICTION: 1 run contradicted a known optimum."]);
  expect(notes).toEqual(["“a” on p0: it is 2, not 3."]);
});

test.for([
  ["files", ["mcp100", "mcp250"], 0],
  ["sdplib", ["mcp100", "theta1"], 0],
  ["mcp", ["mcp100", "mcp250"], 2],
])("of the family %s with the files %s, %i enter a fit of growth", ([family, names, count]) => {
  expect(inSeries(names.map((problem) => ({ family, problem })))).toHaveLength(count);
});

import { expect, test } from "vitest";
import { generate, solve } from "../../index.js";
import { resolveMethod } from "../../solver/method/method.js";
import { changesOf, retriesOf } from "../../solver/method/retries.js";

const illPosed = generate("h-infinity", { plant: 42 });
const attemptsIn = ({ safeguards }) => safeguards.filter((note) => note.includes("attempt"));

test("an ill-posed problem goes straight to 32 digits, and the iterations add up", () => {
  const [first, wide, both] = [{ attempts: 1 }, { attempts: 1, digits: 32 }, {}].map((own) => solve(illPosed, own));
  expect(attemptsIn(both)).toEqual([
    `attempt 1 ended inaccurate after ${first.iterations} iterations`,
    `attempt 2, with digits=32, ended optimal after ${wide.iterations}`,
    "the answer is that of attempt 2, with 32 digits",
  ]);
  expect([both.iterations, both.preciseObjective]).toEqual([first.iterations + wide.iterations, wide.preciseObjective]);
});

test.for([{ digits: 16 }, { attempts: 4 }])("with %o a run stays in double", (own) => {
  const result = solve(illPosed, own);
  expect([result.status, result.preciseObjective, attemptsIn(result)]).toEqual(["inaccurate", undefined, []]);
});

test("a Schur solver that takes only doubles leaves the earlier answer", () => {
  const [plain, result] = [{ attempts: 4 }, {}].map((own) => solve(illPosed, { schur: "sparse", ...own }));
  expect([result.status, result.solution, result.iterations]).toEqual([plain.status, plain.solution, plain.iterations]);
  expect(attemptsIn(result).at(-1)).toContain("ended unsupported (schur sparse takes only 16 digits");
});

test("only a small problem gets more digits", () => {
  const method = resolveMethod({ preset: "practical" }, false);
  const isWidened = (blocks, m) =>
    changesOf(retriesOf(method, 1), method, { blocks, b: new Float64Array(m) }).some(({ digits }) => digits);
  expect([isWidened([60], 100), isWidened([-500], 300)]).toEqual([true, true]);
  expect([isWidened([500], 1), isWidened([-2000], 1000), isWidened([-1e6], 2)]).toEqual([false, false, false]);
});

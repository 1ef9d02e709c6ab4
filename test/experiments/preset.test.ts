import { expect, test } from "vitest";
import * as library from "../../api/library.js";
import { prepareStudy } from "../../experiments/prepare-study.js";
import { defineStrategy, generate, solve } from "../../index.js";
import { resolveMethod } from "../../solver/method/method.js";
import { changesOf } from "../../solver/method/retries.js";
import { Workspace } from "../support/cli.js";

const space = new Workspace({});
const planOf = (solvers) =>
  prepareStudy(space.write("c.yaml", { problems: { generator: "maxcut" }, solvers }), library, {
    out: space.path("out"),
  });
const problem = generate("maxcut", { n: 6 });
const preset = "practical";

test("solve runs the preset by default, and a study runs the same method", () => {
  const [usual, named] = [{}, { preset }].map((options) => ({ ...solve(problem, options), seconds: 0 }));
  expect(named).toEqual(usual);
  const [{ label, methods }] = planOf({ preset }).study.solvers;
  expect([label, methods.withPoint]).toEqual([preset, { ...usual.method, maxIterations: null, zeta: null }]);
});

test("keys beside it override it, and make a grid", () => {
  const { study, runs } = planOf({ preset, direction: "nt", fraction: [0.8, 0.9] });
  expect(study.solvers.map(({ label }) => label)).toEqual(["practical nt fraction=0.8", "practical nt fraction=0.9"]);
  expect(runs[0].method).toMatchObject({ direction: { name: "nt" }, settings: { fraction: 0.8, paced: true } });
});

test("a key that holds an attempt back makes another run, even at the preset's value", () => {
  expect(planOf([{ preset }, { preset, paced: true }]).runs).toHaveLength(2);
  expect(planOf([{ preset }, { preset, lanczos: true }]).runs).toHaveLength(1);
});

test("without a preset such a key keeps the run's id, but not its stored result", () => {
  const [free, held] = [{}, { paced: false }].map((own) => planOf({ attempts: 3, ...own }).runs[0]);
  expect([held.id === free.id, held.key === free.key]).toEqual([true, false]);
});

test("an unknown preset and another strategy are refused", () => {
  expect(() => solve(problem, { preset: "practicle" })).toThrow(/practicle.*practical/);
  expect(() => solve(problem, { preset, strategy: "long-step" })).toThrow("has the strategy mehrotra");
  expect(() => planOf({ preset, strategy: "long-step" })).toThrow(/c\.yaml.*has the strategy mehrotra/);
});

test("an attempt is made only on a problem that it suits", () => {
  const retries = [{ changes: { refine: 0 }, suits: ({ b }) => b.length < 10 }];
  const changes = [6, 12].map((n) => changesOf(retries, resolveMethod({ preset }, false), generate("maxcut", { n })));
  expect(changes).toEqual([[{ refine: 0 }], []]);
});

test("a released strategy keeps its retries, and its own parameters named preset and attempts", () => {
  const seen = [];
  const strategy = defineStrategy({
    name: "idle",
    summary: "",
    parameters: { preset: { about: "", default: 1 }, attempts: { about: "", default: 4 } },
    retries: () => [{ attempts: 7 }],
    begin: (_, values) => ({ step: () => void seen.push(values) }),
  });
  solve(problem, { strategy, preset: 2 });
  expect(seen).toEqual([4, 7].map((attempts) => ({ preset: 2, attempts })));
});

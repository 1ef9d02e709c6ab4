// A hunt on a claim, without its workers and its folder.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import * as library from "../../api/library.js";
import { evolve } from "../../experiments/hunting/evolution.js";
import { search } from "../../experiments/hunting/search.js";
import { shorter, smaller } from "../../experiments/hunting/shrink.js";
import { hunter } from "../../experiments/hunting/tasks.js";
import { prepareStudy } from "../../experiments/prepare-study.js";
import { Random } from "../../generators/sampling/random.js";
import { Workspace } from "../support/cli.js";

const GUESS = readFileSync("examples/lemma.ts", "utf8");
const ONE_STEP = { n: 2, blocks: [2], m: 1, objective: "slack", start: "any", steps: 1, evaluations: 600 };

async function hunted(hunt, solvers, plugin?) {
  const config = { hunt, solvers, reduction: 1e-2, ...(plugin && { plugins: "./own.ts" }) };
  const space = new Workspace({ "config.yaml": config, "own.ts": plugin ?? "" });
  const { study, catalogue } = prepareStudy(space.path("config.yaml"), library, { out: space.path("out") });
  const perform = hunter(study, catalogue);
  const [ending] = await search(study.hunts[0], 1, async (leg) => {
    const { summit, refusal } = perform({ hunt: 0, leg });
    if (refusal) throw new Error(refusal);
    return summit;
  });
  return perform({ hunt: 0, ending }).conclusion;
}

/** δ before and after one full Newton step of a linear program, by its own formulas. */
function deltasOfLp({ blocks, repeats = blocks.map(() => 1), A: [a], start: { X, mu } }, theta) {
  const [v, row, aim] = [X.flat(), a.flat(), (1 - theta) * mu];
  const sum = (term) => v.reduce((total, _, i) => total + repeats[i] * term(i), 0);
  const t = v.map((vi) => aim / vi - vi);
  const dS = row.map((entry) => (entry * sum((i) => row[i] * t[i])) / sum((i) => row[i] ** 2));
  const delta = (product) => Math.sqrt(sum((i) => product(i) / aim + aim / product(i) - 2)) / 2;
  return [delta((i) => v[i] ** 2), delta((i) => (v[i] + t[i] - dS[i]) * (v[i] + dS[i]))];
}

describe("a lemma that holds on every run from the centre", () => {
  const [hunt, solvers] = [
    { ...ONE_STEP, blocks: [-2], claim: "squared" },
    { strategy: "full-step", phi: "t", theta: 0.25 },
  ];

  test("has room there", async () => {
    const { nearest, counterexample } = await hunted(
      { ...hunt, start: "central", steps: 20, evaluations: 100 },
      solvers,
      GUESS,
    );
    expect([counterexample, nearest.lesser < 0.8 * nearest.greater]).toEqual([undefined, true]);
  });

  test("is refuted off it, by a problem in short numbers whose two sides another program confirms", async () => {
    const { counterexample } = await hunted(hunt, solvers, GUESS);
    const file = JSON.parse(counterexample.json);
    const [before, after] = deltasOfLp(file, 0.25);
    expect(counterexample).toMatchObject({ step: 1, digits: 64, check: { claim: "δ is squared" } });
    expect([before < 1, after > before ** 2]).toEqual([true, true]);
    expect(counterexample.check.lesser).toBeCloseTo(after, 10);
    expect(counterexample.check.greater).toBeCloseTo(before ** 2, 10);
    expect(JSON.stringify([file.A, file.start])).not.toMatch(/\d{3}/);
    expect(counterexample.latex).toContain(`its left side is $${Number(after.toPrecision(4))}$`);
  });
});

test.for([
  ["whose condition keeps the step inside the cone", "before < 1", "before < 0.7"],
  [
    "written as a ratio, which magnifies rounding",
    /before < 1 .*\]/,
    'before < 0.7 ? [{ name: "squared", lesser: after / before ** 2, greater: 1 }] : []',
  ],
])("a true lemma %s has no counterexample, and is nearly sharp", async ([, from, to]) => {
  const found = await hunted(
    { ...ONE_STEP, claim: "squared" },
    { strategy: "full-step", phi: "t" },
    GUESS.replace(from, to),
  );
  expect(found.counterexample).toBeUndefined();
  // The lemma of full steps gives 1/√(2(1 − δ²)), which is 0.990 at δ = 0.7.
  expect(found.nearest.lesser / found.nearest.greater).toBeGreaterThan(0.7);
  expect(found.nearest.lesser / found.nearest.greater).toBeLessThan(0.9902);
});

test("a hunt for a failure finds a step that leaves the cone, and none where the proof rules it out", async () => {
  const hunt = { n: 8, blocks: [2, -2], m: 2, objective: "failure", evaluations: 200 };
  const { counterexample } = await hunted(hunt, { strategy: "full-step", phi: "t", theta: 0.7 });
  expect(counterexample).toMatchObject({ failure: "numerical-error: the step leaves the cone", digits: 64 });
  const safe = await hunted({ ...hunt, evaluations: 40 }, { strategy: "full-step", phi: "t" });
  expect(safe.counterexample).toBeUndefined();
});

test("a failure is never the mere rounding of a huge start", async () => {
  const hunt = { n: 4, blocks: [-4], m: 2, objective: "failure", start: "any", steps: 1, evaluations: 200 };
  const file = JSON.parse((await hunted(hunt, { strategy: "full-step", phi: "t", theta: 0.5 })).counterexample.json);
  const [v, a, repeats = v.map(() => 1)] = [file.start.X.flat(), file.A[0].flat(), file.repeats];
  const t = v.map((vi) => 0.5 / vi - vi);
  const dot = (x, y) => x.reduce((total, xi, i) => total + repeats[i] * xi * y[i], 0);
  const dS = a.map((ai) => (ai * dot(a, t)) / dot(a, a));
  expect(file.A).toHaveLength(1);
  expect(Math.min(...v.flatMap((vi, i) => [1 + dS[i] / vi, 1 + (t[i] - dS[i]) / vi]))).toBeLessThan(-1e-3);
});

test("a lemma is refuted among a million copies too", async () => {
  const hunt = { ...ONE_STEP, n: 1e6, blocks: [-3], claim: "squared" };
  expect((await hunted(hunt, { strategy: "full-step", phi: "t" }, GUESS)).counterexample.check.claim).toBe(
    "δ is squared",
  );
});

test.for([
  ["throws", "step.before.smallest()", /"Guess" fails at step 1: .*smallest/],
  ["has no number", "Math.sqrt(0.5 - before)", /"δ is squared" has a side that is not a number/],
])("a claim that %s off the centre ends the hunt", async ([, slip, cause]) => {
  const plugin = GUESS.replace("greater: before * before", `greater: before > 0.5 ? ${slip} : 1`);
  await expect(hunted({ ...ONE_STEP, claim: "squared" }, { strategy: "full-step", phi: "t" }, plugin)).rejects.toThrow(
    cause,
  );
});

test("the smooth search climbs a ridge to its top, which is on the edge of what has a score", () => {
  const scoreOf = ([x, y, z]) => (x > 1 ? undefined : x - 100 * (y - 2) ** 2 - (z + 1) ** 2);
  const from = { mean: [0, 0, 0], spreads: [1, 1, 1], idle: 0, best: { point: [0, 0, 0], score: scoreOf([0, 0, 0]) } };
  expect(evolve(from, scoreOf, 1500, new Random("ridge")).best.score).toBeGreaterThan(0.999);
});

test("shrinking keeps only what the fault needs", () => {
  const dense = {
    size: 3,
    repeats: 1000,
    v: [1, 1, 1],
    rows: [
      [0.3, 1.7, -2.2, 0.9, 0.1, 4.4],
      [1, 2, 3, 4, 5, 6],
    ],
  };
  const sketch = { parts: [dense, { size: -1, repeats: 7, v: [1], rows: [[0.5], [0.7]] }] };
  /** Some constraint has a negative determinant in a block with at least 5 copies. */
  const depthOf = ({ parts }) =>
    Math.max(
      -1,
      ...parts.flatMap(({ size, repeats, rows }) =>
        size > 1 && repeats >= 5 ? rows.map(([a, b, c]) => Math.sign(b * b - a * c)) : [],
      ),
    );
  const { parts } = shorter(smaller(sketch, depthOf, 0.5, false), depthOf, 0.5);
  expect(parts).toMatchObject([{ size: 2, repeats: 5, rows: [expect.anything()] }]);
  expect(parts[0].rows[0].every((entry) => [-1, 0, 1].includes(entry))).toBe(true);
});

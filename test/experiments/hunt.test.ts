import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as library from "../../api/library.js";
import { needleLike, problemOf, repeatsOf } from "../../experiments/hunting/candidate.js";
import { climb } from "../../experiments/hunting/climb.js";
import { judgeOf } from "../../experiments/hunting/score.js";
import { scheduleOf } from "../../experiments/hunting/search.js";
import { prepareStudy } from "../../experiments/prepare-study.js";
import { formatJsonProblem } from "../../formats/json/json-problem.js";
import { parseProblem } from "../../formats/read-problem.js";
import { Random } from "../../generators/sampling/random.js";
import { orderOf } from "../../solver/problem/problem.js";
import { Workspace } from "../support/cli.js";
import { CONFIG, PRT } from "../support/hunt-config.js";

const SHAPE = { blocks: [2, -1, -1], m: 2 };
const candidate = needleLike(SHAPE, new Random("test"));
const sample = problemOf(SHAPE, candidate, 101);
const space = new Workspace({ "config.yaml": CONFIG });
const plan = (hunt, solvers: object = CONFIG.solvers) =>
  prepareStudy({ ...CONFIG, solvers, hunt: { ...CONFIG.hunt, ...hunt } }, library, { out: space.path("none") });

test("the repeats give the order n exactly", () => {
  const blocks = [3, -1, 2, -1];
  const weights = fc.array(fc.double({ min: -50, max: 50, noNaN: true }), { minLength: 4, maxLength: 4 });
  fc.assert(
    fc.property(weights, fc.integer({ min: 7, max: 1e12 }), (own, n) => {
      const repeats = repeatsOf(blocks, own, n);
      expect(repeats.every((count) => Number.isInteger(count) && count >= 1)).toBe(true);
      expect(orderOf(blocks, { repeats })).toBe(n);
    }),
  );
});

test("a candidate starts feasible and central, and its mirror image is the same problem", () => {
  const [one, other] = [sample, problemOf(SHAPE, candidate, 101, true)].map((problem) => library.solve(problem, PRT));
  expect(one).toMatchObject({ status: "optimal", initialGap: 101, setupIterations: 0, iterations: other.iterations });
  expect(one.findings?.bound).toBeGreaterThan(0);
  expect(one.objective).toBeCloseTo(Number(other.objective), 8);
});

test("the legs add up to the evaluations asked for", () => {
  const legs = scheduleOf(plan({ n: [10, 20, 30], evaluations: 20_000 }).study.hunts?.[0]).flat(2);
  expect(legs.reduce((total, count) => total + count)).toBe(20_000);
});

describe("a leg", () => {
  const leg = { hunt: 0, n: 101, from: candidate, evaluations: 60, seed: "test" };
  const firstEntry = ({ b }) => Math.abs(b[0]);
  const climbed = (worth) => climb(SHAPE, { guide: ({ b }) => Math.hypot(...b), worth }, leg);

  test("climbs, but keeps no gain that the audit refuses", () => {
    const limit = 2 * Math.hypot(...sample.b);
    expect(climbed(() => 1).guide).toBeGreaterThan(limit);
    expect(climbed(({ b }) => (Math.hypot(...b) > limit ? "inconclusive" : 1)).guide).toBeLessThanOrEqual(limit);
  });

  test("earns nothing by rounding", () => {
    expect(climbed(firstEntry)).toMatchObject({ cause: "the result depends on rounding" });
  });
});

test("each objective is what an ordinary solve gives", () => {
  const worth = (hunt) => {
    const { study, catalogue } = plan(hunt);
    return judgeOf(study, study.hunts?.[0], catalogue).worth(sample);
  };
  const [own, other] = [0, 2].map((rho) => library.solve(sample, { ...PRT, rho, reduction: 1e-3 }));
  const [{ claim, leastSlack }] = own.findings.claims;
  expect(worth({})).toBe(own.iterations);
  expect(worth({ objective: "bound" })).toBe(own.iterations / own.findings.bound);
  expect(worth({ objective: "slack", claim })).toBe(-leastSlack);
  expect(worth({ objective: "ratio", against: "prt rho=2" })).toBe(own.iterations / other.iterations);
  expect(worth({ objective: "slack", claim: "mine" })).toContain(`its claims are "${claim}"`);
  expect(worth({ maxIterations: 1 })).toContain("iteration-limit");
});

test.for([
  [{ m: 4 }, "m must be below 4"],
  [{ n: 3 }, "n must be at least 4"],
  [{ n: undefined }, "a hunt needs n"],
  [{ blocks: [2, 3] }, "add the block -1"],
  [{ blocks: [0] }, "cannot be 0"],
  [{ claim: "mine" }, "the key claim needs objective: slack"],
  [{ objective: "ratio" }, "objective: ratio needs the key against"],
  [{ for: "nobody" }, 'the labels are "prt rho=0", "prt rho=2"'],
])("a hunt with %o is refused", ([hunt, cause]) => {
  expect(() => plan(hunt)).toThrow(cause);
});

describe("the JSON problem file", () => {
  const text = formatJsonProblem(sample);

  test("reads back to the same bits", () => {
    expect(parseProblem("p.json", text)).toEqual({ ...sample, fromFile: false });
  });

  test.for([
    ['"repeats":', '"repeat":', /p\.json.*4.*unknown key/],
    ['"repeats": [', '"repeats": [1,', /p\.json.*4.*repeats must be integers.*3 in all/],
    ['"C": [[[1,0]', '"C": [[[1,5]', /p\.json.*6.*block 1 of C is not symmetric/],
    ['"y":[0,0]', '"y":[0,null]', /y has an entry that is not a finite number/],
    ['"b":', '"b"', /p\.json.*5.*not valid JSON/],
  ])("with %s as %s is refused", ([right, wrong, cause]) => {
    expect(() => parseProblem("p.json", text.replace(right, wrong))).toThrow(cause);
  });
});

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as library from "../../api/library.js";
import { needleLike, repeatsOf, sketchOf } from "../../experiments/hunting/candidate.js";
import { climb } from "../../experiments/hunting/climb.js";
import { judgeOf } from "../../experiments/hunting/score.js";
import { scheduleOf } from "../../experiments/hunting/search.js";
import { mirrored, problemOf } from "../../experiments/hunting/sketch.js";
import { prepareStudy } from "../../experiments/prepare-study.js";
import { formatJsonProblem } from "../../formats/json/json-problem.js";
import { parseProblem } from "../../formats/read-problem.js";
import { Random } from "../../generators/sampling/random.js";
import { orderOf } from "../../solver/problem/problem.js";
import { Workspace } from "../support/cli.js";
import { CONFIG, PRT } from "../support/hunt-config.js";

const SHAPE = { blocks: [2, -1, -1], m: 2 };
const candidate = needleLike(SHAPE, new Random("test"));
const sketch = sketchOf(SHAPE, candidate, 101);
const sample = problemOf(sketch);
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
  const [one, other] = [sample, problemOf(mirrored(sketch))].map((problem) => library.solve(problem, PRT));
  expect(one).toMatchObject({ status: "optimal", initialGap: 101, setupIterations: 0, iterations: other.iterations });
  expect(one.findings?.bound).toBeGreaterThan(0);
  expect(one.objective).toBeCloseTo(Number(other.objective), 8);
});

test("the legs add up to the evaluations asked for", () => {
  const legs = scheduleOf(plan({ n: [10, 20, 30], evaluations: 20_000 }).study.hunts?.[0]).flat(2);
  expect(legs.reduce((total, count) => total + count)).toBe(20_000);
});

describe("a leg", () => {
  const leg = { n: 101, from: candidate, evaluations: 60, seed: "test" };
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
  const { claim, leastSlack } = own.findings.claims.find((record) => record.claim === "PRT Lemma 4.3");
  expect(worth({})).toBe(own.iterations);
  expect(worth({ objective: "bound" })).toBe(own.iterations / own.findings.bound);
  for (const words of [claim, "lemma 4.3"])
    expect(worth({ objective: "slack", claim: words })).toBeCloseTo(-leastSlack, 6);
  expect(worth({ objective: "ratio", against: "prt rho=2" })).toBe(own.iterations / other.iterations);
  expect(worth({ objective: "slack", claim: "mine" })).toContain(`its claims are "${own.findings.claims[0].claim}"`);
  expect(worth({ objective: "slack", claim: "Lemma 4.1" })).toContain('no claim "Lemma 4.1"');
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
  [{ steps: 1 }, "the key steps needs objective: slack or failure"],
  [{ steps: 1, objective: "failure" }, "the key random is about whole runs"],
  [{ start: "anywhere" }, "start"],
  [{ for: "nobody" }, 'the labels are "prt rho=0", "prt rho=2"'],
])("a hunt with %o is refused", ([hunt, cause]) => {
  expect(() => plan(hunt)).toThrow(cause);
});

test("a hunt from any start needs a solver that begins at the problem's own point", () => {
  expect(() => plan({ start: "any" }, { ...PRT, start: "embedding" })).toThrow("start: any needs the feasible start");
});

describe("the JSON problem file", () => {
  const text = formatJsonProblem(sample);

  test("reads back to the same bits", () => {
    expect(parseProblem("p.json", text)).toEqual({ ...sample, fromFile: false });
  });

  test("may give the first μ, which a strategy takes unless it has its own", () => {
    const problem = parseProblem("p.json", formatJsonProblem({ ...sample, firstMu: 0.5 }));
    const first = (options) => {
      const aims = [];
      const { safeguards } = library.solve(problem, {
        ...options,
        maxIterations: 1,
        onIteration: ({ mu }) => aims.push(mu),
      });
      return [aims[1], safeguards[0]];
    };
    const method = { strategy: "large-update", tau: 1 };
    expect(first(method)).toEqual([0.5, "took mu0=0.5 from the problem's start"]);
    expect(first({ ...method, mu0: 0.25 })).toEqual([0.25, "left out the first μ of the problem's start"]);
  });

  test.for([
    ['"y":[0,0]', '"y":[0,0],"mu":0', /p\.json.*mu must be a number above 0/],
    ['"repeats":', '"repeat":', /p\.json.*4.*unknown key/],
    ['"repeats": [', '"repeats": [1,', /p\.json.*4.*repeats must be integers.*3 in all/],
    ['"C": [[[1,0]', '"C": [[[1,5]', /p\.json.*6.*block 1 of C is not symmetric/],
    ['"y":[0,0]', '"y":[0,null]', /y has an entry that is not a finite number/],
    ['"b":', '"b"', /p\.json.*5.*not valid JSON/],
  ])("with %s as %s is refused", ([right, wrong, cause]) => {
    expect(() => parseProblem("p.json", text.replace(right, wrong))).toThrow(cause);
  });
});

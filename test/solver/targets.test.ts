import { Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import {
  combineSteps,
  defineDirection,
  defineStrategy,
  exp,
  generate,
  lengthsToBoundary,
  log,
  moveAlong,
  problemFromMatrices,
  scaledSystem,
  solve,
  towards,
} from "../../index.js";
import { DIRECTIONS } from "../../solver/directions/registry.js";
import {
  adjoint,
  expectNear,
  positions,
  product,
  randomSetting,
  sum,
  sym,
  times,
  withEntries,
} from "../support/algebra.js";
import { leastSquares } from "../support/brute-force.js";
import { MISFITS, RESIDUALS } from "../support/equations.js";
import { fullMatrix, probing } from "../support/probe.js";

const BLOCKS = [4, -2];
const { data } = randomSetting(BLOCKS, 8);
const NAMES = DIRECTIONS.map(({ name }) => name);
const WITHOUT_PRODUCT = ["mt", "primal", "dual"];
const everywhere = (names) => names.flatMap((name) => ["infeasible", "embedding"].map((start) => [name, start]));

/** What `look` returns two short steps into a run, where X and S do not commute; or the run, if it ends sooner. */
function inside(direction, start, look) {
  const blocks = start === "embedding" ? [...BLOCKS, -2] : BLOCKS;
  const full = (matrix) => fullMatrix(blocks, matrix);
  let [steps, seen] = [0, undefined];
  const strategy = probing((context, at) => {
    const newton = context.factor(at, at.mu);
    const step = newton({ mu: at.mu / 2 });
    const copy = ({ dX, dy, dS }) => ({ dX: full(dX), dy: [...dy], dS: full(dS) });
    const point = { X: full(at.X), y: [...at.y], S: full(at.S), mu: at.mu };
    if (steps++ === 2) seen = look({ at, newton, step, full, point, solved: (...call) => copy(newton(...call)), copy });
    return moveAlong(at, step, at.mu / 2, Math.min(...lengthsToBoundary(context, at, step, 0.7)));
  });
  const rho = typeof direction === "string" && { rho: 0 };
  const run = solve(problemFromMatrices(data), {
    direction,
    strategy,
    start,
    ...rho,
    presolve: false,
    maxIterations: 3,
  });
  return seen ?? run;
}

function expectSame([step, wanted], tolerance = 1e-8) {
  for (const part of ["dX", "dy", "dS"]) expectNear(step[part], wanted[part], tolerance);
}

describe("t in the frame", () => {
  test.for(everywhere(NAMES))("as the usual function gives the usual step of %s, %s", ([direction, start]) => {
    const usual = (mu) => (direction === "primal" ? (v) => v - (v * v * v) / mu : (v) => mu / v - v);
    expectSame(inside(direction, start, ({ at, solved }) => [solved({ t: usual(at.mu) }), solved({ mu: at.mu })]));
  });

  test.for(everywhere(Object.keys(RESIDUALS)))("as a matrix moves the equation of %s, %s", ([direction, start]) => {
    const { point, P, dX, dS } = inside(direction, start, ({ at, step, full, point, solved }) => {
      const t = step.dX.inBasis(direction === "mt" ? at.frame.G : at.frame.H);
      return { point, P: full(step.dX), ...solved({ mu: at.mu, t }) };
    });
    const moved = direction === "mt" ? { dX, dS: Matrix.sub(dS, P) } : { dX: Matrix.sub(dX, P), dS };
    const error = (step) => RESIDUALS[direction]({ ...point, ...step, rho: 0 }).norm();
    expect(error(moved)).toBeLessThan(1e-9 * error({ dX, dS }));
  });

  test.for(everywhere(NAMES.filter((name) => !WITHOUT_PRODUCT.includes(name))))(
    "is the product G t Gᵀ S for %s, %s",
    ([direction, start]) =>
      expectSame(
        inside(direction, start, ({ at, step, solved }) => [
          solved({ t: step.dX.inBasis(at.frame.H) }),
          solved({ secondOrder: [{ of: [step.dX, at.S], times: -1 }] }),
        ]),
      ),
  );
});

describe("a second-order term", () => {
  const alone = (direction) =>
    inside(direction, "infeasible", ({ step, copy, point, solved }) => ({
      point,
      first: copy(step),
      second: solved({ secondOrder: [{ of: step, times: 2 }], share: 0 }),
    }));

  test("alone is −2ΔX′ΔS′", () => {
    const { point, first, second } = alone("aho");
    expectNear(sym(sum(second.dX.mmul(point.S), point.X.mmul(second.dS))), times(-2, sym(first.dX.mmul(first.dS))));
  });

  test.for(Object.keys(MISFITS))("alone is least squares for %s", (direction) => {
    const [{ point, first, second }, { A }] = [alone(direction), data];
    const stepAt = (u) => {
      const dy = u.slice(0, A.length);
      return { dX: withEntries(BLOCKS, (k) => u[A.length + k]), dy, dS: times(-1, adjoint(A, dy)) };
    };
    const misfit = MISFITS[direction](point.X, point.S);
    const zero = times(0, point.X);
    // The misfit is linear in XS + ΔX S + X ΔS, and the product is one more XS.
    const offset = misfit({ X: times(2, first.dX), S: first.dS, dX: zero, dS: zero, mu: 0 });
    offset.sub(misfit({ ...point, dX: zero, dS: zero, mu: 0 }));
    const best = leastSquares(
      (u) => sum(misfit({ ...point, ...stepAt(u), mu: 0 }), offset).to1DArray(),
      (u) => A.map((Ai) => Ai.dot(stepAt(u).dX)),
      A.length + positions(BLOCKS).length,
    );
    expectSame([second, stepAt(best)], 1e-6);
  });

  test.for(["primal", "dual"])("of %s is that of its inverse, for any share of μ", (direction) => {
    const { point, first, second } = inside(direction, "infeasible", ({ step, copy, point, solved }) => ({
      point,
      first: copy(step),
      second: solved({ secondOrder: [{ of: step, muShare: 0.5 }], share: 0 }),
    }));
    const along = (a) => {
      const [X, S] = ["X", "S"].map((side) =>
        sum(point[side], times(a, first[`d${side}`]), times(a * a, second[`d${side}`])),
      );
      const zero = times(0, X);
      return RESIDUALS[direction]({ X, S, dX: zero, dS: zero, mu: point.mu * (1 - a / 2) });
    };
    const curvature = (a) => sum(along(a), along(-a), times(-2, along(0))).norm();
    expect(Math.log10(curvature(3e-2) / curvature(3e-3))).toBeCloseTo(4, 1);
  });

  test.for(WITHOUT_PRODUCT)("of any two factors is refused by %s, in every form", (direction) => {
    for (const form of [
      ({ dX, dS }) => ({ secondOrder: [{ of: [dX, dS] }] }),
      ({ dX, dS }) => ({ ...towards(1), pairs: [[dX, dS]] }),
      ({ dX, dS }) => ({ ...towards(1), product: dX.times(dS) }),
    ])
      expect(inside(direction, "infeasible", ({ step, solved }) => solved(form(step)))).toMatchObject({
        status: "unsupported",
        message: expect.stringContaining("does not linearise XS"),
      });
  });

  test("without its share of μ is refused by dual", () => expect(alone("dual").message).toContain("muShare"));
});

test.for(NAMES)("%s removes the share of each residual that is asked for", (direction) => {
  const { point, dX, dy, dS } = inside(direction, "infeasible", ({ point, solved }) => ({
    point,
    ...solved({ share: [0.3, 0.6] }),
  }));
  const { A, b, C } = data;
  expectNear(
    A.map((Ai) => Ai.dot(dX)),
    A.map((Ai, i) => 0.3 * (b[i] - Ai.dot(point.X))),
  );
  expectNear(sum(adjoint(A, dy), dS), times(0.6, Matrix.sub(C, sum(point.S, adjoint(A, point.y)))));
  if (direction === "aho") expectNear(sym(product(dX, point.S)), times(-1, sym(product(point.X, dS))));
});

test("the embedding keeps the two shares apart", () => {
  const sizes = [];
  const strategy = probing((context, at) => {
    const newton = context.factor(at, at.mu);
    if (at !== context.formulation.start) sizes.push(...[0, 1].map((dual) => newton({ share: [0, dual] }).dS.norm()));
    const step = newton({ mu: at.mu });
    step.dS.add(at.S, 0.01);
    return moveAlong(at, step, at.mu, 1);
  });
  solve(problemFromMatrices(data), { strategy, start: "embedding", maxIterations: 2 });
  expect(sizes[0]).toBe(0);
  expect(sizes[1]).toBeGreaterThan(1e-3);
});

describe("a plug-in direction", () => {
  const own = (linearise) => defineDirection({ name: "own", summary: "", linearise });
  const withTarget = (target) => own((where) => scaledSystem(where, { target }));
  const ofKernel = (slope) => withTarget((v, mu) => -Math.sqrt(mu) * slope(v / Math.sqrt(mu)));

  test.for([
    ["Darvay's", withTarget((v, mu) => 2 * (Math.sqrt(mu) - v)), -2],
    ["the limit of Darvay's", ofKernel((u) => 2 * (u - 1)), -2],
    ["the limit of an exponential kernel's", ofKernel((u) => u - exp(1 / u - 1) / (u * u)), -1],
  ])("has %s target at μ = 0", ([, direction, slope]) =>
    expectSame(inside(direction, "infeasible", ({ solved }) => [solved(towards(0)), solved({ t: (v) => slope * v })])),
  );

  test("says so if its target has no limit", () => {
    const direction = withTarget((v, mu) => v * log(mu / (v * v)));
    expectSame(inside(direction, "infeasible", ({ solved }) => [solved({ mu: 0 }), solved({ t: (v) => -v })]));
    const { status, safeguards } = solve(generate("maxcut", { n: 4 }), { direction, strategy: "mehrotra" });
    expect([status, safeguards]).toEqual(["optimal", [expect.stringContaining("has no limit")]]);
  });

  const corrected = ({ at, step, solved }) => solved({ mu: at.mu, secondOrder: [{ of: step, times: 3 }] });

  test("with the scaling q = v is hkm, second-order term and all", () => {
    const direction = own((where) => scaledSystem(where, { scaling: where.at.frame.v, target: (v, mu) => mu / v - v }));
    expectSame([direction, "hkm"].map((each) => inside(each, "infeasible", corrected)));
  });

  const reading = (seen) =>
    own((where) => {
      const system = scaledSystem(where, { target: (v, mu) => mu / v - v });
      return {
        solve({ primal, dual, target: { mu, centring, affine, predictor } }) {
          seen.push([centring, affine, predictor?.length]);
          return system.solve({ primal, dual, target: { mu, centring, affine, predictor } });
        },
      };
    });

  test("that reads the released fields finds them", () => {
    const seen = [];
    const [mine, nt] = [reading(seen), "nt"].map((direction) =>
      solve(generate("maxcut"), { direction, strategy: "mehrotra" }),
    );
    expect([mine.iterations, mine.objective]).toEqual([nt.iterations, nt.objective]);
    expect(seen.slice(0, 2)).toEqual([
      [0, 1, undefined],
      [1, 1, 1],
    ]);
  });

  test("that ignores a term ends the run", () => {
    expect(inside(reading([]), "infeasible", ({ solved }) => solved({ t: (v) => v })).message).toContain("ignores");
    expect(inside(reading([]), "infeasible", corrected).message).toContain("ignores");
  });
});

test.for(["nt", "hkm", "aho"])("the released forms mean what they meant, for %s", (direction) => {
  const [wanted, ...others] = inside(direction, "infeasible", ({ at, step, solved }) => {
    const [usual, half] = [towards(at.mu), combineSteps([step], [0.5])];
    return [
      solved({ mu: at.mu, secondOrder: [{ of: step, times: 0.25 }], share: [0.3, 0.6] }),
      solved({ ...usual, predictor: { step, length: 0.5 } }, 0.3, 0.6),
      solved({ ...usual, pairs: [[half.dX, half.dS]] }, 0.3, 0.6),
      solved({ mu: at.mu, centring: 1, affine: 1, product: half.dX.times(half.dS) }, 0.3, 0.6),
    ];
  });
  for (const other of others) expectSame([other, wanted]);
});

test.for([
  [() => [{ secondorder: [] }], 'no "secondorder"'],
  [({ at }) => [{ t: at.X.times(at.S) }], "symmetric"],
  [() => [{ t: 1 }], "function of v"],
  [() => [{ share: 1 }, 0], "once"],
])("a faulty target is refused: %#", ([call, words]) =>
  expect(() => inside("nt", "infeasible", (seen) => seen.solved(...call(seen)))).toThrow(words),
);

test.for([
  ['has no "weight"', ({ newton, step }) => newton({ secondOrder: [{ of: step, weight: 0 }] })],
  ["{ of: step }", ({ newton, step }) => newton({ secondOrder: [step] })],
  ["{ of: [A, B] }", ({ newton, at }) => newton({ secondOrder: [{ of: [at.X, at.S, at.X] }] })],
  ["a list of terms", ({ newton, step }) => newton({ secondOrder: { of: step } })],
  ["needs mu", ({ newton }) => newton({ centring: 1 })],
  ["or [primal, dual]", ({ newton }) => newton({ share: [0.5] })],
  ["or [primal, dual]", ({ newton }) => [{ mu: 1 }].map(newton)],
  ["is an object", ({ newton }) => newton(1)],
  ["a weight for each", ({ step }) => combineSteps([step], [1, 2])],
])("a slip is named: %s", ([words, slip]) => expect(() => inside("nt", "infeasible", slip)).toThrow(words));

test("a plug-in's own further attempt may change what the user set", () => {
  const strategy = defineStrategy({
    name: "gives-up",
    summary: "",
    parameters: { round: { about: "", default: 1 } },
    retries: () => [{ round: 2 }],
    begin: () => ({ step() {} }),
  });
  expect(solve(generate("maxcut", { n: 4 }), { strategy, round: 1 }).safeguards[1]).toContain("with round=2");
});

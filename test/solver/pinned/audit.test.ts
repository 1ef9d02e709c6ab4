// What the audit makes of claims, of wrong steps and of rounding.
import { expect, test } from "vitest";
import { entryOf, setDiagonalEntry } from "../../../solver/cones/entries.js";
import { combineSteps, Iterate } from "../../../solver/iterates/iterate.js";
import { moveAlong } from "../../../solver/strategies/strategy.js";
import { equationClaims } from "../../../solver/theory/equations.js";
import { holds, Tally } from "../../../solver/theory/findings.js";
import { THEOREMS } from "../../../solver/theory/registry.js";
import { schedule } from "../../../solver/theory/schedule.js";
import { defineTheorem } from "../../../solver/theory/theorem.js";
import { adjoint, expectNear } from "../../support/algebra.js";
import { expectClose, movesOf, tiny } from "../../support/moves.js";

const near = tiny();
const [MOVE, LINEAR, DIRECTION] = [
  "the iterate moves by α times the step",
  "the step meets the linear equations",
  "the step meets its direction's equation",
];
const brokenIn = ({ findings }) => findings.claims.flatMap(({ claim, violations }) => (violations ? claim : []));
const broken = (method, change, count = 1) => brokenIn(movesOf(near, method, count, change));
const theorem = (name, parts) => defineTheorem({ name, concerns: () => true, ...parts });
const bent =
  (bend) =>
  (at, { step, mu, primalLength, dualLength }) => {
    bend(step, at);
    return moveAlong(at, step, mu, primalLength, dualLength);
  };

test("a claim may miss by its allowance times 1 + its larger side", () => {
  const verdicts = (claim) => [0.16, 0.17].map((allowance) => holds(claim, allowance));
  expect(verdicts({ lesser: 5, greater: 4 })).toEqual([false, true]);
  expect(verdicts({ lesser: -4, greater: -5 })).toEqual([false, true]);
  expect(verdicts({ lesser: 4, greater: 5, equal: true })).toEqual([false, true]);
  expect(verdicts({ lesser: 5, greater: 4, allowance: 0 })).toEqual([false, false]);
  expect(verdicts({ lesser: 4, greater: 4, allowance: 0 })).toEqual([true, true]);
  expect(verdicts({ lesser: 4, greater: Infinity })).toEqual([true, true]);
});

test("the tally keeps the first least slack and the first violation", () => {
  const [tally, at] = [new Tally(), (step) => ({ step, gap: 1, allowance: 0 })];
  for (const [k, lesser] of [1, 5, 8, 8, 3].entries()) tally.add({ name: "a", lesser, greater: 4 }, at(k + 1));
  tally.add({ name: "b", lesser: Number.NaN, greater: 0, universal: true }, at(6));
  tally.add({ name: "c", lesser: 0, greater: 0 }, at(7));
  expect(tally.records[0].witness).toMatchObject({ step: 2, lesser: 5, greater: 4, room: -0.2 });
  expect(tally.records.map(({ witness: _, ...counts }) => counts)).toEqual([
    { claim: "a", checks: 5, leastSlack: -0.5, iteration: 3, violations: 3, firstViolation: 2, universal: false },
    { claim: "b", checks: 1, leastSlack: -1, iteration: 6, violations: 1, firstViolation: 6, universal: true },
    { claim: "c", checks: 1, leastSlack: 0, iteration: 7, violations: 0, universal: false },
  ]);
});

test("every theorem that applies is checked, and the first gives the columns", () => {
  const until = (last) => () => (step) => [{ name: "early", lesser: step.iteration, greater: last }];
  const theorems = [
    theorem("unmet", { hypotheses: () => [[false, "more"]], bound: () => 1 }),
    theorem("elsewhere", { concerns: () => false, bound: () => 1 }),
    theorem("first", { bound: () => 2, claims: until(9) }),
    theorem("second", { bound: () => 1.5, claims: until(1) }),
    ...[4, Infinity].map((bound) => theorem(`${bound}`, { bound: () => bound })),
  ];
  const { findings } = movesOf(near, { strategy: "fixed-sigma", theorems }, 4);
  expect(findings).toMatchObject({ theorem: "first", bound: 2, violations: 5, audited: 4, inconclusive: false });
  expect(findings.claims.map(({ claim, firstViolation }) => [claim, firstViolation])).toEqual([
    ["early", undefined],
    ["second: early", 2],
    ...[MOVE, LINEAR, DIRECTION, "a move factorises at one iterate"].map((claim) => [claim, undefined]),
    ["the iteration bound", 3],
    ["second: the iteration bound", 2],
    ["4: the iteration bound", undefined],
  ]);
});

test("a theorem without a bound says what it gives", () => {
  const reasonOf = (parts) =>
    movesOf(near, { strategy: "fixed-sigma", theorems: [theorem("own", parts)] }).findings.noBound;
  expect([{}, { order: () => 1 }].map(reasonOf)).toEqual(["own gives no bound", "own gives the order only"]);
});

test("where double precision gives out, a miss is inconclusive unless the claim has its own allowance", () => {
  const findingsOf = (parts) =>
    movesOf(near, { strategy: "fixed-sigma", theorems: [theorem("own", { fall: () => 1e9, ...parts })] }, 3).findings;
  const missing = (...flags) => ({
    claims: () => (step) =>
      flags.map((own) => ({ name: "a", lesser: step.iteration === 2 ? 9 : 0, greater: 1, ...own })),
  });
  expect(findingsOf(missing({}))).toMatchObject({ audited: 1, inconclusive: true, violations: 0 });
  expect(findingsOf(missing({}, { allowance: 0 }))).toMatchObject({ audited: 3, inconclusive: false, violations: 2 });
  const beyond = {
    bound: undefined,
    inconclusive: true,
    violations: 0,
    noBound: expect.stringContaining("beyond what its precision resolves"),
  };
  expect(findingsOf({ bound: () => 2 })).toMatchObject(beyond);
  expect(findingsOf({ bound: () => 3 })).toMatchObject({ bound: 3, inconclusive: false });
});

test("setup steps are left out at the start, and refused later; and a step must stay in the cone", () => {
  const { findings, setupIterations } = movesOf(tiny({ offCentre: 0.4 }), { strategy: "short-step" }, 3);
  expect([setupIterations > 0, findings.audited, findings.violations]).toEqual([true, 3, 0]);
  const method = { strategy: "short-step", epsilon: 1e-3 };
  expect(broken(method, (_at, _move, k) => ({ setup: k === 1 }), 2)).toEqual(["setup steps come first"]);
  expect(broken(method, (at, { step, mu }) => moveAlong(at, step, mu, 99))).toEqual(["the step stays in the cone"]);
});

test("a theorem sees the residuals, and a direction only where there is one", () => {
  const [posed, seen] = [tiny({ miss: 1 }), []];
  const { A, b, C, X, y, S } = posed;
  const looking = (look) => [theorem("own", { claims: () => (step) => (seen.push(look(step)) ? [] : []) })];
  movesOf(posed, { strategy: "fixed-sigma", theorems: looking(({ before }) => before.residuals()) });
  expectNear(Object.values(seen[0]), [
    Math.hypot(...A.map((Ai, i) => b[i] - Ai.dot(X))),
    adjoint(A, y).add(S).sub(C).norm(),
  ]);
  expect(() => movesOf(posed, { strategy: "q-method", theorems: looking((step) => step.scaled()) })).toThrow(
    "has none",
  );
});

test.for(["X", "y", "S"])("an iterate whose %s is off its step is caught", (part) => {
  const change = (at, { step, primalLength, dualLength }) => ({
    next: new Iterate(() => {
      const [{ X, y, S }, off] = [0, 1e-9].map((more) => at.moved(step, primalLength + more, dualLength + more));
      const point = { X, y, S, [part]: off[part] };
      return { ...point, X: point.X.copy(), S: point.S.copy() };
    }),
  });
  expect(broken({ strategy: "potential-reduction" }, change)).toEqual([MOVE]);
});

test("so is a second step length where the method has one, and a move without a direction", () => {
  const method = { strategy: "long-step", epsilon: 1e-3 };
  expect(broken(method, () => ({ dualLength: 0.9 }))).toEqual([MOVE]);
  for (const [strategy, direction] of [
    ["large-update", "nt"],
    ["large-update", "scaled-gauss-newton"],
    ["predictor-corrector", "nt"],
  ])
    expect(broken({ ...method, strategy, direction }, () => ({ step: undefined }))).toEqual([DIRECTION]);
});

const WRONG = {
  ΔX: ({ dX }, { X }) => dX.add(X, 1e-7),
  Δy: ({ dy }) => dy.set([dy[0] + 1e-7]),
  Δκ: ({ dS }) => setDiagonalEntry(dS, -1, 0, entryOf(dS, -1, 0) + 1e-6),
  Δν: ({ dS }) => setDiagonalEntry(dS, -1, 1, entryOf(dS, -1, 1) + 1e-6),
};

test.for([["ΔX", "feasible"], ["Δy", "feasible"], ...Object.keys(WRONG).map((part) => [part, "embedding"])])(
  "a wrong %s from the %s start breaks the linear equations",
  ([part, start]) => expect(broken({ strategy: "long-step", start }, bent(WRONG[part]))).toContain(LINEAR),
);

test.for(["nt", "hkm", "dual-hkm", "tseng", "aho", "mt", "scaled-gauss-newton"])(
  "%s meets its own equation, and misses it if a millionth too long",
  (direction) => {
    const strategy = direction === "scaled-gauss-newton" ? "large-update" : "short-step";
    const longer = (at, { step, mu, primalLength }) =>
      moveAlong(at, combineSteps([step], [1 + 1e-6]), mu, primalLength);
    for (const start of ["feasible", "embedding"]) {
      const method = { strategy, direction, start, ...(direction === "tseng" && { power: 0.2 }) };
      expect(broken(method, undefined, 2).filter((name) => !name.includes("bound"))).toEqual([]);
      expect(broken(method, longer)).toContain(DIRECTION);
    }
  },
);

test("the audit keeps its own μ, and takes the method's word only at a tie", () => {
  // A point is centred while μ exceeds the edge, and the first μ is 10.
  const stageOf = (edge, aim) => {
    const before = { mu: 10, spectrum: (mu) => mu };
    const { mu, updates, formerMu, claims } = schedule({ theta: 0.2, isCentred: (mu) => mu > edge })({
      iteration: 1,
      before,
      mu: aim,
    });
    return [updates, mu, formerMu, ...claims.filter((claim) => !holds(claim, 0)).map(({ name }) => name)];
  };
  const [wrong, early, late] = [
    "μ follows the schedule",
    "μ falls only when centred",
    "a step is taken only when not centred",
  ];
  expect(stageOf(7, 6.4)).toEqual([2, 6.4, 8]);
  expect(stageOf(7, 5.12)).toEqual([2, 6.4, 8, wrong, early]);
  expect(stageOf(7, 8)).toEqual([2, 6.4, 8, wrong, late]);
  expect(stageOf(11, 10)).toEqual([0, 10, 10, "the start is centred"]);
  expect(stageOf(8 + 1e-9, 6.4)).toEqual([2, 6.4, 8]);
  expect(stageOf(8 - 1e-9, 8)).toEqual([1, 8, 10]);
});

test.for([
  [{ strategy: "large-update", theta: 0.8 }, 5],
  [{ strategy: "large-update", direction: "scaled-gauss-newton", theta: 0.8 }, 5],
  [{ strategy: "small-update", direction: "scaled-gauss-newton", theta: "1/n" }, 1.25],
  [{ strategy: "kernel-function", theta: 0.8 }, 5],
])("rounding is measured at the μ that %o may aim at", ([method, fall]) => {
  let seen;
  const concerns = (run) => {
    seen = THEOREMS.find((each) => each.concerns(run)).fall(run);
    return false;
  };
  movesOf(near, { ...method, theorems: [theorem("own", { concerns })] });
  expectClose(seen, fall);
});

test("a step of 0 is no least-squares step, and two step lengths are one too many", () => {
  const method = { strategy: "large-update", direction: "scaled-gauss-newton" };
  const still = (at, { step, mu }) => moveAlong(at, combineSteps([step], [0]), mu, 1);
  expect(broken(method, still)).toContain(DIRECTION);
  expect(broken(method, (at, { step, mu }) => moveAlong(at, step, mu, 0.2, 0.1))).toContain(MOVE);
});

test("a direction whose equation the audit does not know gets the linear claims alone", () => {
  const claims = (run) => (step) => equationClaims(run, step, step.mu);
  const { findings } = movesOf(near, {
    strategy: "long-step",
    direction: "primal",
    theorems: [theorem("own", { claims })],
  });
  expect(findings.claims.map(({ claim }) => claim)).toEqual([MOVE, LINEAR, "a move factorises at one iterate"]);
});

test.for(["nt", "aho", "mt", "scaled-gauss-newton"])(
  "the errors of %s's equations are free of the scale",
  (direction) => {
    const strategy = direction === "scaled-gauss-newton" ? "large-update" : "short-step";
    const errorsAt = (scale) => {
      const wrong = (_at, { step }) => ({ step: { ...combineSteps([step], [1.01], [1.02]), dy: step.dy } });
      const { findings } = movesOf(tiny({ scale }), { strategy, direction, epsilon: 1e-9 }, 1, wrong);
      return [MOVE, DIRECTION].map((name) => findings.claims.find(({ claim }) => claim === name).leastSlack);
    };
    expectNear(errorsAt(1), errorsAt(16), 1e-7);
    for (const start of ["feasible", "embedding"])
      expect(brokenIn(movesOf(tiny({ scale: 1e4 }), { strategy, direction, start, epsilon: 1e-9 }))).toEqual([]);
  },
);

test("steps beyond a bound refute it only if one of them was resolved", () => {
  const findingsOf = (parts) =>
    movesOf(near, { strategy: "fixed-sigma", sigma: 0.1, theorems: [theorem("own", { fall: () => 1e4, ...parts })] }, 6)
      .findings;
  const resolved = findingsOf({ claims: () => () => [{ name: "false", lesser: 1, greater: 0 }] }).violations;
  expect([resolved - 1, resolved].map((bound) => findingsOf({ bound: () => bound }).violations)).toEqual([1, 0]);
});

test("under a bound alone, too, a step must stay in the cone", () => {
  const method = { strategy: "fixed-sigma", theorems: [theorem("own", { bound: () => 9 })] };
  expect(broken(method, (at, { step, mu }) => moveAlong(at, step, mu, 99))).toEqual(["the step stays in the cone"]);
});

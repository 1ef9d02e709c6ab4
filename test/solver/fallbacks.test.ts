import { describe, expect, test, vi } from "vitest";
import { defineStrategy, generate, moveAlong, solve, towards } from "../../index.js";
import { scoped } from "../../solver/linalg/heap.js";
import { untilMissed } from "../../solver/schur/choice.js";
import { leastShifted } from "../../solver/schur/shifts.js";

describe("the ladder of shifts", () => {
  const optionsWith = (regularise) => ({ regularise, onRegularised: vi.fn() });
  /** The shifts tried on a matrix with this diagonal entry, which is definite once it gains more than `deficit`. */
  function tried(options, deficit, { m = 10, entry = 1 } = {}) {
    const shifts = [];
    const attempt = (raise) => (shifts.push(raise(entry)) && raise(entry) > deficit ? (r) => r : undefined);
    scoped(() => void leastShifted(m, options, "not definite", attempt));
    return shifts;
  }

  test("leaves a definite matrix alone", () => {
    const options = optionsWith(true);
    expect(tried(options, -1)).toEqual([0]);
    expect(options.onRegularised).not.toHaveBeenCalled();
  });

  test("climbs to the first shift that serves, and reports it once", () => {
    const options = optionsWith(true);
    expect(tried(options, 5e-15)).toEqual([0, 1e-15, 1e-14]);
    expect(options.onRegularised).toHaveBeenCalledOnce();
  });

  test("is relative to the size of an entry, and absolute at zero", () => {
    expect([-1024, 0].map((entry) => tried(optionsWith(true), 0, { entry })[1])).toEqual([1024e-15, 1e-15]);
  });

  test("ends the run where rounding cannot be the cause, or where no shift is allowed", () => {
    expect(() => tried(optionsWith(true), 1e-7)).toThrow("the Schur matrix is not definite");
    expect(() => tried(optionsWith(false), 0)).toThrow("the Schur matrix is not definite");
  });

  test.for([
    [10, 5e-15, 0],
    [1000, 5e-15, 1e-14],
    [1000, 1e-9, 1e-13],
  ])("at m = %d, after a deficit of %d, starts from %d, but only in that run", ([m, deficit, first]) => {
    const options = optionsWith(true);
    tried(options, deficit, { m });
    expect([options, optionsWith(true)].map((run) => tried(run, -1, { m }))).toEqual([[first], [0]]);
  });
});

test("conjugate gradients give way to the factor after their first miss, and say so", () => {
  let missed = 0;
  const first = { name: "cg", factor: () => "iterated", missed: () => missed, notes: () => ["its own"] };
  const solver = untilMissed(first, { name: "dense", factor: () => "factored" });
  expect([solver.factor(), solver.factor(), solver.notes()]).toEqual(["iterated", "iterated", ["its own"]]);
  missed++;
  expect([solver.factor(), solver.factor()]).toEqual(["factored", "factored"]);
  expect(solver.notes()).toEqual(["its own", "went on with schur dense"]);
});

test.for([
  [true, 0.81],
  [false, 0.81 * 1.1],
])("with keepBest %s, a run that turns back returns %d of its first gap", ([keepBest, share]) => {
  // From a feasible point, a full Newton step towards σμ multiplies the gap by σ.
  const strategy = defineStrategy({
    name: "turning",
    summary: "",
    begin(context) {
      const sigmas = [0.9, 0.9, 1.1];
      return {
        step(at) {
          const mu = sigmas.shift() * at.mu;
          return mu ? moveAlong(at, context.factor(at, mu)(towards(mu)), mu, 1) : undefined;
        },
      };
    },
  });
  const { gap, initialGap, iterations } = solve(generate("random-sdp", { n: 4 }), { strategy, keepBest });
  expect([iterations, gap / initialGap]).toEqual([3, expect.closeTo(share, 10)]);
});

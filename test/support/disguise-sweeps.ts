import { describe, expect, test } from "vitest";
import { solve } from "../../index.js";
import { disguisedFree } from "./dependent-free.js";
import { disguisedLp, disguisedSdp, grade } from "./disguises.js";

/** Declares the sweeps over disguised problems with known answers. Each has a few times `unit` seeds. */
export function disguiseSweeps(unit) {
  describe.for([
    ["LPs", disguisedLp],
    ["SDPs", disguisedSdp],
    ["programs with dependent free variables", disguisedFree],
  ])("disguised %s", ([, disguised]) => {
    /** The seeds that got one of these grades. */
    function seedsGraded(grades, orders, count, options) {
      const seeds = Array.from({ length: count }, (_, seed) => seed);
      return seeds.filter((seed) => {
        const known = disguised(seed, orders);
        return grades.includes(grade(known, solve(known.problem, options)));
      });
    }

    test.for([0, 3])("are all settled with scales over %d orders", (orders) => {
      expect(seedsGraded(["wrong", "failed"], orders, 3 * unit)).toEqual([]);
    });

    test("get no wrong verdict with scales over 12 orders", () =>
      expect(seedsGraded(["wrong"], 12, 5 * unit)).toEqual([]));

    test.for([
      { strategy: "mehrotra" },
      { strategy: "mehrotra", start: "embedding" },
      { presolve: false, attempts: 1 },
    ])("get none from %o either", (options) => expect(seedsGraded(["wrong"], 12, 2 * unit, options)).toEqual([]));
  });
}

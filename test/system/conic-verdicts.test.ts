// The kinds of test/solver/conic-verdicts.test.ts, with more than 200 constraints.
import { expect, test } from "vitest";
import { disguisedSquare, overreach, plantedRay, seedsNot } from "../support/conic-disguises.js";

test.for([
  ["squares", (seed) => disguisedSquare(seed, 4.5, 210)],
  ["rays on the boundary", (seed) => plantedRay(seed, 250)],
  ["narrow rays", (seed) => overreach(seed, 210, 1e-4)],
])("%s are all settled", ([, planted]) => expect(seedsNot(["right"], 12, planted)).toEqual([]));

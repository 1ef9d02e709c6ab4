import { expect, test } from "vitest";
import { defineStrategy, generate, lengthsToBoundary, moveAlong, solve, towards } from "../../index.js";

/** Four halving steps, each of which is shown to `watch`. */
function run(watch, direction = "nt") {
  const begin = (context) => ({
    patience: 20,
    step(at) {
      const step = context.factor(at, at.mu / 2)(towards(at.mu / 2));
      const move = moveAlong(at, step, at.mu / 2, ...lengthsToBoundary(context, at, step, 0.9));
      watch(context, at, move);
      return move;
    },
  });
  const strategy = defineStrategy({ name: "watch", summary: "", begin });
  return solve(generate("random-sdp", { n: 6 }), { strategy, direction, maxIterations: 4 });
}

test.for([
  ["a step", (_, __, { step }) => step.dX, (dX) => dX.norm()],
  ["an iterate", (_, at) => at, ({ S }) => S.trace()],
  ["a factorisation", (context, _, { next }) => context.factor(next, 1), (newton) => newton(towards(1))],
])("%s from an earlier iteration throws", ([, take, use]) => {
  let kept;
  const watch = (...seen) => {
    kept ??= take(...seen);
    use(kept);
  };
  expect(() => run(watch, "hkm")).toThrow("context.keep(matrix)");
});

test("a kept matrix lasts for the run, and no longer", () => {
  let kept;
  const norms = [];
  run((context, _, { step }) => {
    kept ??= context.keep(step.dX);
    norms.push([kept.norm(), step.dX.norm()]);
  });
  expect(norms.map(([norm]) => norm)).toEqual(Array(4).fill(norms[0][1]));
  expect(() => kept.norm()).toThrow("after the iteration that made it");
});

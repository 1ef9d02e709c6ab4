import { expect, test } from "vitest";
import {
  defineDirection,
  defineStrategy,
  generate,
  lengthsToBoundary,
  moveAlong,
  scaledSystem,
  solve,
  towards,
} from "../../index.js";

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

test("a direction may bring numerics of its own, and make a matrix from another's entries", () => {
  const linearise = (where) => {
    const { X } = where.at;
    expect(new X.constructor(X.cone, X.data).minus(X).norm()).toBe(0);
    const { rowSizes, timed } = where.numerics;
    const numerics = { refine: 0, regularise: false, negligible: 0, onRegularised() {}, rowSizes, timed };
    return scaledSystem({ ...where, numerics }, { target: (v, mu) => mu / v - v });
  };
  const direction = defineDirection({ name: "own", summary: "", linearise });
  expect(solve(generate("maxcut", { n: 5, graph: "complete" }), { direction }).objective).toBeCloseTo(6.25, 5);
});

test("the arrays that a plug-in or a caller gets own their buffers", () => {
  const seen = [];
  const strategy = defineStrategy({
    name: "looking",
    summary: "",
    begin: (context) => ({
      step(at) {
        const step = context.factor(at, 0.9 * at.mu)({ mu: 0.9 * at.mu });
        seen.push(step.dy, at.frame.v);
        return moveAlong(at, step, 0.9 * at.mu, 1);
      },
    }),
  });
  const problem = generate("lp-diagonal", { n: 40 });
  solve(problem, { strategy, maxIterations: 2 });
  const { X, y, S } = solve(problem, { strategy: "long-step", maxIterations: 2 }).solution;
  for (const array of [...seen, ...X, y, ...S]) expect(array.buffer.byteLength).toBe(array.byteLength);
});

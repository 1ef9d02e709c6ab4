import { expect, test } from "vitest";
import { factorProgress } from "../../cli/terminal/factor-progress.js";
import { generate, solve } from "../../index.js";
import { watchingFactorisations } from "../../solver/linalg/progress.js";

test.for([
  [{ schur: "dense" }, 60],
  [{ schur: "sparse" }, 60],
  [{ schur: "qr" }, 35],
  [{ direction: "aho" }, 50],
  [{ digits: 32 }, 50],
])("with %o the share of a factorisation rises from 0 to 1, and the step is the same", ([options, n]) => {
  const problem = generate("lovasz-theta", { n });
  const step = () => solve(problem, { strategy: "mehrotra", start: "infeasible", maxIterations: 1, ...options });
  const told = [];
  const watched = watchingFactorisations((state) => state.order === problem.b.length && told.push(state.share), step);
  const shares = told.slice(told.lastIndexOf(0));
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect(shares.filter((share) => share > 0.1 && share < 0.9).length).toBeGreaterThan(3);
  expect(shares.at(-2)).toBeGreaterThan(0.5);
  expect(shares.at(-1)).toBe(1);
  expect(watched.solution).toEqual(step().solution);
});

/** What is written for a factorisation that reaches these shares at these seconds. */
function shown(isTTY, operations, course) {
  let [text, time] = ["", 0];
  const watch = factorProgress({ isTTY, write: (more) => (text += more) }, () => time);
  for (const [at, share] of [0, 0.25, 0.5, 1].entries()) {
    time = 1000 * course[at];
    watch({ order: 9000, operations, share });
  }
  return text;
}

test("a short factorisation shows nothing", () => {
  expect([shown(true, 1e9, [5, 5.2, 5.4, 5.8]), shown(false, 1e9, [5, 7, 9, 13])]).toEqual(["", ""]);
});

test("a long one is a line that a terminal loses at the end, and that a log keeps", () => {
  expect(shown(true, 1e10, [0, 0.75, 1.5, 3])).toBe(
    "\r\x1b[Kfactoring a matrix of order 9000: 50%, about 2 s left\r\x1b[K",
  );
  expect(shown(false, 1e12, [0, 12, 20, 40])).toBe(
    "factoring a matrix of order 9000\nfactoring a matrix of order 9000: 25%, about 36 s left\n",
  );
});

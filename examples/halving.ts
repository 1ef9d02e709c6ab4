// A strategy and a generator of your own. Name this file under `plugins` in a config, and then use
// `strategy: halving` and `generator: least-eigenvalue`.
import {
  defineGenerator,
  defineStrategy,
  lengthsToBoundary,
  moveAlong,
  problemFromMatrices,
  towards,
} from "centralpath";

export const halving = defineStrategy({
  name: "halving",
  summary: "aim at half the gap, with one step length for both sides",
  begin: (context) => ({
    step(at) {
      const mu = at.mu / 2;
      const step = context.factor(at, mu)(towards(mu));
      return moveAlong(at, step, mu, Math.min(...lengthsToBoundary(context, at, step, 0.9)));
    },
  }),
});

export const leastEigenvalue = defineGenerator({
  name: "least-eigenvalue",
  summary: "min ⟨C,X⟩ with tr X = 1, for a random Toeplitz C",
  parameters: { n: { about: "order", default: 10, min: 1, integer: true } },
  generate({ n }, random) {
    const band = [...random.normals(n)];
    const matrix = (entry: (i: number, j: number) => number) => band.map((_, i) => band.map((_, j) => entry(i, j)));
    const [C, I] = [matrix((i, j) => band[Math.abs(i - j)]), matrix((i, j) => Number(i === j))];
    return problemFromMatrices({ C, A: [I], b: [1] });
  },
});

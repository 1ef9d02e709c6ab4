// Gaussian constraints through a central point: each cone has x = (1, 0, …, 0) and s = 2x, so that μ = 1.

import { whyTooLarge } from "../../solver/problem/size-limit.js";
import { problemThrough, randomConstraints } from "../sampling/random-constraints.js";
import { defineGenerator } from "./generator.js";

/** Random second-order cone programs, each built around a central point. */
export const randomSocp = defineGenerator({
  name: "random-socp",
  summary: "Gaussian constraints on second-order cones, through a central point",
  parameters: {
    n: {
      about: "total order: 2 for each cone, and one nonnegative variable if it is odd",
      default: 10,
      min: 2,
      max: 1e7,
      integer: true,
    },
    dimension: { about: "dimension of each cone", default: 4, min: 2, max: 1e7, integer: true },
    m: { about: "number of constraints", default: "ceil(n/2)", min: 0, integer: true },
    density: { about: "share of each row that is nonzero", default: 1, above: 0, max: 1 },
  },
  whyInvalid({ n, dimension, m, density }) {
    const length = Math.floor(n / 2) * dimension + (n % 2);
    return m > length
      ? `m can be ${length} at most, or the constraints would be dependent`
      : whyTooLarge([-2 * length], m, m * length * density);
  },
  generate({ n, dimension, m, density }, random) {
    const blocks = [...Array<number>(Math.floor(n / 2)).fill(-dimension), ...(n % 2 === 1 ? [-1] : [])];
    const head = (size: number, value: number): Float64Array => new Float64Array(-size).fill(value, 0, 1);
    const [X, S] = [blocks.map((size) => head(size, 1)), blocks.map((size) => head(size, size < -1 ? 2 : 1))];
    const start = { X, y: random.normals(m), S };
    const problem = problemThrough(blocks, randomConstraints(blocks, m, density, random), start);
    return { ...problem, secondOrder: blocks.map((size) => size < -1), start };
  },
});

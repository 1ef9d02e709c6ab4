// A linear program as an SDP with one diagonal block: Gaussian constraints through a point with x_i s_i = 1.
import { mapped, ratio } from "../../solver/digits/data-arithmetic.js";
import { whyTooLarge } from "../../solver/problem/size-limit.js";
import { problemThrough, randomConstraints } from "../sampling/random-constraints.js";
import { defineGenerator } from "./generator.js";

/** Random linear programs, each built around a strictly feasible point. */
export const lpDiagonal = defineGenerator({
  name: "lp-diagonal",
  summary: "a random linear program, as one diagonal block",
  parameters: {
    n: { about: "number of variables", default: 10, min: 1, integer: true },
    m: { about: "number of constraints", default: "ceil(n/2)", min: 0, integer: true },
    density: { about: "share of each row that is nonzero", default: 1, above: 0, max: 1 },
  },
  whyInvalid: ({ n, m, density }) =>
    m > n ? "m can be n at most, or the constraints would be dependent" : whyTooLarge([-n], m, m * n * density),
  generate({ n, m, density }, random) {
    const x = new Float64Array(n).map(() => 0.5 + 1.5 * random.uniform());
    const start = { X: [x], y: random.normals(m), S: [mapped(x, (value) => ratio(1, value))] };
    return { ...problemThrough([-n], randomConstraints([-n], m, density, random), start), start };
  },
});

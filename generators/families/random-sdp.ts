// Gaussian constraints through a central point: b = A(X) and C = S + A*(y), with XS = I.

import { mapped, ratio } from "../../solver/digits/data-arithmetic.js";
import { rounded } from "../../solver/digits/words.js";
import { exp } from "../../solver/linalg/elementary.js";
import { norm } from "../../solver/linalg/vector.js";
import type { Values } from "../../solver/parameters/parameters.js";
import { scaledIdentity } from "../../solver/problem/problem.js";
import { whyTooLarge } from "../../solver/problem/size-limit.js";
import { dimensionOf, gaussianMatrix, problemThrough, randomConstraints } from "../sampling/random-constraints.js";
import { blockDot, blockPlus, plusMultiple, randomBasis, withSpectrum } from "../sampling/spectral.js";
import { defineGenerator } from "./generator.js";
import { plantedProblem } from "./planted.js";

const PARAMETERS = {
  n: { about: "total order", default: 10, min: 1, max: 1e7, integer: true },
  m: { about: "number of constraints", default: "n", min: 0, integer: true },
  density: { about: "share of each A_i that is nonzero", default: 1, above: 0, max: 1 },
  blocks: { about: "number of dense blocks, of nearly equal size", default: 1, min: 1, max: 1e5, integer: true },
  diagonal: { about: "how much of n is one diagonal block", default: 0, min: 0, integer: true },
  rank: { about: "plant an optimum whose X has this rank", min: 1, integer: true },
  condition: { about: "plant an optimum whose positive eigenvalues span this ratio", default: 1, min: 1, max: 1e15 },
  deficit: {
    about: "plant an optimum with rank X + rank S = n − deficit: no strict complementarity",
    default: 0,
    min: 0,
    integer: true,
  },
  spread: {
    about: "start from an X whose ln λ are spread evenly over ± this, and S = X⁻¹",
    default: 0,
    min: 0,
    max: 15,
  },
  infeasibility: { about: "norm of both residuals at the start", default: 0, min: 0 },
} as const;

type Shape = Values<typeof PARAMETERS>;

function sizesOf({ n, blocks, diagonal }: Shape): number[] {
  const dense = Array.from({ length: blocks }, (_, k) => Math.floor((n - diagonal + k) / blocks));
  return diagonal > 0 ? [...dense, -diagonal] : dense;
}

/** By default the largest rank that m constraints can determine. */
function plantedRank({ n, m, rank, condition, deficit }: Shape): number | undefined {
  if (rank !== undefined || (condition === 1 && deficit === 0)) return rank;
  return Math.max(1, Math.min(Math.floor((Math.sqrt(8 * m + 1) - 1) / 2), n - deficit - 1));
}

function whyNotPlantable(shape: Shape, rank: number): string | undefined {
  const { n, m, density, deficit, spread, infeasibility } = shape;
  const sizes = sizesOf(shape);
  if (density < 1 || spread > 0 || infeasibility > 0)
    return "a planted optimum needs density = 1, spread = 0 and infeasibility = 0";
  if (rank + deficit >= n) return "rank + deficit must be below n";
  if (deficit > 0 && sizes.length > 1) return "a deficit needs a single block";
  const [fewest, most] = deficit > 0 ? [2, n * rank - (rank * (rank - 1)) / 2] : [1, dimensionOf(sizes) - 1];
  return m < fewest || m > most ? `this planted optimum needs m from ${fewest} to ${most}` : undefined;
}

/** Random block-diagonal problems, each built around a central point or a planted optimum. */
export const randomSdp = defineGenerator({
  name: "random-sdp",
  summary: "Gaussian constraints through a central point, with an optional planted optimum",
  parameters: PARAMETERS,
  whyInvalid(shape) {
    const { n, m, density, blocks, diagonal } = shape;
    if (n - diagonal < blocks) return "n − diagonal must be at least the number of blocks";
    const [sizes, rank] = [sizesOf(shape), plantedRank(shape)];
    const dimension = dimensionOf(sizes);
    if (m > dimension) return `m can be ${dimension} at most, or the constraints would be dependent`;
    return (
      whyTooLarge(sizes, m, m * density * dimension) ?? (rank === undefined ? undefined : whyNotPlantable(shape, rank))
    );
  },
  generate(shape, random) {
    const { n, m, density, spread, infeasibility } = shape;
    const [sizes, rank] = [sizesOf(shape), plantedRank(shape)];
    if (rank !== undefined) return plantedProblem(sizes, { ...shape, rank }, random);
    const y = random.normals(m);
    let [X, S] = [scaledIdentity(sizes), scaledIdentity(sizes)];
    if (spread > 0) {
      const basis = randomBasis(sizes, random);
      const x = Float64Array.from(random.sample(n, n), (k) => exp(spread * ((2 * k) / Math.max(1, n - 1) - 1)));
      [X, S] = [
        withSpectrum(sizes, x, basis),
        withSpectrum(
          sizes,
          mapped(x, (value) => ratio(1, value)),
          basis,
        ),
      ];
    }
    const constraints = randomConstraints(sizes, m, density, random);
    if (infeasibility === 0) return { ...problemThrough(sizes, constraints, { X, y, S }), start: { X, y, S } };
    const [primalNoise, dualNoise] = [random.normals(m), gaussianMatrix(sizes, random)];
    const shiftedS = blockPlus(S, dualNoise, infeasibility / Math.sqrt(rounded(blockDot(dualNoise, dualNoise))));
    const problem = problemThrough(sizes, constraints, { X, y, S: shiftedS });
    return {
      ...problem,
      b: plusMultiple(problem.b, primalNoise, infeasibility / norm(primalNoise)),
      start: { X, y, S },
      startsOutside: true,
    };
  },
});

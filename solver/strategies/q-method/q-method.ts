// Alizadeh, Haeberly and Overton 1994: iterate on commuting X = Q diag(x) Qᵀ and S = Q diag(z) Qᵀ. Ratio tests give
// the two step lengths, and Q ← Q exp(αK) with their geometric mean. μ follows the potential-reduction rule, and
// Mehrotra's whenever both residuals are below a threshold.

import { BlockMatrix } from "../../cones/block-matrix.js";
import { eigen } from "../../cones/decompositions.js";
import { hkm } from "../../directions/hkm.js";
import { towards } from "../../directions/target.js";
import { Iterate } from "../../iterates/iterate.js";
import { norm, plus } from "../../linalg/vector.js";
import { FRACTION, lengthsToBoundary } from "../boundary-steps.js";
import { NU } from "../potential-reduction.js";
import { type Context, defineStrategy, type Move, moveAlong } from "../strategy.js";
import { type Commuting, factorQ } from "./newton.js";
import { rotated } from "./rotation.js";

/** The warm start is `hkm` under `fixed-sigma`, with a σ and a fraction that keep it near the path. */
const [WARM_SIGMA, WARM_FRACTION] = [0.3, 0.9];
/** Eigenvalues closer than this, relatively, count as equal. */
const COINCIDENT = 1e-8;

function ratioTest(values: Float64Array, changes: Float64Array, fraction: number): number {
  return values.reduce(
    (length, value, i) => (changes[i] < 0 ? Math.min(length, (-fraction * value) / changes[i]) : length),
    1,
  );
}

/** The nearest commuting point, in the eigenbasis of X − S with both scaled alike. */
function commutingPart({ X, y, S }: Iterate): Commuting {
  const Q = eigen(X.plus(S, -X.norm() / S.norm())).vectors;
  return { Q, x: X.inBasis(Q).diagonalEntries(), y, z: S.inBasis(Q).diagonalEntries() };
}

function hasDistinctEigenvalues({ X, cone }: Iterate): boolean {
  const [{ sizes }, spectra] = [cone, cone.split(eigen(X).values)];
  return spectra.every(
    (values, k) => sizes[k] < 0 || values.subarray(1).every((value, i) => value - values[i] > COINCIDENT * value),
  );
}

function iterateAt({ Q, x, y, z }: Commuting): Iterate {
  return new Iterate(() => ({ X: Q.around(x), y, S: Q.around(z) }));
}

function warmMove(context: Context, at: Iterate): Move {
  const mu = WARM_SIGMA * at.mu;
  const step = context.factor(at, mu, hkm)(towards(mu));
  return { ...moveAlong(at, step, mu, ...lengthsToBoundary(context, at, step, WARM_FRACTION)), setup: true };
}

/** The Q-method. */
export const qMethod = defineStrategy({
  name: "q-method",
  summary: "Newton's method on the eigenvalues and common eigenvectors of X and S",
  direction: "none",
  needsMatrices: "it iterates on the common eigenvectors of two matrices",
  needsDoubles: "it iterates on eigenvalues, and those are doubles",
  needsDense: () => "it has a linear system of its own",
  parameters: {
    fraction: { ...FRACTION, default: 0.99 },
    nu: NU,
    threshold: { about: "Mehrotra's rule applies while both residuals are below this", default: 0.01, min: 0 },
    warmStart: {
      about: "steps of hkm first; auto takes them if X has a repeated eigenvalue",
      choices: ["auto", "always", "never"],
      default: "auto",
    },
    warmGap: { about: "relative gap at which the warm start ends", default: 1e-3, above: 0 },
  },
  unsupported: (_values, _direction, start) =>
    start === "embedding"
      ? "the method is defined on the problem's own equations, with a step length for each side"
      : undefined,
  begin(context, { fraction, nu, threshold, warmStart, warmGap }) {
    const { n, formulation, numerics } = context;
    const { data } = formulation;
    const basis = new BlockMatrix(data.cone);
    let isWarming = warmStart === "always" || (warmStart === "auto" && !hasDistinctEigenvalues(formulation.start));
    let point: Commuting | undefined;

    function newtonMove(from: Commuting, at: Iterate): Move {
      const { Q, x, y, z } = from;
      const residuals = formulation.view(at);
      const newton = factorQ({ at, constraints: data.constraints, mu: at.mu, numerics }, data, from, residuals);
      const affine = Math.max(norm(residuals.primal), residuals.dual.norm()) < threshold ? newton(0) : undefined;
      let mu = at.gap / (n + nu * Math.sqrt(n));
      if (affine) {
        const [nextX, nextZ] = [
          plus(x, affine.dx, ratioTest(x, affine.dx, 1)),
          plus(z, affine.dz, ratioTest(z, affine.dz, 1)),
        ];
        const share = at.cone.sum(nextX, (xi, i) => xi * nextZ[i]) / at.gap;
        mu = share * share * share * at.mu;
      }
      const { K, dx, dy, dz } = newton(mu, affine);
      const [primalLength, dualLength] = [ratioTest(x, dx, fraction), ratioTest(z, dz, fraction)];
      basis.assign(rotated(Q, K, Math.sqrt(primalLength * dualLength)));
      point = { Q: basis, x: plus(x, dx, primalLength), y: plus(y, dy, dualLength), z: plus(z, dz, dualLength) };
      const notes = { rule: affine ? "mehrotra" : "potential", rotation: K.norm() };
      return { next: iterateAt(point), mu, primalLength, dualLength, notes };
    }

    return {
      // The rotations may take a dozen short steps to find the eigenvectors.
      patience: 25,
      step(at) {
        isWarming &&= at.gap > warmGap * (1 + Math.abs(data.C.dot(at.X)));
        if (isWarming) return warmMove(context, at);
        if (point) return newtonMove(point, at);
        const first = commutingPart(at);
        return newtonMove(first, iterateAt(first));
      },
    };
  },
});

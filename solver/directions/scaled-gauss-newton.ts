// de Klerk, Peng, Roos and Terlaky 1999, (LQ):  min ‖V^-½ (V² + D_X V + V D_S − μI) V^-½‖_F  in the frame.
// The cross term 2⟨D_X, D_S⟩ is linear on the constraints, so the problem splits: ΔX is that of dual-hkm, and
// (Δy, ΔS) are those of hkm.

import { BlockMatrix } from "../cones/block-matrix.js";
import { scoped } from "../linalg/heap.js";
import { plus } from "../linalg/vector.js";
import { defineDirection } from "./direction.js";
import { dualHkm } from "./dual-hkm.js";
import { hkm } from "./hkm.js";
import { RHO, rhoTarget } from "./rho.js";
import { outOfFrame, productInFrame } from "./target.js";

/** The scaled Gauss-Newton direction, from two Schur systems. */
export const scaledGaussNewton = defineDirection({
  name: "scaled-gauss-newton",
  summary: "least squares on the linearised XS = μI, in the local norm of the Nesterov–Todd frame",
  parameters: { rho: RHO },
  linearise(where, values) {
    const primalHalf = dualHkm.linearise(where, values);
    const dualHalf = hkm.linearise(where, values);
    return {
      solve: ({ primal, dual, target, tilt }) =>
        scoped(() => {
          const { dX } = primalHalf.solve({ primal, dual: tilt ? dual.plus(tilt.X) : dual, target });
          const { dy, dS } = dualHalf.solve({ primal: tilt ? plus(primal, tilt.y, -1) : primal, dual, target });
          return { dX, dy, dS };
        }),
      misfit: ({ dX, dS }, target) =>
        scoped(() => {
          const { cone, frame } = where.at;
          const { G, H, v } = frame;
          const { mu, centring, affine } = target;
          const t = rhoTarget(values.rho);
          const offset = v.map((vi) => vi * (affine * vi - centring * (t(vi, mu) + vi)));
          const linear = dX.inBasis(H).timesDiagonal(v).add(dS.inBasis(G).timesDiagonal(v).transposed());
          const product = productInFrame(target, frame);
          if (product) linear.add(product);
          if (target.t) linear.add(outOfFrame(target.t, frame).inBasis(H).timesDiagonal(v), -1);
          const localNorm = BlockMatrix.fromPairs(cone, v, (vi, vj) => 1 / Math.sqrt(vi * vj));
          return linear.add(BlockMatrix.diagonal(cone, offset)).hadamard(localNorm);
        }),
    };
  },
});

// X = ξI and S = ηI, large enough to dominate a solution. A start that is too large costs an iteration or two; one that
// is too small costs dozens, and accuracy with them. A user's ζ takes the place of both.
import { BlockMatrix } from "../cones/block-matrix.js";
import { largestMagnitude, quotient } from "../linalg/vector.js";
import { constraintNorms } from "../problem/problem.js";
import { START_MARGIN } from "../tuning/heuristics.js";
import { directFormulation } from "./direct.js";
import { loadData, type Start } from "./formulation.js";

/** The start that needs nothing but the data. */
export const infeasible: Start = {
  name: "infeasible",
  summary: "multiples of I, scaled to the data or given by zeta",
  formulate(problem, zeta) {
    const data = loadData(problem);
    const { cone, C, b } = data;
    const [root, norms] = [Math.sqrt(cone.order), constraintNorms(problem)];
    const xi =
      START_MARGIN *
      Math.max(
        1,
        root *
          largestMagnitude(
            quotient(
              b,
              norms.map((size) => size || Infinity),
            ),
          ),
      );
    const eta = START_MARGIN * Math.max(1, C.norm() / root, largestMagnitude(norms) / root);
    const point = () => ({
      X: BlockMatrix.identity(cone, zeta ?? xi),
      y: new Float64Array(b.length),
      S: BlockMatrix.identity(cone, zeta ?? eta),
    });
    return directFormulation(data, point, false);
  },
};

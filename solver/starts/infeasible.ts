// X = ξI and S = ηI, large enough to dominate a solution. Neither depends on how the constraints are scaled.
import { BlockMatrix } from "../linalg/block-matrix.js";
import { largestMagnitude, quotient } from "../linalg/vector.js";
import { constraintNorms } from "../problem.js";
import { directFormulation } from "./direct.js";
import { loadData, type Start } from "./formulation.js";

export const infeasible: Start = {
  name: "infeasible",
  summary: "multiples of I, scaled to the data",
  formulate(problem) {
    const data = loadData(problem);
    const { cone, C, b } = data;
    const norms = constraintNorms(problem).map((size) => size || Infinity);
    const E = process.env;
    const xi = Number(E.XI ?? 10) * Math.max(1, Math.sqrt(cone.order) * largestMagnitude(quotient(b, norms)));
    const eta = Number(E.ETA ?? 10) * Math.max(1, C.norm() / Math.sqrt(cone.order));
    const point = () => ({
      X: BlockMatrix.identity(cone, xi),
      y: new Float64Array(b.length),
      S: BlockMatrix.identity(cone, eta),
    });
    return directFormulation(data, point, false);
  },
};

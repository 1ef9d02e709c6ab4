import { loadBlocks } from "../cones/blocks.js";
import { InputError } from "../errors/errors.js";
import { norm } from "../linalg/vector.js";
import { asRounding } from "../linalg/wasm.js";
import { START_ROUNDING } from "../problem/precise-start.js";
import { directFormulation } from "./direct.js";
import { loadData, type Start } from "./formulation.js";

/** The start from the problem's own point. */
export const feasible: Start = {
  name: "feasible",
  summary: "the generator's own strictly feasible point, near the central path",
  formulate(problem) {
    if (!problem.start) throw new InputError("the problem comes without a feasible point");
    const { X, y, S } = problem.start;
    const data = loadData(problem);
    const point = () => ({ X: loadBlocks(data.cone, X), y, S: loadBlocks(data.cone, S, "dual") });
    const formulation = directFormulation(data, point, true);
    // A generator may hand over a nearly feasible point, and then no theorem applies.
    const { start } = formulation;
    const { primal, dual } = formulation.view(start);
    const primalSize = norm(data.b) + norm(data.constraints.scales) * start.X.norm();
    const rounding = asRounding(START_ROUNDING);
    const exact = norm(primal) <= rounding * primalSize && dual.norm() <= rounding * (data.C.norm() + start.S.norm());
    if (!exact || !problem.repeats) return { ...formulation, feasible: exact };
    // Among very many copies a slack can be far below the rounding of C − A*(y), which a step must then not chase.
    return {
      ...formulation,
      keepsErrors: true,
      newton(system, at, numerics) {
        const newton = formulation.newton(system, at, numerics);
        return (target) => newton(target, 0);
      },
    };
  },
};

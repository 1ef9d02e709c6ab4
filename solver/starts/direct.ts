// The problem's own equations, from a point that may or may not satisfy them.
import { Iterate, type Point } from "../iterates/iterate.js";
import { scoped } from "../linalg/heap.js";
import { scaled } from "../linalg/vector.js";
import { type Data, type Formulation, residualsAt, type View } from "./formulation.js";

/** `feasible` says whether the start satisfies the equations. */
export function directFormulation(data: Data, start: () => Point, feasible: boolean): Formulation {
  function residuals(at: Iterate): View {
    const { primal, dual } = residualsAt(data, at);
    return { primal, dual, tau: 1, wideTau: 1, gap: at.gap };
  }
  return {
    data,
    start: new Iterate(start),
    feasible,
    coupled: false,
    view: (at) => at.cached(residuals),
    newton:
      (system, at) =>
      (target, removed = 1, removedOfDual = removed) =>
        scoped(() => {
          const { primal, dual } = at.cached(residuals);
          return system.solve({
            primal: scaled(primal, removed),
            dual: removedOfDual === 1 ? dual : dual.scaled(removedOfDual),
            target,
          });
        }),
  };
}

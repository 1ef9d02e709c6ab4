// A manifest of format 1 has only what its config gave. These are the rules by which that release filled in the rest.

import { chooseParts } from "../../solver/method/method.js";
import type { Settings } from "../../solver/parameters/parameters.js";
import type { Catalogue } from "../plugins/catalogue.js";
import type { Pinned } from "../study/released.js";
import { firstDefaults } from "./identity.js";

/** The strategies that took the embedding on a problem without a feasible point. */
const PREFER_FEASIBLE = [
  "short-step",
  "long-step",
  "small-update",
  "large-update",
  "predictor-corrector",
  "potential-reduction",
];

const WITH_BARRIER: Readonly<Record<string, Settings>> = {
  "small-update": { merit: "barrier", theta: "1/(10*sqrt(n))", tau: 0.5 },
  "large-update": { merit: "barrier", theta: 0.5, tau: 1 },
};

function dependentDefaults({ direction, strategy, merit, neighbourhood }: Settings): Settings | undefined {
  if (strategy === "predictor-corrector") return neighbourhood === "wide" ? { inner: 0.5, outer: 0.9 } : undefined;
  const isBarrier = merit === undefined ? direction === "scaled-gauss-newton" : merit === "barrier";
  return isBarrier ? WITH_BARRIER[String(strategy)] : undefined;
}

/** The whole method that `given` stood for. A plug-in's defaults are in the folder's copy of it. */
export function methodInFormat1(given: Settings, hasPoint: boolean, catalogue: Catalogue): Pinned {
  const { direction, strategy } = chooseParts(given, catalogue);
  const isPlugin = catalogue.origins.has(strategy);
  const prefersFeasible = isPlugin ? strategy.prefersFeasible : PREFER_FEASIBLE.includes(strategy.name);
  const start = given.start ?? (hasPoint ? "feasible" : prefersFeasible ? "embedding" : "infeasible");
  const { direction: _direction, strategy: _strategy, start: _start, ...own } = given;
  return {
    ...{ ...(direction && { direction: direction.name }), strategy: strategy.name, start },
    ...firstDefaults({ direction, strategy }, catalogue),
    presolve: start !== "feasible",
    ...(isPlugin ? strategy.defaults?.(direction?.name ?? "", own) : dependentDefaults(given)),
    ...own,
  };
}

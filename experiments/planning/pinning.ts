// A study holds the value of every parameter of its methods, so that no later default can change its results.

import { InputError } from "../../solver/errors/errors.js";
import type { Method } from "../../solver/method/method.js";
import { chooseParts, chosenKeys, named, parametersOf, resolveMethod } from "../../solver/method/method.js";
import type { Settings } from "../../solver/parameters/parameters.js";
import { canonicalSetting } from "../../solver/parameters/parameters.js";
import { describeMethod } from "../../solver/solve.js";
import { STARTS } from "../../solver/starts/registry.js";
import type { Catalogue } from "../plugins/catalogue.js";
import type { Pinned } from "../study/released.js";
import { isProgram, type Solver } from "../study/study.js";
import { neutralValues } from "./identity.js";

/** A method that a study has pinned. */
export interface PinnedMethod extends Method {
  /** The settings that the study knows of. Options that were added later have their neutral values. */
  readonly recorded: Settings;
}

function present(pinned: Pinned): Settings {
  return Object.fromEntries(Object.entries(pinned).flatMap(([key, value]) => (value === null ? [] : [[key, value]])));
}

function methodToday(given: Settings, hasPoint: boolean, catalogue: Catalogue): Pinned {
  const method = resolveMethod(given, hasPoint, catalogue);
  const described = describeMethod(method);
  const absent = Object.keys(parametersOf(method)).filter((key) => described[key] === undefined);
  return { ...described, ...Object.fromEntries(absent.map((key) => [key, null])) };
}

/** The solver with its methods filled in, if they are not yet; by default as this release fills them in. */
export function pin(solver: Solver, catalogue: Catalogue, complete = methodToday): Solver {
  if (isProgram(solver) || solver.methods) return solver;
  const [withPoint, withoutPoint] = [true, false].map((hasPoint) => complete(solver.given, hasPoint, catalogue));
  return { ...solver, methods: { withPoint, withoutPoint } };
}

/** The method that a solver stands for, or none for an external one. `hasPoint` decides the default start. */
export function methodOf(
  { methods, given }: Solver,
  hasPoint: boolean,
  catalogue: Catalogue,
): PinnedMethod | undefined {
  if (!methods) return undefined;
  const { direction, strategy, start, ...pinned } = hasPoint ? methods.withPoint : methods.withoutPoint;
  const parts = chooseParts(
    { ...present(pinned), ...(direction && { direction }), strategy: String(strategy) },
    catalogue,
  );
  const parameters = parametersOf(parts);
  const unknown = Object.keys(pinned).find((key) => !Object.hasOwn(parameters, key));
  if (unknown) throw new InputError(`the study sets "${unknown}", which needs a newer centralpath`);
  const settingsIn = (values: Pinned): Settings =>
    Object.fromEntries(
      Object.entries(parameters).flatMap(([key, parameter]) => {
        const value = values[key] ?? undefined;
        return value === undefined ? [] : [[key, canonicalSetting(key, parameter, value)]];
      }),
    );
  return {
    ...parts,
    start: named("start", start, STARTS),
    settings: settingsIn({ ...neutralValues(parts, catalogue), ...pinned }),
    recorded: settingsIn(pinned),
    chosen: chosenKeys(given),
  };
}

// A row of runs.csv: what the plan says of a run, joined with what the run found.

import type { Goal } from "../../solver/check/verdict.js";
import { parametersOf } from "../../solver/method/method.js";
import { describeSettings, type Settings, valuesAt } from "../../solver/parameters/parameters.js";
import type { PinnedMethod } from "../planning/pinning.js";
import { type Run, seedOf } from "../planning/plan.js";
import type { Source, Study } from "../study/study.js";
import type { RunCells } from "./columns.js";
import { contradictionOf } from "./contradiction.js";

function problemCells(study: Study, { source: index, instance }: Run, found: RunCells): RunCells {
  const source = study.sources[index];
  const { family, n } = source;
  if ("file" in source) {
    const words = [source.isRepeat && family, source.file.name, source.as && `as ${source.as}`];
    return { family, n, instance, problem: words.filter(Boolean).join(" ") };
  }
  const which = source.index ? `${source.index}=${source.settings[source.index]}` : `n=${n}`;
  return {
    family,
    n: (source.isOrderAssumed && found.n) || n,
    instance,
    problem: `${family} ${which}${(source.seed ?? study.seed) === study.seed ? "" : ` seed=${source.seed}`} #${instance}`,
    generator: source.generator,
    seed: seedOf(study, instance, source),
    problem_settings: describeSettings(source.settings),
  };
}

/** The cells that depend on whether the problem brings a feasible point. */
export function startCells(method?: PinnedMethod): RunCells {
  return method ? { start: method.start.name, settings: describeSettings(method.recorded) } : {};
}

function methodCells({ method }: Run, n: number): RunCells {
  if (!method) return {};
  const { direction, strategy, settings } = method;
  const { step, rho, theta, tau } = valuesAt(parametersOf(method), settings, n) as RunCells;
  return { direction: direction?.name, strategy: strategy.name, step, rho, theta, tau, ...startCells(method) };
}

/** A program's option that is named like a fixed column of parameters goes in that column. */
function optionCells(options?: Settings): RunCells {
  if (!options) return {};
  const { direction, strategy, start, step, rho, theta, tau } = options as RunCells;
  return { direction, strategy, start, step, rho, theta, tau, settings: describeSettings(options) };
}

/** The optimum that the config gives for a file, or that a generator knows exactly, and the run held against it. */
function optimumCells(source: Source, goal: Goal, found: RunCells): RunCells {
  const exact = typeof found.known_optimum === "number" ? { value: found.known_optimum, rounding: 0 } : undefined;
  const known = ("file" in source ? source.optimum : undefined) ?? exact;
  if (!known) return {};
  return {
    known_optimum: typeof known === "string" ? undefined : known.value,
    contradiction: contradictionOf(found, goal, known),
  };
}

/** A run's whole row. Where the plan and the run both give a cell, the run's counts, but for n. */
export function rowOf(study: Study, run: Run, found: RunCells): RunCells {
  const { label, goal, options } = study.solvers[run.solver];
  const problem = problemCells(study, run, found);
  const n = Number(found.cone_order ?? problem.n);
  return {
    run_id: run.id,
    ...problem,
    solver: label,
    [goal.kind]: goal.value,
    ...methodCells(run, n),
    ...optionCells(options),
    ...found,
    n: problem.n,
    ...optimumCells(study.sources[run.source], goal, found),
  };
}

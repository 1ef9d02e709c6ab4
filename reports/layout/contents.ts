// What a report shows, and in which order. Whatever the study's axes do not support comes back empty and is left out.

import { fileNameOf } from "../../experiments/folder/file-name.js";
import { isHeatMap } from "../../experiments/folder/selection.js";
import type { Chart } from "../charts/chart.js";
import { profileCharts } from "../charts/comparisons.js";
import { cubeCharts } from "../charts/cube.js";
import { exponentCharts, lastSlopeCharts, rhoCharts } from "../charts/exponents.js";
import { growthCharts, parameterCharts, rhoGrowthCharts } from "../charts/growth.js";
import { heatMaps } from "../charts/heat-map.js";
import { huntCharts } from "../charts/hunt.js";
import { pairCharts } from "../charts/pairs.js";
import { accuracyCharts, failureCharts, slackCharts, timeCharts } from "../charts/ranges.js";
import { requestedCharts } from "../charts/requested.js";
import { traceCharts } from "../charts/traces.js";
import type { Results } from "../data/results.js";
import { distinct, isFailed } from "../data/results.js";
import type { RunRow } from "../data/run-row.js";
import { ITERATIONS, TIME } from "../statistics/cost.js";
import { convergenceTable } from "../tables/convergence.js";
import { epsilonTable, exponentTables } from "../tables/exponents.js";
import { failedRunTable } from "../tables/failed-runs.js";
import { forPrint } from "../tables/for-print.js";
import { huntTable } from "../tables/hunt.js";
import { mittelmannTable } from "../tables/mittelmann.js";
import { pairTables } from "../tables/pairs.js";
import { perIterationTable } from "../tables/per-iteration.js";
import { pivotTable } from "../tables/pivot.js";
import { contradictionTable, problemTable } from "../tables/problems.js";
import { counterexampleTable, sharpnessTable } from "../tables/sharpness.js";
import {
  claimTable,
  failureTable,
  hypothesisTable,
  iterationTables,
  successTables,
  summaryTable,
  violationTable,
} from "../tables/standard.js";
import type { Table } from "../tables/table.js";
import { verdictTable } from "../tables/verdict.js";
import { isFailure } from "./outcome.js";

/** A study with more methods is a sweep, whose runs nobody reads one by one, unless it measures time. */
const MOST_LISTED = 12;

/** A chart or a table. Each has files of its own, and a place on the page. */
export type Exhibit = Chart | Table;

/** The exhibits under one heading of the page. */
export interface Section {
  readonly title: string;
  readonly exhibits: readonly Exhibit[];
  /** Whether it answers the study's question, so that the page unfolds all of it and not only its first exhibit. */
  readonly isAnswer?: boolean;
}

/** Tells a chart from a table. */
export function isChart(exhibit: Exhibit): exhibit is Chart {
  return "spec" in exhibit;
}

/** Gives each exhibit a file name that no other of its kind has, even where letter case is ignored, and each table its printed form. */
function namer(runs: readonly RunRow[]): <T extends Exhibit>(exhibit: T) => T {
  const taken = new Set<string>();
  return (exhibit) => {
    const key = (name: string): string => `${isChart(exhibit)} ${name.toLowerCase()}`;
    let name = fileNameOf(exhibit.name);
    for (let copy = 2; taken.has(key(name)); copy++) name = `${fileNameOf(exhibit.name)}-${copy}`;
    taken.add(key(name));
    return { ...exhibit, ...(isChart(exhibit) ? {} : forPrint(exhibit, runs)), name };
  };
}

/** The charts and tables that a config asks for. In a comparison each is of its own study, since a cell must not pool two. */
async function requestedExhibits(results: Results): Promise<{ drawn: Exhibit[]; own: Exhibit[] }> {
  const studies = results.studies ?? [results];
  const requestsOf = ({ manifest }: Results) => [...(manifest?.study.tables ?? []), ...(manifest?.study.charts ?? [])];
  const [drawn, own]: Exhibit[][] = [[], []];
  for (const study of studies) {
    const { tables = [], charts = [] } = study.manifest?.study ?? {};
    const taken = studies.flatMap((other) => (other === study ? [] : requestsOf(other).map(({ name }) => name)));
    const apart = <T extends { name: string }>(request: T): T =>
      taken.includes(request.name) ? { ...request, name: `${study.name}-${request.name}` } : request;
    const credited = (exhibit: Exhibit): Exhibit =>
      results.studies ? { ...exhibit, title: `${study.name}: ${exhibit.title}` } : exhibit;
    drawn.push(...charts.flatMap((request) => requestedCharts(study.runs, apart(request))).map(credited));
    for (const request of tables.map(apart))
      own.push(
        credited("perIteration" in request ? await perIterationTable(study, request) : pivotTable(study.runs, request)),
      );
  }
  return { drawn, own };
}

/** The report's sections in order, without empty tables, and with a file name of its own for each exhibit.
 * `eachSample` visits enough of a run's iterates to draw its curves. */
export async function contentsOf(all: Results, eachSample = all.eachIterate): Promise<Section[]> {
  // The first steps on a hunt's problem bear on claims, and on nothing else.
  const results = { ...all, runs: all.runs.filter(({ isProbe }) => !isProbe) };
  const { runs, manifest } = results;
  const named = namer(all.runs);
  const { drawn, own } = await requestedExhibits(all);
  const asked = manifest?.study.charts ?? [];
  // Only a study that sets out to compare values of ρ over a wide range of n has these charts, so they are among its own.
  const requested = [
    ...drawn,
    ...(asked.some(({ x, color }) => x === "n" && color === "rho") ? [] : rhoGrowthCharts(runs)),
    ...lastSlopeCharts(runs),
    ...own,
  ].map(named);
  const counted = runs.filter((run) => !isFailed(run) || isFailure(run, manifest?.study.measures));
  const cost = results.isTimed ? TIME : ITERATIONS;
  const times = [mittelmannTable(runs, results.timeLimit)];
  const listed = cost === TIME || distinct(runs, ({ method }) => method).length <= MOST_LISTED;
  const { convergence, innerSteps, barrier } = await traceCharts({ ...results, eachIterate: eachSample });
  // Where no theorem applies, the reasons are the news, and come first.
  const theorems = [
    verdictTable(all.runs),
    ...slackCharts(all),
    ...barrier,
    claimTable(results),
    hypothesisTable(runs),
  ];
  const section = (title: string, ...exhibits: (Exhibit | Exhibit[])[]): Section => ({
    title,
    exhibits: exhibits
      .flat()
      .filter((exhibit) => isChart(exhibit) || exhibit.rows.length > 0)
      .map(named),
  });
  return [
    section("Violations", counterexampleTable(all), violationTable(all), contradictionTable(runs)),
    { ...section("Sharpness", sharpnessTable(all)), isAnswer: true },
    { title: "This study's charts and tables", exhibits: requested, isAnswer: true },
    { ...section("Worst cases", huntCharts(results), huntTable(results)), isAnswer: true },
    { ...section("Time", cost === TIME ? [...times, ...profileCharts(runs, TIME)] : []), isAnswer: true },
    section(
      "Growth",
      growthCharts(runs),
      exponentCharts(runs),
      rhoCharts(runs),
      parameterCharts(runs, asked),
      epsilonTable(runs),
      exponentTables(runs),
    ),
    section(
      "Comparison",
      asked.some(isHeatMap) ? [] : heatMaps(runs),
      profileCharts(counted),
      accuracyCharts(runs),
      timeCharts(runs),
      pairCharts(runs, cost),
      pairTables(runs, cost),
      summaryTable(runs),
      cost === TIME || manifest?.study.measures === "accuracy" ? [] : times,
      successTables(runs),
      iterationTables(counted),
      listed ? problemTable(runs) : [],
    ),
    section("Convergence", await cubeCharts(results), convergence, await convergenceTable(results)),
    section("Conjugate gradients", innerSteps),
    section("Theorems", all.runs.some(({ theorem }) => theorem) ? theorems : theorems.reverse()),
    section("Failures", failedRunTable(counted), failureCharts(counted), failureTable(counted)),
  ].filter(({ exhibits }) => exhibits.length > 0);
}

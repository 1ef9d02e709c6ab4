import { expect, test } from "vitest";
import type { Chart } from "../../reports/charts/chart.js";
import { profileCharts } from "../../reports/charts/comparisons.js";
import { growthCharts } from "../../reports/charts/growth.js";
import { heatMaps } from "../../reports/charts/heat-map.js";
import { timeCharts } from "../../reports/charts/ranges.js";
import { toPdf, toSvg } from "../../reports/charts/render.js";
import { requestedCharts } from "../../reports/charts/requested.js";
import { identified } from "../../reports/data/identities.js";
import { methodLabels } from "../../reports/data/labels.js";
import { withNames } from "../support/named.js";
import { expectFitForPrint } from "../support/print.js";

function study(methods: string[], iterationsOf = (at: number, n: number) => n + at) {
  return identified(
    methods.flatMap((method, at) =>
      [8, 16].map((n) => {
        const [direction, strategy, ...settings] = method.split(" ");
        const place = { run_id: `${method} ${n}`, problem: `maxcut ${n}`, family: "maxcut", generator: "maxcut", n };
        const outcome = { status: "optimal", tolerance: 1e-8, iterations: iterationsOf(at, n) };
        return withNames({
          ...place,
          ...outcome,
          method,
          solver: method,
          direction,
          strategy,
          settings: settings.join(" "),
        });
      }),
    ),
  );
}

const request = (keys) => ({ name: "own", y: "iterations", statistic: "mean", where: {}, ...keys });
const layersOf = ({ spec }: Chart) => (spec.spec ?? spec).layer;

/** The colour and the symbol of each entry of the legend. */
function legendOf(chart: Chart) {
  const { color, shape } = layersOf(chart).find(({ encoding }) => encoding.shape).encoding;
  return Object.fromEntries(
    color.scale.domain.map((name, at) => [name, `${color.scale.range[at]} ${shape.scale.range[at]}`]),
  );
}

const RUNS = study([
  ...[0, 2].map((rho) => `prt large-update rho=${rho} step=search`),
  ...[0, 2].map((rho) => `prt large-update rho=${rho}`),
  ...["t", "sqrt(t)"].map((phi) => `nt full-step phi=${phi} theta=0.5`),
]);

test("a method has one name among any of its study's runs, and the caption has what the name leaves out", () => {
  const names = RUNS.map(methodLabels(RUNS).of);
  expect([...new Set(names)]).toEqual([
    "prt large-update, ρ = 0, step = search",
    "prt large-update, ρ = 2, step = search",
    "prt large-update, ρ = 0",
    "prt large-update, ρ = 2",
    "nt full-step, φ = t",
    "nt full-step, φ = √t",
  ]);
  for (const [at, run] of RUNS.entries())
    for (const other of RUNS) expect(methodLabels([run, other]).of(run)).toBe(names[at]);
  const notes = [RUNS.slice(0, 4), RUNS.slice(-1), RUNS.slice(0, -2)].map((runs) => methodLabels(runs).note);
  expect(notes).toEqual(["", " Throughout: θ = 0.5.", " Throughout: θ = 0.5 in nt full-step."]);
  const alike = study(["a b x=1.10", "a b x=1.1"]);
  expect(alike.map((run) => methodLabels([run]).of(run)).slice(1, 3)).toEqual(["a b x=1.10", "a b x=1.1"]);
});

test("a method has one look in every chart, under any filter, and where its parameter names it", () => {
  const whole = legendOf(growthCharts(RUNS)[0]);
  expect(new Set(Object.values(whole)).size).toBe(6);
  for (const runs of [RUNS.toReversed(), RUNS.slice(6), RUNS.slice(-2)].map((some) => JSON.parse(JSON.stringify(some))))
    for (const chart of [...growthCharts(runs), ...profileCharts(runs), ...requestedCharts(runs, request({ x: "n" }))])
      expect(whole).toMatchObject(legendOf(chart));
  const byRho = (runs) => legendOf(requestedCharts(runs, request({ x: "n", color: "rho" }))[0]);
  expect(byRho(RUNS.slice(4, 8))["ρ = 2"]).toBe(whole["prt large-update, ρ = 2"]);
  // A line that pools two methods passes for neither.
  for (const look of Object.values(byRho(RUNS.slice(0, 8)))) expect(Object.values(whole)).not.toContain(look);
});

test("96 methods have 96 looks, and in a grid those that differ in one parameter differ in colour", () => {
  const grid = (rows: number, columns: number) =>
    study(
      Array.from(
        { length: rows * columns },
        (_, k) => `prt large-update rho=${Math.floor(k / columns)} tau=${k % columns}`,
      ),
    )
      .filter(({ n }) => n === 8)
      .map(({ identity }) => identity.look);
  expect(new Set(grid(12, 8).map(String)).size).toBe(96);
  const colours = grid(4, 4).map(([colour]) => colour);
  for (const k of [0, 1, 2, 3]) {
    expect(new Set(colours.slice(4 * k, 4 * k + 4)).size).toBe(4);
    expect(new Set(colours.filter((_, at) => at % 4 === k)).size).toBe(4);
  }
});

/** The labels that are drawn on each of a chart's axes with this title. */
async function ticksOf({ spec }: Chart, title: string): Promise<string[][]> {
  return (await toSvg(spec))
    .split('aria-roledescription="axis"')
    .filter((axis) => axis.match(/aria-label="[^"]*"/)?.[0].includes(`titled '${title}'`))
    .map((axis) => /role-axis-label.*?<\/g>/s.exec(axis)[0])
    .map((labels) => [...labels.matchAll(/<text.*?>(.*?)<\/text>/g)].map(([, text]) => text));
}

test("an axis with one value shows that value, and a narrow one its ends", async () => {
  const counts = [
    [8, 8],
    [70_000, 90_000],
    [101, 104],
  ];
  const runs = study(
    [0, 1, 2].map((rho) => `prt large-update rho=${rho}`),
    (at, n) => counts[at][n / 8 - 1],
  );
  const ticks = (some, keys) => ticksOf(requestedCharts(some, request({ x: "n", ...keys }))[0], "iterations");
  expect(await ticks(runs, { facet: "rho" })).toEqual([
    ["8"],
    [expect.stringMatching(/^7/), expect.stringMatching(/^9/)],
    ["101", "104"],
  ]);
  expect(await ticksOf(growthCharts(runs.slice(4))[0], "iterations")).toEqual([expect.arrayContaining(["150"])]);
  const timed = runs.map((run) => ({ ...run, seconds: 0.8, timingMode: "tinybench" }));
  expect(await ticksOf(timeCharts(timed)[0], "seconds")).toEqual([["0.8"]]);
});

test("a tooltip names its quantities and the method", () => {
  /** What the first datum shows under the pointer. */
  const shown = (chart: Chart) => {
    const { tooltip } = chart.spec.encoding ?? layersOf(chart).find(({ encoding }) => encoding.tooltip).encoding;
    return Object.fromEntries(tooltip.map(({ field, title }) => [title ?? field, chart.spec.data.values[0][field]]));
  };
  const method = "prt large-update, ρ = 0, step = search";
  expect(shown(growthCharts(RUNS)[0])).toEqual({ method, n: 8, iterations: 8 });
  const [byRho] = requestedCharts(RUNS.slice(0, 4), request({ x: "n", color: "rho" }));
  expect(shown(byRho)).toEqual({ method, line: "ρ = 0", n: 8, iterations: 8 });
  const pairs = study(["nt a", "nt b", "aho a", "aho b"], () => 5);
  expect(shown(heatMaps(pairs)[0])).toEqual({ method: "nt a", strategy: "a", direction: "nt", iterations: 5 });
});

test("two methods with one symbol are still told apart in grey", async () => {
  const runs = study(Array.from({ length: 30 }, (_, rho) => `prt large-update rho=${rho}`));
  const alike = runs.filter(({ identity }) => identity.look[1] === 0);
  expect(alike.length).toBeGreaterThan(2);
  for (const { spec, title } of [...growthCharts(alike), ...profileCharts(alike)]) {
    const svg = await toSvg(spec);
    expectFitForPrint(spec, svg, await toPdf(svg, title));
    const inLegend = [...svg.matchAll(/role-legend-symbol.*? d="(.*?)"/g)].map(([, outline]) => outline);
    expect(new Set(inLegend).size).toBe(alike.length / 2);
  }
});

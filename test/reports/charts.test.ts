import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import * as library from "../../api/library.js";
import { readConfig } from "../../experiments/config/read-config.js";
import type { Chart } from "../../reports/charts/chart.js";
import { profileCharts } from "../../reports/charts/comparisons.js";
import { growthCharts, parameterCharts } from "../../reports/charts/growth.js";
import { heatMaps } from "../../reports/charts/heat-map.js";
import { innerStepCharts, innerStepRuns } from "../../reports/charts/inner-steps.js";
import { accuracyCharts } from "../../reports/charts/ranges.js";
import { toPdf, toSvg } from "../../reports/charts/render.js";
import { requestedCharts } from "../../reports/charts/requested.js";
import { traceCharts } from "../../reports/charts/traces.js";
import { LABEL } from "../support/awkward-names.js";
import { Workspace } from "../support/cli.js";
import { withNames } from "../support/named.js";
import { expectFitForPrint, streamsOf } from "../support/print.js";

const valuesOf = ({ spec }: Chart) => spec.data.values;
const request = (keys) => ({ name: "own", y: "iterations", statistic: "mean", where: {}, ...keys });

function run(keys) {
  const { rho = 0, theta = 0.5, n = 8, family = "maxcut", direction = "prt", strategy = "large-update" } = keys;
  const settings = `rho=${rho} theta=${theta}`;
  const solver = keys.method ?? `${direction} ${strategy} ${settings}`;
  const iterations = n + 10 * rho + 100 * theta;
  const place = { run_id: `${solver} ${n}`, problem: `${family} ${n}`, family, n, tolerance: 1e-8, max_dimacs: 1e-9 };
  return withNames({
    ...place,
    solver,
    method: solver,
    direction,
    strategy,
    settings,
    status: "optimal",
    iterations,
    ...keys,
  });
}

/** Fifteen methods on three sizes, with iterations n + 10ρ + 100θ. */
const GRID = [0, 1, 2, 3, 4].flatMap((rho) =>
  [0.5, 0.9, 0.99].flatMap((theta) => [8, 16, 32].map((n) => run({ rho, theta, n }))),
);

describe("a chart that a config asks for", () => {
  test("holds the statistic of the selected runs, and says what it takes together", () => {
    const [chart] = requestedCharts(GRID, request({ x: "rho", color: "theta", where: { n: ["8", "16"] } }));
    expect(valuesOf(chart)).toHaveLength(15);
    expect(valuesOf(chart)).toContainEqual(expect.objectContaining({ series: "θ = 0.9", x: 2, y: 122 }));
    expect(chart.caption).toContain("(prt large-update, maxcut). The runs of several sizes are taken together.");
  });

  test("leaves a failed run out of a cost, and marks its point", () => {
    const runs = [run({}), run({ status: "stalled", iterations: 1 }), run({ rho: 1, status: "stalled" })];
    const [chart] = requestedCharts(runs, request({ x: "rho" }));
    expect(valuesOf(chart).map(({ x, y, failed }) => [x, y, failed])).toEqual([
      [0, 58, 1],
      [1, undefined, 1],
    ]);
  });

  test("says so if no run turns out to match", async () => {
    const [chart] = requestedCharts(GRID, request({ x: "n", where: { status: ["stalled"] } }));
    expect(await toSvg(chart.spec)).toContain("Nothing to show");
  });

  const STUDY = "problems: { generator: maxcut, n: [4, 6], label: Erdős–Rényi }\nsolvers: { label: Ψ-kernel }\n";

  test.for([
    ["{ y: gap }", "a chart needs x"],
    ["{ x: rh }", 'unknown column "rh"; did you mean "rho"'],
    ["{ x: n, colour: family }", 'did you mean "color"'],
    ["{ x: n, y: status }", "y takes a numeric column"],
    ["{ x: corrections }", "no run of this chart has corrections"],
    ["{ x: n, where: { n: 5 } }", 'where matches no run with n "5"'],
    ["{ x: n, y: family, color: gap, facet: solver }", "a heat map takes no facet"],
  ])("%s is refused with its line", ([chart, cause]) => {
    const read = () =>
      readConfig(new Workspace({ "config.yaml": `${STUDY}charts: ${chart}` }).path("config.yaml"), library, () => {});
    expect(read).toThrow("line 3: ");
    expect(read).toThrow(cause);
  });

  test("comes first in the report, with Erdős and Ψ in its SVG and its PDF", () => {
    const space = new Workspace({ "config.yaml": `${STUDY}charts: { name: mine, x: n, facet: family }` });
    space.ok("run", "--out", "out");
    expect(/(?:charts|tables)\/([\w-]+)\.\{/.exec(space.read("out/report.html"))[1]).toBe("mine");
    for (const name of ["mine", "iterations"]) {
      expect(space.read(`out/charts/${name}.svg`)).toMatch(/(?=.*>Erdős–Rényi<)(?=.*>Ψ-kernel<)/s);
      // A font's ToUnicode map lists the characters that were drawn with glyphs of their own.
      expect(streamsOf(readFileSync(space.path(`out/charts/${name}.pdf`)))).toMatch(/(?=.*<0151>)(?=.*<03a8>)/s);
    }
  });
});

describe("the default charts", () => {
  test("plot each parameter that varies, at the largest size", () => {
    const charts = parameterCharts(GRID);
    expect(charts.map(({ name }) => name)).toEqual(["by-rho", "by-theta"]);
    expect(valuesOf(charts[1])).toContainEqual(expect.objectContaining({ series: "ρ = 3", x: 0.5, y: 112 }));
    expect(parameterCharts(GRID, [request({ x: "rho" })]).map(({ name }) => name)).toEqual(["by-theta"]);
  });

  test("draw a bound only if it is near the counts", () => {
    const heights = (factor: number) => {
      const runs = [8, 16].map((n) => run({ n, iterations: n, bound: factor * n, bound_ratio: 1 / factor }));
      return growthCharts(runs).map((chart) => Math.max(...valuesOf(chart).map(({ y }) => y)));
    };
    expect(heights(2)).toEqual([32, 0.5]);
    expect(heights(1000)).toEqual([16, 0.001]);
  });

  test("put every method's profile in one panel", () => {
    const [chart, ...others] = profileCharts(GRID);
    expect([others, chart.spec.facet]).toEqual([[], undefined]);
    expect(new Set(valuesOf(chart).map(({ method }) => method)).size).toBe(15);
  });

  test("give a strategy without a direction its cell in the heat map", () => {
    const pairs = ["nt", "aho"].flatMap((direction) => [0, 1].map((rho) => run({ direction, rho })));
    const [chart] = heatMaps([...pairs, run({ method: "q-method", strategy: "q-method", direction: undefined })]);
    expect(valuesOf(chart).at(-1)).toMatchObject({ row: "q-method", column: "its own", y: 58 });
  });

  test("leave out an accuracy that is only the stopping rule, and residuals at rounding level", async () => {
    expect(accuracyCharts(GRID)).toEqual([]);
    expect(accuracyCharts(GRID.map((row) => ({ ...row, status: "inaccurate" })))).toHaveLength(1);
    const drawn = async (residuals: number[]) => {
      const rows = residuals.map((value, iteration) => ({
        iteration,
        phase: "step",
        gap: 1,
        primal_residual: value,
        dual_residual: 0,
      }));
      const { convergence } = await traceCharts({
        runs: [GRID[0]],
        eachIterate: async (_, visit) => rows.map((row) => visit({ ...row, run_id: GRID[0].run_id })),
      });
      return valuesOf(convergence[0]).flatMap(({ measure, value }) => (measure === "residual" ? value : []));
    };
    expect(await drawn([1e-15, 1e-14, 1e-15])).toEqual([]);
    expect(await drawn([1, 1e-14, 1e-15])).toEqual([1, 1e-14]);
  });
});

test("charts of many methods, and of very long names, are fit for print", async () => {
  const long = GRID.slice(0, 18).map((row, at) =>
    withNames({
      ...row,
      method: `${LABEL} ${"W".repeat(60)} ${row.method}`,
      family: `${LABEL} ${at % 2}`,
    }),
  );
  const charts = [
    ...growthCharts(GRID),
    ...profileCharts(GRID),
    ...requestedCharts(long, request({ x: "n", facet: "family" })),
    ...requestedCharts(long, request({ x: "family", y: "solver", color: "iterations" })),
  ];
  for (const { spec, title } of charts) {
    const svg = await toSvg(spec);
    expectFitForPrint(spec, svg, await toPdf(svg, title));
  }
});

test("the steps of conjugate gradients are drawn for each family's problem with the most constraints", () => {
  const runs = [run({ m: 3, cg_steps: 5 }), run({ n: 16, m: 9, cg_steps: 12 }), run({ n: 32, m: 20 })];
  const trace = [
    { phase: "start", iteration: 0 },
    ...[4, 8].map((cg_steps, at) => ({ phase: "step", iteration: at + 1, cg_steps })),
  ];
  const [chart] = innerStepCharts(innerStepRuns(runs), new Map(runs.map(({ run_id }) => [run_id, trace])));
  expect(valuesOf(chart).map(({ panel, iteration, steps }) => [panel, iteration, steps])).toEqual([
    ["maxcut 16", 1, 4],
    ["maxcut 16", 2, 8],
  ]);
  expect(innerStepCharts(innerStepRuns(runs.slice(2)), new Map())).toEqual([]);
});

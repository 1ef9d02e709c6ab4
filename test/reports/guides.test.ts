import { expect, test } from "vitest";
import { lastSlopeCharts } from "../../reports/charts/exponents.js";
import { growthCharts, rhoGrowthCharts } from "../../reports/charts/growth.js";
import { toSvg } from "../../reports/charts/render.js";
import { requestedCharts } from "../../reports/charts/requested.js";
import { withNames } from "../support/named.js";

/** Runs whose counts are 3√n whatever is proven, so that a guide cannot take its slope from them. */
function runsOf(isProven: boolean, sizes = [1e2, 1e4, 1e6]) {
  return [0, 1, 4].flatMap((rho) =>
    sizes.map((n) => {
      const [solver, family] = [`prt large-update rho=${rho}`, "parabola"];
      return withNames({
        ...{ run_id: `${solver} ${n}`, problem: `${family} ${n}`, family, n, reduction: 1e-4, status: "optimal" },
        ...{ solver, method: solver, direction: "prt", strategy: "large-update", settings: `rho=${rho}`, rho },
        ...{ iterations: 3 * Math.sqrt(n), proven_exponent: isProven && rho <= 2 ? 4 / (4 + rho) : undefined },
      });
    }),
  );
}

const own = (runs, keys = {}) =>
  requestedCharts(runs, { name: "own", x: "n", y: "iterations", statistic: "mean", where: {}, ...keys });

/** The slope of each guide as drawn, by its label. */
function slopesOf([{ spec }]) {
  const ends = spec.data.values.filter(({ kind }) => kind === "guide");
  const drawn = ends.flatMap((to, at) =>
    to.note ? [[to.note, +(Math.log(to.y / ends[at - 1].y) / Math.log(to.x / ends[at - 1].x)).toFixed(2)]] : [],
  );
  return Object.fromEntries(drawn);
}

test.for([growthCharts, rhoGrowthCharts, own])("growth chart %# has a guide at each proven slope", (draw) => {
  expect(slopesOf(draw(runsOf(true)))).toEqual({ n: 1, "n⁴ᐟ⁵": 0.8 });
});

test("without a theorem, only the built-in chart has guides, and no caption calls them proven", () => {
  const charts = growthCharts(runsOf(false));
  expect(slopesOf(charts)).toEqual({ n: 1, "√n": 0.5 });
  expect(charts[0].caption).not.toContain("proven");
  expect(slopesOf(own(runsOf(false)))).toEqual({});
});

test("a count of runs has no guides", () => {
  expect(slopesOf(own(runsOf(true), { statistic: "solved" }))).toEqual({});
});

test("the last slope is drawn against ρ where n is wide and the theorem applies", async () => {
  const [chart] = lastSlopeCharts(runsOf(true));
  expect(chart.spec.data.values.map(({ rho, last }) => [rho, last])).toEqual([0, 1, 4].map((rho) => [rho, 0.5]));
  expect(await toSvg(chart.spec)).toContain("4/(4+ρ)");
  expect(lastSlopeCharts(runsOf(false))).toEqual([]);
  expect(lastSlopeCharts(runsOf(true, [4, 16, 64]))).toEqual([]);
});

test("two exponents with one label get one guide", () => {
  const runs = runsOf(true).map((run) => ({ ...run, proven_exponent: run.rho === 0 ? 0.566 : 0.573 }));
  const [{ spec }] = own(runs);
  expect(spec.data.values.filter(({ kind }) => kind === "guide")).toHaveLength(2);
});

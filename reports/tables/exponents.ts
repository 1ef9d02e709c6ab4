// The measured growth in n and in ln(1/ε).

import { numberLabel } from "../../formats/latex/notation.js";
import { goalKindOf, groupsOf } from "../data/results.js";
import type { RunRow } from "../data/run-row.js";
import { span, twoDecimals } from "../statistics/estimate.js";
import { type Growth, growthByFamily, iterationsADecade } from "../statistics/growth.js";
import { maximum, minimum } from "../statistics/summaries.js";
import { estimateOf, figure, type Table, withDigits } from "./table.js";
import { againstBound, solvedOutOfTried } from "./verdict.js";

interface GrowthRow {
  readonly own: readonly RunRow[];
  readonly growth: Growth;
  readonly method: string;
  readonly family: string;
}

/** Each method on each family where it has an exponent. */
export function growthRows(runs: readonly RunRow[]): GrowthRow[] {
  return groupsOf(runs, ({ method }) => [method])
    .flatMap((own) => groupsOf(own, ({ family }) => [family]))
    .flatMap((own) =>
      growthByFamily(own).map((growth) => ({ own, growth, method: own[0].method, family: own[0].family })),
    );
}

/** The measured and the proven exponent of n, then the local slopes behind the measured one. */
export function exponentTables(runs: readonly RunRow[]): Table[] {
  const rows = growthRows(runs);
  return [
    {
      name: "exponents",
      title: "Exponents by family",
      caption:
        "The slope of ln(iterations / ln(gap₀/ε)) on ln n over the optimal runs. Its 95% interval covers the scatter between instances and the lack of fit. " +
        "An exponent above the proven one contradicts no theorem, since a bound limits the count and not its slope.",
      keys: 2,
      header: ["method", "family", "sizes", "proven", "measured exponent", "bound used", "solved"],
      ...withDigits(
        rows.map(({ own, method, family, growth: { sizes } }) => [
          method,
          family,
          [minimum(sizes), maximum(sizes)].map((n) => (n < 1e6 ? figure(n) : numberLabel(n))).join("–"),
          ...againstBound(own),
          solvedOutOfTried(own),
        ]),
      ),
    },
    {
      name: "local-slopes",
      title: "Local slopes",
      caption:
        "The slope of ln(iterations / ln(gap₀/ε)) on ln n from each size to the next. Under a power law they are all the same.",
      keys: 2,
      header: ["method", "family", "sizes", "local slopes", "growth"],
      ...withDigits(
        rows.map(({ method, family, growth: { sizes, local, shape } }) => [
          method,
          family,
          sizes.map(numberLabel).join(", "),
          { shown: local.map(twoDecimals).join(", "), exact: local.join(", ") },
          shape,
        ]),
      ),
    },
  ];
}

/** Each solver's iterations for a factor 10 in ε, on the largest size of each family that has a fit. */
export function epsilonTable(runs: readonly RunRow[]): Table {
  // The kinds of goal measure different things, so each has its own line.
  const fits = groupsOf(runs, ({ solver }) => [solver])
    .flatMap((own) => groupsOf(own, (run) => [run.family, goalKindOf(run)]))
    .flatMap((own) =>
      groupsOf(own, ({ n }) => [n])
        .sort(([a], [b]) => b.n - a.n)
        .flatMap((same) => {
          const fit = iterationsADecade(same);
          return fit ? { same, fit } : [];
        })
        .slice(0, 1),
    );
  return {
    name: "epsilon",
    title: "Growth in ln(1/ε)",
    caption:
      "Iterations for each factor 10 in ε, with a 95% interval, on the largest size of each family. Every bound is linear in ln(1/ε).",
    conclusion:
      fits.length > 0
        ? `Where the goal varies, each further digit of accuracy costs ${span(fits.map(({ fit }) => fit.value))} iterations.`
        : undefined,
    keys: 2,
    header: ["solver", "family", "n", "iterations a decade", "solved"],
    ...withDigits(
      fits.map(({ same, fit }) => [
        same[0].solver,
        same[0].family,
        figure(same[0].n),
        estimateOf(fit),
        solvedOutOfTried(same),
      ]),
    ),
  };
}

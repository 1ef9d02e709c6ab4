// The measured growth in n and in ln(1/ε).
import { familyLabels, methodLabels, numberLabel, orderLabel } from "../data/labels.js";
import { distinct, groupsOf, numbersIn, type RunRow } from "../data/results.js";
import { span, twoDecimals, withInterval } from "../statistics/estimate.js";
import { growthByFamily, iterationsADecade } from "../statistics/growth.js";
import { growthInWords, measuredExponent } from "../statistics/growth-in-words.js";
import { maximum, minimum } from "../statistics/summaries.js";
import { NOTHING, percentage, type Table } from "./table.js";
import { solvedOutOfTried } from "./verdict.js";

/** Each method on each family where it has an exponent, with the labels of both. */
export function growthRows(runs: readonly RunRow[]) {
  const [methods, families] = [methodLabels(runs), familyLabels(runs)];
  return groupsOf(runs, ({ method }) => [method])
    .flatMap((own) => groupsOf(own, ({ family }) => [family]))
    .flatMap((own) =>
      growthByFamily(own).map((growth) => ({ own, growth, method: methods.of(own[0]), family: families.of(own[0]) })),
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
      conclusion: growthInWords(rows.map(({ growth }) => growth)),
      header: ["method", "family", "sizes", "proven", "measured exponent", "bound used", "solved"],
      rows: rows.map(({ own, method, family, growth: { sizes } }) => [
        method,
        family,
        [minimum(sizes), maximum(sizes)].map(numberLabel).join("–"),
        distinct(own, ({ proven_exponent }) => proven_exponent)
          .map(orderLabel)
          .join(", ") || NOTHING,
        measuredExponent(own) ?? NOTHING,
        percentage(maximum(numbersIn(own, "bound_ratio"))),
        solvedOutOfTried(own),
      ]),
    },
    {
      name: "local-slopes",
      title: "Local slopes",
      caption:
        "The slope of ln(iterations / ln(gap₀/ε)) on ln n from each size to the next. Under a power law they are all the same.",
      header: ["method", "family", "sizes", "local slopes", "growth"],
      rows: rows.map(({ method, family, growth: { sizes, local, shape } }) => [
        method,
        family,
        sizes.map(numberLabel).join(", "),
        local.map(twoDecimals).join(", "),
        shape,
      ]),
    },
  ];
}

/** Each solver's iterations for a factor 10 in ε, on the largest size of each family that has a fit. */
export function epsilonTable(runs: readonly RunRow[]): Table {
  const bySolver = runs.map((run) => ({ ...run, method: run.solver }));
  const [solvers, families] = [methodLabels(bySolver), familyLabels(runs)];
  // The three kinds of goal measure different things, so each has its own line.
  const fits = groupsOf(bySolver, ({ solver }) => [solver])
    .flatMap((own) => groupsOf(own, ({ family, epsilon, reduction }) => [family, !epsilon, !reduction]))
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
        ? `Each further digit of accuracy costs ${span(fits.map(({ fit }) => fit.value))} iterations.`
        : undefined,
    header: ["solver", "family", "n", "iterations a decade", "solved"],
    rows: fits.map(({ same, fit }) => [
      solvers.of(same[0]),
      families.of(same[0]),
      numberLabel(same[0].n),
      withInterval(fit),
      solvedOutOfTried(same),
    ]),
  };
}

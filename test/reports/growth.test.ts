import { expect, test } from "vitest";
import { Random } from "../../generators/sampling/random.js";
import { criticalF, criticalT } from "../../reports/statistics/distributions.js";
import { withInterval } from "../../reports/statistics/estimate.js";
import { growthByFamily, pooledExponent } from "../../reports/statistics/growth.js";
import { measuredExponent } from "../../reports/statistics/growth-in-words.js";
import { fitSlope } from "../../reports/statistics/slope.js";
import { epsilonTable } from "../../reports/tables/exponents.js";

const SIZES = [8, 16, 32, 64];

/** Runs with these counts, whose ln(gap₀/ε) is the same at every size. */
function counted(countAt, { sizes = SIZES, family = "a", instances = 1 } = {}) {
  return sizes.flatMap((n, at) =>
    Array.from({ length: instances }, () => ({
      ...{ method: "m", family, n, status: "optimal", reduction: 1e-6 },
      iterations: countAt(n, at),
    })),
  );
}

test.for([
  [1, 1, 161.4476387975882],
  [1, 7, 5.591447851220735],
  [2, 12, 3.8852938346523924],
  [3, 4, 6.591382116425578],
  [5, 1000, 2.223052452467594],
  [1, 50000, 3.8416448100178946],
])("F(%i, %i) has the critical value of scipy.stats.f.ppf", ([numerator, denominator, value]) => {
  expect(criticalF(numerator, denominator) / value).toBeCloseTo(1, 8);
});

test("Student's t with one degree of freedom is Cauchy's distribution", () => {
  expect(criticalT(1)).toBeCloseTo(Math.tan(0.475 * Math.PI), 10);
});

test("a line through single measurements has the slope and interval of scipy.stats.linregress", () => {
  const ys = [16.3, 2.1, 3.9, 6.4, 9.5];
  const fit = fitSlope([8, 1, 2, 3, 5].map((x, at) => ({ x, values: [ys[at]], resolution: 1 })));
  expect(fit.value).toBeCloseTo(2.007792207792208, 12);
  expect(fit.high - fit.value).toBeCloseTo(0.23646424200745492, 10);
  expect(fit.unexplained).toBeCloseTo(0.004091775780687312, 12);
  expect(fit.local.map((slope) => slope.toFixed(2))).toEqual(["1.80", "2.50", "1.55", "2.27"]);
});

test("means that happen to lie on a line keep the interval of their scatter", () => {
  const fit = fitSlope([0, 1, 2].map((x) => ({ x, values: [x - 1, x + 1], resolution: 0 })));
  expect(fit.high - 1).toBeCloseTo(3.182446305 / Math.SQRT2, 8);
});

test.for([0.1, 0.5, 2 / 3, 1])("the exponent %f is recovered from exact counts, without their ln(gap₀/ε)", (power) => {
  const runs = counted((n) => 1e5 * n ** power * Math.log(n / 1e-6)).map((run) => ({
    ...run,
    ...{ reduction: undefined, initial_gap: run.n, epsilon: 1e-6 },
  }));
  const [{ value, low, high, local, shape }] = growthByFamily(runs);
  for (const estimate of [value, low, high, ...local]) expect(estimate).toBeCloseTo(power, 5);
  expect(shape).toBe("power law");
});

test.for([1, 5])("with %i instances, the interval covers the true exponent at least 95 times in 100", (instances) => {
  const random = new Random("counts");
  const noisy = (n) => 1e3 * Math.sqrt(n) * Math.exp(0.1 * random.normal());
  const fits = Array.from({ length: 400 }, () => growthByFamily(counted(noisy, { instances }))[0]);
  // Two standard deviations below 380.
  expect(fits.filter(({ low, high }) => low < 0.5 && 0.5 < high).length).toBeGreaterThan(371);
  expect(fits.filter(({ low }) => low > 0).length).toBeGreaterThan(300);
});

test("the interval of a count that bends reaches its last local slope", () => {
  const count = (n) => 1000 * (Math.sqrt(n) - 0.6);
  const [growth] = growthByFamily(counted(count, { sizes: [4, 8, 16, 32, 64, 128, 256], instances: 3 }));
  expect(growth.low).toBeCloseTo(Math.log2(count(256) / count(128)), 12);
  expect(withInterval(growth)).toBe("0.57 [0.52, 0.61]");
});

test("with repeats, lack of fit reaches as far as the local slopes and no further", () => {
  const fit = fitSlope([0, 7, 10].map((y, x) => ({ x, values: [y, y], resolution: 0 })));
  expect([fit.low, fit.value, fit.high].map((slope) => slope.toFixed(9))).toEqual(
    [3, 5, 7].map((slope) => slope.toFixed(9)),
  );
});

test.for([
  ["flat", (_, at) => [15.5, 13.5, 15, 15][at], SIZES],
  ["no clear growth", (_, at) => [20, 20, 20, 23][at], SIZES],
  ["logarithmic", (n) => Math.round(5 + 3 * Math.log(n)), [1e1, 1e2, 1e4, 1e6]],
  ["no power law", (n) => 2 ** (n / 8), SIZES],
  ["no power law", (n) => 100 * Math.min(n, 16), SIZES],
  ["power law", (n) => 1000 * Math.sqrt(n), [10, 11, 12]],
  ["power law", (n) => Math.round(10 * n ** 0.2), [1e1, 1e2, 1e4, 1e6]],
])("counts are called %s (%#)", ([shape, countAt, sizes]) => {
  expect(growthByFamily(counted(countAt, { sizes }))[0].shape).toBe(shape);
});

test("families are pooled only where they agree, and a wide range of n has no more weight", () => {
  const beside = (countAt) => [
    ...counted((n) => 1e4 * n ** 0.5),
    ...counted(countAt, { family: "b", sizes: [1e2, 1e5, 1e8] }),
  ];
  expect(pooledExponent(growthByFamily(beside((n) => 1e4 * n ** 0.56))).value).toBeCloseTo(0.53, 12);
  expect(measuredExponent(beside((n) => 1e4 * n ** 0.56))).toBe("0.53 [0.50, 0.56]");
  expect(measuredExponent(beside((n) => n))).toBe("0.50 to 1.00 by family");
  expect(measuredExponent(beside(() => 9))).toBe("differs by family");
});

test("there is no fit on two sizes, and a failed run enters none", () => {
  const failed = { ...counted(() => 2)[0], n: 128, status: "stalled" };
  expect(growthByFamily([...counted((n) => n, { sizes: [8, 16], instances: 9 }), failed])).toEqual([]);
  expect(growthByFamily([...counted((n) => n), failed])[0].value).toBeCloseTo(1, 12);
});

test("growth in ln(1/ε) is in iterations a decade, and sizes are not mixed", () => {
  const runs = [5, 7].flatMap((n) =>
    [2, 4, 8].map((decades) => ({
      ...{ solver: "s", family: "a", n, status: "optimal", epsilon: 10 ** -decades },
      iterations: 3 + n * decades,
    })),
  );
  expect(epsilonTable(runs).rows).toEqual([["s", "a", "7", "7.00 [6.86, 7.14]", "3/3"]]);
});

test("an interval that includes 0 shows no clear growth, however steep the fit", () => {
  const instance = (...counts) => counted((_, at) => counts[at], { sizes: [4, 8, 16] });
  const [{ value, low, shape }] = growthByFamily([...instance(7, 11, 11), ...instance(12, 18, 16)]);
  expect(value).toBeGreaterThan(0.25);
  expect(low).toBeLessThan(0);
  expect(shape).toBe("no clear growth");
});

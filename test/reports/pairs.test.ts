import { expect, test } from "vitest";
import { signTest } from "../../reports/statistics/distributions.js";
import { methodPairs, pairOf } from "../../reports/statistics/pairs.js";
import { pairTables } from "../../reports/tables/pairs.js";
import { withNames } from "../support/named.js";

/** A method's runs on the problems 0, 1, …, with a status in place of a count where it has none. */
function runsOf(method, counts, more = {}) {
  return counts.map((count, problem) =>
    withNames({
      ...{ method, problem, epsilon: 1e-6, ...more },
      ...(typeof count === "number" ? { status: "optimal", iterations: count } : { status: count, iterations: 1 }),
    }),
  );
}

test("the ratio and its interval are those of scipy.stats.ttest_rel on the logarithms", () => {
  const { ratio, ...rest } = pairOf(runsOf("a", [12, 12, 14, 18, 21]), runsOf("b", [10, 12, 9, 20, 15]).reverse());
  expect(ratio.value).toBeCloseTo(0.8427767314937913, 12);
  expect(ratio.low).toBeCloseTo(0.63561847, 7);
  expect(ratio.high).toBeCloseTo(1.1174512, 7);
  expect(rest).toMatchObject({ wins: 1, ties: 1, losses: 3, better: undefined });
});

test("a failure loses and enters no ratio, and a method that fails more often is not better", () => {
  const a = runsOf("a", [10, 100, 1000, "stalled", "stalled", 5]);
  const pair = pairOf(a, runsOf("b", [20, 200, 2000, 7, "stalled"]));
  expect(pair).toMatchObject({ wins: 3, ties: 1, losses: 1, better: undefined });
  expect(pair.ratio.value).toBeCloseTo(2, 12);
  expect(pairOf(runsOf("b", [20, 200, 2000]), a).better).toBe("B");
});

test("set-up steps count, and one step fewer on two problems decides nothing", () => {
  expect(pairOf(runsOf("a", [5], { setup_iterations: 15 }), runsOf("b", [10])).ratio.value).toBeCloseTo(0.5, 12);
  expect(pairOf(runsOf("a", [9, 9]), runsOf("b", [10, 10])).better).toBeUndefined();
});

test("a few methods all meet, many meet the leader, and other goals and unsupported runs meet nobody", () => {
  const field = (scales) => scales.flatMap((scale) => runsOf(`m${scale}`, [10 * scale, 30 * scale, 50 * scale]));
  const apart = [...runsOf("loose", [1, 1, 1], { epsilon: 0.1 }), ...runsOf("none", ["unsupported"])];
  const names = (runs) => methodPairs(runs).flatMap((pairs) => pairs.map(({ a, b }) => `${a.method} ${b.method}`));
  expect(names([...field([3, 1, 2]), ...apart])).toEqual(["m1 m2", "m1 m3", "m2 m3"]);
  expect(names(field([3, 1, 2, 5, 4]))).toEqual(["m1 m2", "m1 m3", "m1 m4", "m1 m5"]);
  expect(pairTables(field([3, 1, 2]))[1].conclusion).toMatch(
    /^“m1” ranks first.* better than each of the 2 .*“m2”.* 2\.00 times/,
  );
});

test("methods that always tie share first place", () => {
  const runs = [...runsOf("a", [5, 6]), ...runsOf("b", [5, 6]), ...runsOf("c", [9, 9])];
  expect(pairTables(runs)[1].conclusion).toMatch(/^“a” shares first place.*“b”, takes the same number of iterations/);
});

test("a method that mostly fails is beaten, and is not the closest rival", () => {
  const all = (count) => Array(15).fill(count);
  const [leader, failing] = [runsOf("a", all(10)), runsOf("b", all("stalled").with(0, 10))];
  expect(pairOf(leader, failing)).toMatchObject({ wins: 14, losses: 0, better: "A" });
  expect(pairOf(failing, leader).better).toBe("B");
  expect(pairOf(leader.slice(0, 6), failing).better).toBeUndefined();
  expect(pairTables([...leader, ...failing, ...runsOf("c", all(20))])[1].conclusion).toMatch(
    /closest rival, “c”, takes 2\.00 times .* on the 15 problems that both solved/,
  );
});

test("the sign test is the binomial tail, summed in whole numbers", () => {
  for (const tosses of [0, 1, 5, 6, 17, 44, 101, 1500]) {
    let [ways, tail] = [1n, 0n];
    for (let losses = 0; 2 * losses <= tosses; losses++) {
      tail += ways;
      ways = (ways * BigInt(tosses - losses)) / BigInt(losses + 1);
      const exact = Math.min(1, Number((2n * tail * 10n ** 15n) >> BigInt(tosses)) / 1e15);
      expect(signTest(tosses - losses, losses)).toBeCloseTo(exact, 10);
    }
  }
});

test.for([
  [13, 4, "A"],
  [12, 4, undefined],
  [4, 13, "B"],
])("%i problems that only A solves against %i that only B does: the better is %s", ([wins, losses, better]) => {
  const counts = (first, second) => [...Array(wins).fill(first), ...Array(losses).fill(second)];
  expect(pairOf(runsOf("a", counts(10, "stalled")), runsOf("b", counts("stalled", 10))).better).toBe(better);
});

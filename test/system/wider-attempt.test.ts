import { expect, test } from "vitest";
import { defineStrategy, readProblem, solve } from "../../index.js";
import { Workspace } from "../support/cli.js";

const range = (from, to) => Array.from({ length: to - from + 1 }, (_, at) => from + at);
const choose = (n, k) => range(1, k).reduce((product, i) => (product * BigInt(n - i + 1)) / BigInt(i), 1n);
const krawtchouk = (n, k, x) =>
  range(0, k).reduce((sum, j) => sum + (j % 2 ? -1n : 1n) * choose(x, j) * choose(n - x, k - j), 0n);

/** Delsarte's bound, less 1, on binary codes of length n and distance 4. If 4 divides n, the bound is 2ⁿ⁻¹/n. */
function delsarte(n) {
  const rows = range(1, n);
  return [
    ...["NAME delsarte", "OBJSENSE", "    MAX", "ROWS", " N obj", ...rows.map((k) => ` G r${k}`), "COLUMNS"],
    ...range(4, n).flatMap((i) => [` x${i} obj 1`, ...rows.map((k) => ` x${i} r${k} ${krawtchouk(n, k, i)}`)]),
    ...["RHS", ...rows.map((k) => ` rhs r${k} ${-choose(n, k)}`), "ENDATA", ""],
  ].join("\n");
}

const space = new Workspace({ "48.mps": delsarte(48) });
const attemptsIn = ({ safeguards }) => safeguards.filter((note) => note.includes("attempt"));

test("a study solves a Delsarte program, and its files say that the answer has 32 digits", () => {
  space.write("config.yaml", { problems: { files: "48.mps" }, solvers: { preset: "practical" }, solutions: true });
  space.run("out", "--workers", "1");
  const [run] = space.rows("out/runs.csv");
  const solution = JSON.parse(space.read(`out/solutions/${run.run_id}.json`));
  expect([run.status, solution.digits]).toEqual(["optimal", 32]);
  expect(run.safeguards).toContain("the answer is that of attempt 5, with 32 digits");
  const sum = Object.values<number>(solution.variables).reduce((total, value) => total + value);
  for (const value of [run.objective, run.precise_objective, solution.objective, sum])
    expect(Number(value) / (2 ** 47 / 48 - 1)).toBeCloseTo(1, 6);
});

test("the embedding solves one on which the infeasible start jams with any digits", async () => {
  const result = solve(await readProblem(space.write("64.mps", delsarte(64))));
  expect(attemptsIn(result).at(-1)).toBe("the answer is that of attempt 6, with 32 digits");
  expect([result.status, result.objective / 2 ** 57]).toEqual(["optimal", expect.closeTo(1, 6)]);
});

test("a lack of memory for a wider attempt leaves the earlier answer", async () => {
  const strategy = defineStrategy({
    name: "idle",
    summary: "",
    retries: () => [{ digits: 64 }],
    begin: () => ({ step: () => undefined }),
  });
  const size = 12000;
  const columns = range(1, size).map((k) => ` x${k} obj 1 r${k} 1`);
  const text = ["ROWS", " N obj", ...range(1, size).map((k) => ` G r${k}`), "COLUMNS", ...columns, "ENDATA", ""];
  const problem = await readProblem(space.write("long.mps", `NAME long\n${text.join("\n")}`));
  const result = solve(problem, { strategy, start: "infeasible", presolve: false });
  expect(result.status).toBe("stalled");
  expect(attemptsIn(result)[1]).toContain("ended unsupported (with 64 digits, the problem is too large");
});

import { expect, test } from "vitest";
import { Workspace } from "../support/cli.js";

const study = (more) => {
  const config = { problems: { generator: "maxcut", n: 6 }, solvers: { strategy: "short-step" }, ...more };
  const space = new Workspace({ "config.yaml": config });
  space.run("out");
  return space;
};

test("a trace can be thinned or turned off, which changes no run", () => {
  const [whole, thinned, none] = [true, 10, false].map((trace) => study({ trace }));
  const rows = whole.rows("out/iterations.csv");
  expect(thinned.rows("out/iterations.csv")).toEqual(rows.filter((_, at) => at % 10 === 0 || at === rows.length - 1));
  expect(none.rows("out/iterations.csv")).toEqual([]);
  expect(none.read("out/runs.csv")).toBe(whole.read("out/runs.csv"));
});

test("the timing pass gives a median, a margin and the phases", () => {
  const [row] = study({ timing: { warmup: 1, repeats: 3, seconds: 0 } }).rows("out/timings.csv");
  expect(row).toMatchObject({ mode: "tinybench", samples: "3" });
  for (const column of ["seconds", "margin", "schur_seconds", "factor_seconds", "direction_seconds", "other_seconds"])
    expect(Number(row[column]), column).toBeGreaterThan(0);
});

test("a run that met its time limit is done again under a longer one", () => {
  const space = study({ timeLimit: 1e-9 });
  expect(space.rows("out/runs.csv")[0]).toMatchObject({ status: "time-limit", iterations: "" });
  expect(space.run("out").stderr).toContain("0 to do");
  space.write("config.yaml", space.read("config.yaml").replace("1e-9", "100"));
  space.run("out");
  expect(space.rows("out/runs.csv")[0].status).toBe("optimal");
});

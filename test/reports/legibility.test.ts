import { expect, test } from "vitest";
import { profileCharts } from "../../reports/charts/comparisons.js";
import { parameterCharts } from "../../reports/charts/growth.js";
import { named } from "../../reports/charts/scales.js";
import { captionOf } from "../../reports/data/labels.js";
import { perIterationTable } from "../../reports/tables/per-iteration.js";
import { coverageNote } from "../../reports/tables/pivot.js";
import { withNames } from "../support/named.js";

test("names on an axis keep what tells them apart", () => {
  const names = [0, 1, 2].flatMap((rho) =>
    [0.5, 0.9].map((theta) => `prt large-update, ρ = ${rho}, θ = ${theta}, τ = √n, step = search`),
  );
  const { labelExpr } = named("x", null, [...names, "nt mehrotra"], 280).axis;
  expect(labelExpr).not.toContain("…");
});

test("a user's caption ends as a sentence", () => {
  const captions = ["At 50%", "Why?", "Done. ", undefined].map((given) => captionOf(given, "Own."));
  expect(captions).toEqual(["At 50%. Own.", "Why? Own.", "Done. Own.", "Own."]);
});

test("zero has no power of ten", async () => {
  const runs = [withNames({ run_id: "r", method: "m", problem: "p", iterations: 1 })];
  const eachIterate = async (_, visit) => visit({ run_id: "r", iteration: 0, gap: 0, mu: 0.5 });
  const { rows } = await perIterationTable(
    { runs, eachIterate },
    { name: "t", where: {}, perIteration: ["gap", "mu"] },
  );
  expect(rows).toEqual([["0", "0", "5.000e-1"]]);
});

test("a parameter's chart shows its default, at the size that the other values ran at", () => {
  const runs = [
    [0, 8],
    [0, 16],
    [1, 8],
    [3, 8],
  ].map(([deficit, n]) =>
    withNames({
      ...{ method: "m", family: deficit ? `random-sdp deficit=${deficit}` : "random-sdp", n, status: "optimal" },
      ...{ settings: "", problem_settings: `deficit=${deficit}`, iterations: n + deficit },
    }),
  );
  const [{ spec }] = parameterCharts(runs);
  expect(spec.data.values.map(({ x, y }) => `${x}: ${y}`)).toEqual(["0: 8", "1: 9", "3: 11"]);
});

test("a method with a looser goal takes no part in a profile", () => {
  const runs = Object.entries({ loose: 1e-2, a: 1e-6, b: 1e-6 }).flatMap(([method, epsilon], k) =>
    ["p", "q"].map((problem) => withNames({ method, epsilon, problem, status: "optimal", iterations: 10 * (k + 1) })),
  );
  const [{ spec, caption }] = profileCharts(runs);
  const reached = spec.data.values.filter(({ kind, share }) => kind === "named" && share === 1);
  expect(["loose", "a", "b"].map((name) => reached.find(({ method }) => method === name)?.ratio)).toEqual([
    undefined,
    1,
    1.5,
  ]);
  expect(caption).toContain("another goal");
});

test("a caption warns of means over problems that only partly agree", () => {
  const cell = (...problems) => problems.map((problem) => ({ problem, status: "optimal" }));
  const notes = [
    [cell("p", "q"), cell("q", "p"), cell("r")],
    [cell("p", "q"), cell("p")],
  ].map(coverageNote);
  expect(notes).toEqual(["", expect.stringContaining("same problems")]);
});

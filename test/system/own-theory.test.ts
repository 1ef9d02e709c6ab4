import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import {
  defineMerit,
  defineStrategy,
  defineTheorem,
  generate,
  log,
  moveAlong,
  solve,
  spectrumAlong,
  spectrumOf,
  towards,
} from "../../index.js";
import { Workspace } from "../support/cli.js";

const RELEASED = "test/fixtures/released-plugin";
const problem = generate("random-sdp", { n: 6 });
const space = new Workspace({
  ...Object.fromEntries(readdirSync(RELEASED).map((file) => [file, readFileSync(`${RELEASED}/${file}`)])),
  "conjecture.ts": readFileSync("examples/conjecture.ts"),
  "config.yaml": readFileSync("examples/conjecture.yaml"),
  "base.dat-s": readFileSync("test/fixtures/spellings/base.dat-s"),
});

test("the example's conjecture is caught where the trace first contradicts it", () => {
  expect(space.cli("run", "--out", "out", "--no-report").status).toBe(1);
  const [sound, run] = space.rows("out/runs.csv");
  const bound = Math.ceil(2 * Math.sqrt(8) * Math.log(8 / 1e-6));
  expect(sound.violations).toBe("0");
  expect(run).toMatchObject({ status: "optimal", theorem: "Conjecture", proven_exponent: "0.5", bound: `${bound}` });
  const ofRun = (file) => space.rows(`out/${file}.csv`).filter(({ run_id }) => run_id === run.run_id);
  const gaps = ofRun("iterations").map(({ gap }) => Number(gap));
  const first = gaps.findIndex((gap, at) => gap / gaps[at - 1] > 1 - 1 / (2 * Math.sqrt(8)) + 1e-9);
  const failed = ofRun("claims").filter(({ violations }) => violations !== "0");
  expect(failed.map(({ claim, first_violation }) => [claim, first_violation])).toEqual([
    ["the gap falls by 1 − θ", `${first}`],
  ]);

  space.write("conjecture.ts", space.read("conjecture.ts").replace(/\{ name: "the gap falls[^}]*\},/, ""));
  expect(space.run("out").stderr).toContain("0 done, 6 to do");
});

test("a released plug-in whose strategy is named full-step gives the rows that its release gave", () => {
  expect(space.cli("run", "darvay.yaml", "--out", "darvay", "--no-report").status).toBe(1);
  expect(space.rows("darvay/claims.csv")).toMatchObject(space.rows("claims.csv"));
  // The settings list every option, so also the one that was added since.
  const released = space.rows("runs.csv").map((row) => ({ ...row, settings: `${row.settings} digits=16` }));
  expect(space.rows("darvay/runs.csv")).toMatchObject(released);
});

test("a plug-in's strategy may take a formula, and a change to it reruns its runs", () => {
  const source = `import { defineStrategy, formulaParameter, functionOf, moveAlong } from "centralpath";
    export default defineStrategy({ name: "mine", summary: "", parameters: { f: formulaParameter({ about: "", default: "t" }) },
      begin: (context, values) => ({ step(at) {
        const mu = functionOf(values.f, context.n, values)(at.mu)[0];
        return moveAlong(at, context.factor(at, mu)({ mu }), mu, 1);
      } }) });`;
  const solvers = { strategy: "mine", f: "t*(1 - c/n)", c: 1 };
  const own = new Workspace({
    "m.ts": source,
    "config.yaml": { plugins: "./m.ts", epsilon: 1e-2, problems: { generator: "needle", n: 5 }, solvers },
  });
  own.run("out");
  expect(own.rows("out/runs.csv")[0].iterations).toBe(`${Math.ceil(Math.log(1e-2 / 5) / Math.log(0.8))}`);
  own.write("m.ts", source.replace("mu, 1)", "mu, 0.9)"));
  expect(own.run("out").stderr).toContain("0 done, 1 to do");
});

test("solve loads a plug-in", () => {
  const { stdout } = space.cli("solve", "base.dat-s", "--plugin", "darvay.ts", "--strategy", "full-step", "--json");
  expect(JSON.parse(stdout)).toMatchObject({
    status: "optimal",
    method: { direction: "darvay" },
    findings: { theorem: "Full steps" },
  });
  expect(space.refused("solve", "base.dat-s", "--plugin", "none.ts")).toContain("none.ts: no such file");
});

test("a merit of one's own takes the steps of the built-in one that it restates", () => {
  const merit = defineMerit({
    name: "phi",
    summary: "",
    value: (u) => u.sum((t) => t * t - 1 - 2 * log(t)),
    proximity: (u) => u.norm((t) => t - 1 / t) / 2,
  });
  const options = { strategy: "large-update", theta: 0.7, tau: 0.8, epsilon: 1e-4 };
  const [own, builtIn] = [{ merit }, { merit: "barrier", step: "search" }].map((more) =>
    solve(problem, { ...options, ...more }),
  );
  expect([own.status, own.iterations, own.method.step]).toEqual(["optimal", builtIn.iterations, "search"]);
  expect(own.gap / builtIn.gap).toBeCloseTo(1, 4);
  expect(solve(problem, { ...options, merit, step: "theory" }).status).toBe("unsupported");
});

test("a plug-in's merit is an axis of the grid, and a change to it reruns only its own runs", () => {
  const source = `import { defineMerit } from "centralpath";
    export default defineMerit({ name: "mine", summary: "", value: (u) => u.sum((t) => (t - 1 / t) ** 2), length: () => 0.25 });`;
  const solvers = { strategy: "large-update", merit: ["proximity", "mine"] };
  const own = new Workspace({
    "m.ts": source,
    "config.yaml": { plugins: "./m.ts", problems: { generator: "maxcut", n: 4 }, solvers },
  });
  own.run("out");
  const [, mine] = own.rows("out/runs.csv");
  const lengths = own
    .rows("out/iterations.csv")
    .filter(({ run_id, phase }) => run_id === mine.run_id && phase === "step");
  expect([mine.status, mine.theorem, ...new Set(lengths.map((row) => row.primal_step))]).toEqual([
    "optimal",
    "",
    "0.25",
  ]);
  own.write("m.ts", source.replace("0.25", "0.2"));
  expect(own.run("out").stderr).toContain("1 done, 1 to do");
});

test("a theorem of one's own about a built-in method is checked beside the built-in one", () => {
  const hasty = defineTheorem({ name: "Hasty", concerns: ({ strategy }) => strategy === "short-step", bound: () => 3 });
  const { findings } = solve(problem, { strategy: "short-step", theorems: [hasty], epsilon: 1e-2 });
  expect(findings).toMatchObject({ theorem: "Hasty", bound: 3, order: 0, violations: 1 });
  expect(findings.claims.some(({ claim }) => claim.includes("Proposition 3"))).toBe(true);
});

test("a slow strategy is not stalled by default, and sees its trial points", () => {
  const strategy = defineStrategy({
    name: "slow",
    summary: "",
    begin: (context) => ({
      step(at) {
        const mu = (1 - 1e-4) * at.mu;
        const step = context.factor(at, mu)(towards(mu));
        if (at.mu === 1)
          expect([
            spectrumAlong(at, step, 1, mu).sum((u) => u * u),
            spectrumAlong(at, step, 1e9, mu),
            spectrumOf(at, 4).least,
          ]).toEqual([expect.closeTo(2, 10), undefined, expect.closeTo(0.5, 10)]);
        return moveAlong(at, step, mu, 1);
      },
    }),
  });
  expect(solve(generate("lp-diagonal", { n: 2 }), { strategy, epsilon: 1.5 })).toMatchObject({
    status: "optimal",
    iterations: Math.ceil(Math.log(0.75) / Math.log(1 - 1e-4)),
  });
});

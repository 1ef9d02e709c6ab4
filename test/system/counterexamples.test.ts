// Hunts on claims, through the command line. Needs pdflatex.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Workspace } from "../support/cli.js";

const read = (path) => readFileSync(path, "utf8");
const hunt = (space) => space.cli("hunt", "--out", "out", "--workers", "1");
const counterexample = (space, ending) =>
  `out/counterexamples/${space.list("out/counterexamples").find((name) => name.endsWith(ending))}`;

function expectToCompile(space) {
  const preamble = "\\documentclass{article}\\usepackage{amsmath}";
  space.write("paper.tex", `${preamble}\\begin{document}\n${space.read(counterexample(space, ".tex"))}\\end{document}`);
  expect(space.exec("pdflatex", "-halt-on-error", "-interaction=batchmode", "paper.tex").status).toBe(0);
  expect(space.read("paper.log")).not.toMatch(/Overfull|Missing character/);
}

test("a step that leaves the cone is the find, with small integers, and its file repeats it", () => {
  const space = new Workspace({
    "cone.ts": `import { defineStrategy, defineTheorem, moveAlong } from "centralpath";
      export const greedy = defineStrategy({ name: "greedy_&%", summary: "", begin(context) {
        let { mu } = context.formulation.start;
        return { step(at) { mu *= 0.45; return moveAlong(at, context.factor(at, mu)({ mu }), mu, 1); } };
      } });
      export const guess = defineTheorem({ name: "Guess", concerns: () => true, claims: () => (step) => [
        { name: "interior", lesser: 1 - step.after.spectrum(step.mu).least, greater: 1 }] });`,
    "config.yaml": {
      ...{ plugins: "./cone.ts", reduction: 1e-3, solvers: { strategy: "greedy_&%" } },
      hunt: { n: 8, blocks: [2, -2], m: 2, objective: "slack", claim: "interior" },
    },
  });
  const { status, stdout } = hunt(space);
  expect([status, stdout]).toEqual([1, expect.stringContaining("“the step stays in the cone” fails at step 1")]);
  const file = counterexample(space, ".json");
  const entries = JSON.parse(space.read(file)).A.flat(3);
  expect(entries.every((entry) => Number.isInteger(entry) && Math.abs(entry) < 100)).toBe(true);
  expectToCompile(space);
  const again = space.cli("solve", file, "--plugin", "cone.ts", "--strategy", "greedy_&%");
  expect([again.status, again.stdout]).toEqual([1, expect.stringContaining("first at iteration 1")]);
  expect(space.cli("verify", "out").stdout).toContain("Identical");
});

test("the manual's walk from a guess to LaTeX gives what it prints", () => {
  const space = new Workspace({ "lemma.ts": read("examples/lemma.ts"), "config.yaml": read("examples/lemma.yaml") });
  expect(hunt(space).status).toBe(1);
  expect(read("docs/guide/hunt.md")).toContain(space.read(counterexample(space, ".tex")));
  expect(space.read("out/report.html")).toContain("δ is squared");
  expectToCompile(space);
  const { status, stdout } = space.cli("run", "out", "--out", "again", "--no-report");
  expect([status, stdout]).toEqual([1, expect.stringContaining('"δ is squared" fails at step 1')]);
});

test("the lemmas of full steps reach the shares that are known of them", () => {
  const space = new Workspace({
    "config.yaml": {
      solvers: { strategy: "full-step", phi: ["t", "sqrt(t)", "t - sqrt(t)"] },
      hunt: {
        n: 3,
        blocks: [3],
        m: 2,
        objective: "slack",
        claim: "quadratic",
        start: "any",
        steps: 1,
        evaluations: 4000,
      },
    },
  });
  const { status, stdout } = hunt(space);
  expect([status, stdout]).toEqual([0, expect.stringContaining("lower estimate")]);
  const shares = space.rows("out/tables/sharpness.csv").map(({ share }) => Number(share));
  for (const [at, known] of [1, 1, 0.588].entries()) expect(Math.abs(shares[at] - known)).toBeLessThan(0.01);
});

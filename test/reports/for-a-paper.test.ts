import { expect, test } from "vitest";
import { latexOf } from "../../formats/latex/latex-text.js";
import { faultInCaption } from "../../formats/latex/math-caption.js";
import { valueLabel } from "../../formats/latex/notation.js";
import { setUpLatex, setUpOf } from "../../reports/layout/set-up.js";
import { forPrint } from "../../reports/tables/for-print.js";
import { captionHtml, htmlText, toCsv, toMarkdown } from "../../reports/tables/formats.js";
import { toLatex } from "../../reports/tables/latex.js";
import { attained } from "../../reports/tables/objective.js";
import { pairTables } from "../../reports/tables/pairs.js";
import { pivotTable } from "../../reports/tables/pivot.js";
import { summaryTable } from "../../reports/tables/standard.js";
import { withNames } from "../support/named.js";

const REQUEST = { name: "t", where: {}, rows: ["solver"], columns: [], value: "iterations", statistic: "mean" };
const run = (cells) => withNames({ method: "nt", family: "maxcut", status: "optimal", iterations: 26, ...cells });

test.for(["mean", "geomean", "median"])("a single count is whole, and is called no %s", (statistic) => {
  const { rows, caption } = pivotTable([run({})], { ...REQUEST, statistic });
  expect([rows, caption]).toEqual([[["nt", "26"]], "The number of iterations."]);
  expect(summaryTable([run({})]).rows[0][2]).toBe("26");
});

test.for([
  ["226.15735148", 3e-5, "226.1574"],
  ["-0.99999996", 1e-7, "-1.0000000"],
  ["-1e-12", 1e-6, "0.000000"],
  ["1.25e-5", 1e-6, "0.000013"],
  ["123456", 40, "1.235e+5"],
  ["4", 1e-3, "4.000"],
  ["1.4142135623730950488016887242097e0", 2e-26, "1.4142135623730950488016887"],
])("%s with a doubt of %s is %s", ([decimal, doubt, text]) => {
  expect(attained(decimal, doubt)).toBe(text);
});

test("an objective has the digits that its gap and errors support, and the CSV file has all", () => {
  const precise_objective = "1.4142135623730950488016887242097";
  const runs = [
    run({ method: "a", objective: 226.15735148, gap: 3e-5, max_dimacs: 1e-9 }),
    run({ method: "b", objective: 226.15735148, gap: 3e-5, max_dimacs: 1e-5 }),
    run({
      method: "c",
      objective: Math.SQRT2,
      precise_objective,
      settings: "digits=32",
      gap: 5e-21,
      max_dimacs: 1e-21,
    }),
  ];
  const table = pivotTable(runs, { ...REQUEST, value: "objective" });
  expect(table.rows.map((row) => row[1])).toEqual(["226.1574", "226.16", "1.41421356237309504880"]);
  expect(toCsv(table)).toBe(`solver,objective\na,226.15735148\nb,226.15735148\nc,${precise_objective}\n`);
});

test("the CSV files of a mean and of a standard table have all digits", () => {
  const runs = [1, 1, 2].map((iterations) => run({ iterations, max_dimacs: 1.23456789e-9 }));
  expect(toCsv(pivotTable(runs, REQUEST))).toContain(`nt,${4 / 3}\n`);
  expect(toCsv(forPrint(summaryTable(runs), runs))).toContain("1.23456789e-9");
});

test("the CSV file of a comparison has all digits of its ratio", () => {
  const runs = [3, 7].map((iterations) => run({ method: `m${iterations}`, problem: "p", iterations, epsilon: 1e-6 }));
  const table = pairTables(runs)[1];
  expect(table.rows[0][2]).toBe("2.33");
  expect(Number(toCsv(table).split("\n")[1].split(",")[2])).toBeCloseTo(7 / 3, 13);
});

test.for([
  ["iterations"],
  [["iterations", "seconds"]],
  [["iterations", "seconds", "objective"]],
  [["iterations", "seconds", "max_dimacs", "status"]],
])("a 3 by 5 table of %s is one float, with every count", ([value]) => {
  const methods = ["predictor-corrector", "infeasible-full-step", "kernel-function", "large-update", "small-update"];
  const runs = ["matrix-chebyshev", "lovasz-theta", "random-sdp"].flatMap((family, row) =>
    methods.map((method, k) =>
      run({
        family,
        method,
        iterations: 7100 + 10 * row + k,
        seconds: 0.00123,
        objective: -226.157351,
        gap: 1e-6,
        max_dimacs: 1.2e-9,
      }),
    ),
  );
  const latex = toLatex(pivotTable(runs, { ...REQUEST, rows: ["family"], columns: ["solver"], value }));
  expect(latex.match(/\\begin\{table\}/g)).toHaveLength(1);
  expect(latex.match(/\b71\d\d\b/g).sort()).toEqual(runs.map(({ iterations }) => String(iterations)));
});

test.for([
  ["(t^2-1)/2-log(t)", "\\frac{t^{2}-1}{2}-\\log(t)"],
  ["(t^(1-q)-1)/(q-1)", "\\frac{t^{1-q}-1}{q-1}"],
  ["t-sqrt(t)", "t-\\sqrt{t}"],
  ["exp(1/t-1)-1", "\\exp\\left(\\frac{1}{t}-1\\right)-1"],
  ["1/(27*sqrt(n))", "\\frac{1}{27\\sqrt{n}}"],
  ["1/2*t", "\\frac{1}{2}t"],
  ["sqrt(2)*t", "\\sqrt{2}t"],
  ["t-(t-1)", "t-(t-1)"],
  ["(-t)^2", "(-t)^{2}"],
  ["t^(1/2*q)", "t^{(1/2)q}"],
  ["integral(t^2)", "\\int_1^{t}\\xi ^{2}\\,d\\xi"],
  ["pi*t*2", "\\pi t\\cdot 2"],
])("%s is set as mathematics", ([typed, latex]) => {
  expect(latexOf(`ψ = ${valueLabel(typed)}`).replace(/\\rule.*}/, "")).toBe(`$\\psi = ${latex}$`);
});

test("a formula is legible on the page, and words are no formulas", () => {
  expect(htmlText(valueLabel("(t^(1-q)-1)/(q-1)")).replace(/<\/?i>/g, "")).toBe(
    '(t<sup><span class="copied">^(</span>1−q<span class="copied">)</span></sup> − 1)/(q − 1)',
  );
  const words = "t-test n/a self-regular";
  expect([htmlText(words), latexOf(words)]).toEqual([words, words]);
});

test("a caption has mathematics only if it says so, and never has markup", () => {
  const caption = "With $\\theta \\le 10^{-4}$, $<b>$ and <i> for 5\\$";
  const [plain, math] = [undefined, true].map((math) => pivotTable([run({})], { ...REQUEST, caption, math }));
  expect(toLatex(plain)).toContain("With \\$\\textbackslash{}theta");
  expect(captionHtml(plain)).toContain("With $\\theta");
  expect(toLatex(math)).toContain("{With $\\theta \\le 10^{-4}$, $<b>$ and $<$i$>$ for 5\\$. The number");
  expect(captionHtml(math)).toContain(
    'With θ ≤ 10<sup><span class="copied">^</span>−4</sup>, &#60;b&#62; and &#60;i&#62; for 5$. The number',
  );
  expect(toMarkdown(math)).not.toContain("<b>");
  expect(faultInCaption(caption)).toBeUndefined();
  for (const bad of ["$x", "$$x$$", "$x^{2$", "$}{$", "$5%$"]) expect(faultInCaption(bad), bad).toBeDefined();
});

test("the set-up paragraph has the problems, seeds, start, stopping rule, versions and machine", () => {
  const shared = { generator: "maxcut", start: "feasible", epsilon: 1e-6 };
  const runs = [4, 8].flatMap((n) =>
    [1, 2].map((k) => run({ ...shared, n, problem: `maxcut n=${n} #${k}`, problem_settings: `n=${n}` })),
  );
  const manifest = {
    centralpath: "0.2.0",
    commit: "0123456789abcdef-dirty",
    machine: { node: "v20.1.0", platform: "linux", architecture: "x64", processor: "A_B & Co", cores: 2 },
    study: { seed: 7, kernels: "wasm", sources: [{ generator: "maxcut" }] },
  };
  const paragraphs = setUpOf({ runs, manifest });
  for (const fact of [
    "4 runs of 1 method on 4 problems: maxcut (n = 4 and 8, 2 instances each).",
    "the seed 7.",
    "strictly feasible point.",
    "infeasibilities are at most 10⁻⁶.",
    "centralpath 0.2.0 (commit 0123456-dirty)",
    "Node.js 20.1.0",
    "A_B & Co (2 cores, linux, x64)",
  ])
    expect(paragraphs[0]).toContain(fact);
  expect(setUpLatex(paragraphs)).toMatch(/\$10\^\{-6\}\$.*A\\_B \\& Co/);
  expect(setUpOf({ runs })[0]).toContain("were not recorded");
});

// Needs pdflatex, which is the judge of what fits a page.
import { expect, test } from "vitest";
import { toLatex } from "../../reports/tables/latex.js";
import { AWKWARD_STUDY, LABEL } from "../support/awkward-names.js";
import { Workspace } from "../support/cli.js";

const MANY_METHODS = {
  epsilon: 1e-3,
  problems: [
    { generator: "maxcut", n: [3, 4, 6], label: "Erdős–Rényi" },
    { generator: "random-sdp", n: [3, 4, 6] },
  ],
  solvers: [
    { direction: "all", strategy: ["mehrotra", "fixed-sigma", "predictor-corrector"] },
    { direction: "prt", strategy: "large-update", rho: [0, 1, 2], theta: [0.5, 0.9], step: ["theory", "search"] },
    { direction: "nt", strategy: "short-step", label: "Ψ-kernel" },
  ],
  tables: [
    { name: "wide", rows: ["family", "n"], columns: "solver", value: ["iterations", "max_dimacs"] },
    { name: "long", rows: ["solver", "problem"], statistic: ["mean", "solved"] },
    { name: "steps", where: { strategy: "short-step" }, perIteration: true },
  ],
};

const FORMULAS = {
  epsilon: 1e-2,
  problems: { generator: "maxcut", n: [3, 4, 6] },
  solvers: {
    strategy: "kernel-function",
    step: "search",
    theta: [0.5, "1/(2*sqrt(n))"],
    psi: ["(t^2-1)/2-log(t)", "(t^2-1)/2+6/pi*tan(pi*(1-t)/(2+4*t))", "(t^2-1)/2-integral(exp(1/t-1))"],
  },
  tables: [
    { rows: "psi", columns: "theta", value: ["iterations", "seconds", "objective", "status"] },
    { rows: "theta", columns: "psi", value: ["iterations", "outer_iterations"] },
    { rows: "solver", math: true, caption: "With $θ \\le \\frac{1}{2}$ and $\\|X\\|_F$, 5\\$ & 10%" },
  ],
};

/** Compiles an article, and gives TeX's complaints about it. */
function faultsOf(space, body, size = "10pt") {
  const preamble = `\\documentclass[${size}]{article}\\usepackage{booktabs,graphicx}`;
  space.write("paper.tex", `${preamble}\\begin{document}\n${body.join("\n")}\n\\end{document}`);
  const compile = () => space.exec("pdflatex", "-halt-on-error", "-interaction=batchmode", "paper.tex").status;
  const statuses = [compile(), compile()];
  const faults = space
    .read("paper.log")
    .match(/^!.*|.*(Overfull|too large|Missing character|multiply|undefined).*\n.*/gm);
  return faults ?? statuses.filter(Boolean);
}

test.for([
  ["many methods", MANY_METHODS],
  ["formulas", FORMULAS],
  ["awkward names", AWKWARD_STUDY],
])("a study of %s goes into an article unchanged", ([, study]) => {
  const space = new Workspace({ "config.yaml": study });
  space.ok("run", "--out", "out");
  const files = (folder, ending) =>
    space.list(`out/${folder}`).flatMap((name) => (name.endsWith(ending) ? name.slice(0, -ending.length) : []));
  const [tables, figures] = [files("tables", ".tex"), files("charts", ".pdf")];
  expect([tables.length > 6, figures.length > 2]).toEqual([true, true]);
  const body = [
    ...tables.map((name) => `\\input{out/tables/${name}}\\clearpage`),
    "Table~\\ref{tab:summary}.",
    ...figures.map(
      (name) =>
        `\\begin{figure}[p]\\includegraphics{out/charts/${name}.pdf}\\caption{A figure.}\\end{figure}\\clearpage`,
    ),
  ];
  expect(faultsOf(space, body)).toEqual([]);
  const unknown = tables.flatMap((name) => space.read(`out/tables/${name}.tex`).match(/U\+\w+/g) ?? []);
  expect(
    unknown.filter((code) => code !== "U+6570"),
    "symbols that LaTeX was not given",
  ).toEqual([]);
});

test.for(["10pt", "12pt"])("a table of any characters fits an article at %s", (size) => {
  const characters = [
    ..."!\"#$%&'()*+,-./0:;<=>?@[\\]^_`{|}~abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZőŁÆßœ–—…“‰™αμψωΨΩ≤×√∞²₀数",
  ];
  const texts = [
    ...characters.map((character) => character.repeat(150)),
    LABEL,
    "τ = √n, O(n²ᐟ³) -1.5e-12 ".repeat(20),
  ];
  const tables = texts.map((text, at) => {
    const row = [text.slice(0, 40), text, text.slice(0, 9), text.slice(0, 5), "1.234e-10"];
    return toLatex({
      name: `t${at}`,
      title: "Title",
      caption: text.slice(0, 60),
      header: row.map((cell) => cell.slice(0, 20)),
      rows: [row, row],
    });
  });
  const header = Array.from({ length: 40 }, (_, k) => `θ = 0.${k}`);
  const rows = Array(700).fill(header.map((_, k) => `${k}.5 (12)`));
  const huge = toLatex({ name: "huge", title: "Huge", caption: "Some words. ".repeat(40), header, rows });
  expect(faultsOf(new Workspace(), [...tables.map((table) => `${table}\\clearpage`), huge], size)).toEqual([]);
});

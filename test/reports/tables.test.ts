import { expect, test } from "vitest";
import { latexOf } from "../../formats/latex/latex-text.js";
import { forPrint } from "../../reports/tables/for-print.js";
import { toCsv } from "../../reports/tables/formats.js";
import { toLatex } from "../../reports/tables/latex.js";
import { pivotTable } from "../../reports/tables/pivot.js";
import { Workspace } from "../support/cli.js";
import { withNames } from "../support/named.js";

const REQUEST = {
  name: "by-rho",
  where: {},
  rows: ["solver"],
  columns: ["theta"],
  value: "iterations",
  statistic: "mean",
};
const RUNS = [
  [0, 0.5, 10, 2, "optimal"],
  [0, 0.5, 20, 4, "optimal"],
  [0, 0.9, 7, 1, "unsupported"],
  [2, 0.5, 30, 6, "optimal"],
  [2, 0.5, 99, 9, "stalled"],
  [4, 0.5, 7, 1, "unsupported"],
].map(([rho, theta, iterations, outer_iterations, status]) =>
  withNames({
    ...{ method: `prt rho=${rho}`, direction: "prt", family: "maxcut" },
    ...{ theta, iterations, outer_iterations, status },
  }),
);

test.for([
  ["Erdős–Rényi", "Erd\\H{o}s--R\\'{e}nyi"],
  ["Erdo\u030bs, Łojasiewicz", "Erd\\H{o}s, \\L{}ojasiewicz"],
  ["Ψ-kernel", "$\\Psi$-kernel"],
  ["ρ = 2, τ = √n", "$\\rho = 2$, $\\tau = \\sqrt{n}$"],
  ["O(n²ᐟ³)", "$O(n^{2/3})$"],
  ["-4.4e-16", "$-4.4\\times 10^{-16}$"],
  ["a plan", "a plan"],
])("%s is set in LaTeX", ([text, latex]) => {
  expect(latexOf(text)).toBe(latex);
});

test("a long setting may break at its sign, and keeps its spaces", () => {
  expect(latexOf("step = search", 30)).toBe("step~\\allowbreak{}=~\\allowbreak{}search");
});

test.for([
  [["iterations", "outer_iterations"], "mean", ["Iter", "Outer"], ["15.0", "3.0"], ["30.0 (1)", "6.0"]],
  ["iterations", ["min", "max"], ["Iter min", "Iter max"], ["10", "20"], ["30 (1)", "30"]],
  [
    ["iterations", "outer_iterations"],
    ["min", "max"],
    ["Iter", "Outer"],
    ["10", "4"],
    ["30 (1)", "6"],
  ],
  ["iterations", ["mean", "solved"], ["Iter", "Solved"], ["15.0", "2/2"], ["30.0", "1/2"]],
  [["iterations", "status"], "mean", ["Iter", "Status"], ["15.0", "optimal"], ["30.0", "1 optimal, 1 stalled"]],
])("%s under %s get sub-columns", ([value, statistic, ...lines]) => {
  const { groups, header, rows } = forPrint(pivotTable(RUNS, { ...REQUEST, value, statistic }), RUNS);
  expect([header, ...rows].map((line) => line.slice(1))).toEqual(lines);
  expect(groups).toEqual(["", "θ = 0.5", "θ = 0.5"]);
});

test("lists of values and statistics that do not pair up are refused", () => {
  const tables = [{ value: ["iterations", "gap"], statistic: ["min", "mean", "max"] }];
  const space = new Workspace({
    "config.yaml": { problems: { generator: "maxcut" }, solvers: { direction: "nt" }, tables },
  });
  expect(space.cli("run")).toMatchObject({ status: 2, stderr: expect.stringContaining("2 values and 3 statistics") });
});

test("a printed table has labels and no blank lines, and its CSV has the config's names and every line", () => {
  const table = forPrint(pivotTable(RUNS, REQUEST), RUNS);
  expect([table.header, ...table.rows]).toEqual([
    ["method", "θ = 0.5"],
    ["ρ = 0", "15.0"],
    ["ρ = 2", "30.0 (1)"],
  ]);
  expect(table.caption).toContain("Throughout: prt.");
  expect(toCsv(table)).toBe(
    "solver,theta=0.5,theta=0.9,theta=0.5 failed,theta=0.9 failed\nprt rho=0,15,,0,0\nprt rho=2,30,,1,0\nprt rho=4,,,0,0\n",
  );
});

test("a table that is split keeps every cell once, beside the name of its row, and each part has its own label", () => {
  const columns = Array.from({ length: 20 }, (_, k) => k);
  const rows = Array.from({ length: 60 }, (_, row) => [`row${row}`, ...columns.map((k) => `${row}.${k}`)]);
  const latex = toLatex({ name: "big", title: "Big", caption: "", header: ["", ...columns.map(String)], rows });
  const cells = [...latex.matchAll(/^row(\d+) & (.*) \\\\$/gm)].flatMap(([, row, line]) =>
    line.split(" & ").filter((cell) => cell.startsWith(`${row}.`)),
  );
  expect(cells.sort()).toEqual(rows.flatMap((row) => row.slice(1)).sort());
  const labels = latex.match(/(?<=\\label\{)[^}]+/g);
  expect([labels[0], new Set(labels).size]).toEqual(["tab:big", latex.match(/\\begin\{table\}/g).length]);
});

test("a column that is the same in every row moves to the caption of a table that is too wide", () => {
  const header = ["method", "theorem", ..."abcdefghij"];
  const rows = [1, 2, 3].map((k) => [`m${k}`, "The one theorem", ...Array(10).fill(`${k}00.5`)]);
  const latex = toLatex({ name: "t", title: "Wide", caption: "", header, rows });
  expect(latex.match(/.*The one theorem.*/g)).toEqual([expect.stringMatching(/^\\caption.*In every row/)]);
  expect(latex).not.toContain("continued");
});

import { readFileSync, rmSync } from "node:fs";
import { stringify } from "csv-stringify/sync";
import { beforeAll, expect, test } from "vitest";
import { readResults } from "../../reports/data/results.js";
import { AWKWARD_STUDY, LABEL } from "../support/awkward-names.js";
import { Workspace } from "../support/cli.js";
import { expectFitForPrint } from "../support/print.js";

const space = new Workspace({ "config.yaml": AWKWARD_STUDY });
let out;

beforeAll(() => {
  const { stdout } = space.ok("run");
  out = /Report: (.*)\/report.html\n$/.exec(stdout)[1];
});

test("every chart and table comes in its three forms, and only those that the axes support", () => {
  const forms = (names, endings) => names.flatMap((name) => endings.map((ending) => `${name}.${ending}`)).sort();
  const charts = ["bounds", "convergence", "exponents", "iterations", "profiles", "slack"];
  expect(space.list(`${out}/charts`).slice(1)).toEqual(forms(charts, ["pdf", "svg", "vl.json"]));
  expect(space.list(`${out}/tables`)).toEqual(expect.arrayContaining(forms(["up", "verdict"], ["csv", "md", "tex"])));
});

test("the page holds the whole notice of each package that it embeds, in one comment", () => {
  const [, comment] = /<!-- Licences(.*?)-->/s.exec(space.read(`${out}/report.html`));
  // A source map lists what a build really holds.
  const bundled = ["vega-lite", "vega-embed"]
    .flatMap((name) => JSON.parse(readFileSync(`node_modules/${name}/build/${name}.min.js.map`, "utf8")).sources)
    .flatMap((path) => /.*node_modules\/([^/]+)/.exec(path)?.[1] ?? []);
  const named = comment.match(/^== .*/gm).flatMap((line) => line.slice(3).split(", "));
  expect(bundled).toContain("vega-tooltip");
  expect(named).toEqual(expect.arrayContaining(bundled));
  for (const name of ["..", "vega", "vega-lite", "vega-embed", "d3-scale", "delaunator", "dejavu-fonts-ttf"])
    expect(comment).toContain(readFileSync(`node_modules/${name}/LICENSE`, "utf8").trim());
});

test("every chart is fit for print", () => {
  for (const file of space.list(`${out}/charts`).filter((name) => name.endsWith(".pdf"))) {
    const path = `${out}/charts/${file.slice(0, -4)}`;
    expectFitForPrint(
      JSON.parse(space.read(`${path}.vl.json`)),
      space.read(`${path}.svg`),
      readFileSync(space.path(`${path}.pdf`)),
    );
  }
});

test("a table holds the numbers of runs.csv and iterations.csv", () => {
  const runs = space.rows(`${out}/runs.csv`);
  expect(Number(space.rows(`${out}/tables/up.csv`)[1]["n=5"])).toBe(Number(runs[5].iterations));
  const steps = space.rows(`${out}/tables/steps.csv`);
  expect(steps).toHaveLength(Number(runs[1].iterations) + 1);
  expect(steps.at(-1).gap / runs[1].gap).toBeCloseTo(1, 3);
});

test("a user's text stays text", async () => {
  expect(out).toMatch(/^results\/[\w-]+$/);
  expect(space.rows(`${out}/runs.csv`)[0].solver).toBe(`'${LABEL}`);
  expect((await readResults(space.path(out))).runs[0].solver).toBe(LABEL);
  for (const file of ["report.html", "charts/iterations.svg"])
    expect(space.read(`${out}/${file}`)).not.toMatch(/<img src=x|<script>alert/);
  expect(space.read(`${out}/tables/up.tex`)).toContain(
    "50\\% \\& \\$x\\_1\\textasciicircum{}2\\$ \\textbackslash{}input\\{a\\} \\#",
  );
});

test("report rebuilds the same page from the result files, and leaves a user's files", () => {
  const page = space.read(`${out}/report.html`);
  for (const name of ["report.html", "journal"]) rmSync(space.path(`${out}/${name}`), { recursive: true });
  space.write(`${out}/charts/mine.svg`, "mine");
  space.ok("report", out);
  expect(space.read(`${out}/report.html`) === page).toBe(true);
  expect(space.read(`${out}/charts/mine.svg`)).toBe("mine");
});

test("a runs.csv that a spreadsheet saved again gives the same runs", async () => {
  const local = (cell) => (/^-?[\d.]+(e-?\d+)?$/.test(cell) ? cell.replace(".", ",").toUpperCase() : cell);
  const rows = space.rows(`${out}/runs.csv`).map((row) => Object.entries(row).toReversed());
  const text = stringify(
    [rows[0].map(([column]) => column), ...rows.map((row) => row.map(([, cell]) => local(cell)))],
    {
      delimiter: ";",
      record_delimiter: "\r\n",
      bom: true,
    },
  );
  const saved = new Workspace({ "runs.csv": `${text};;;\r\n`, "timings.csv": space.read(`${out}/timings.csv`) });
  expect((await readResults(saved.folder)).runs).toEqual((await readResults(space.path(out))).runs);
});

test.for([
  [",status,", ",state,", "line 1: these columns are missing: status"],
  [",0.5,", ",5-Jan,", 'line 2: theta must be a number, not "5-Jan"'],
  [",optimal,", ",good,", 'line 2: "good" is not a status'],
])("a runs.csv with %s as %s is refused", ([from, to, cause]) => {
  const damaged = new Workspace({ "runs.csv": space.read(`${out}/runs.csv`).replace(from, to) });
  return expect(readResults(damaged.folder)).rejects.toThrow(`runs.csv, ${cause}`);
});

test("a point that may group thousands is not taken for a decimal mark", () => {
  const saved = new Workspace({
    "runs.csv": "run_id;problem;n;solver;status;theta;iterations\nr;p;4;s;optimal;0,5;1.098\n",
  });
  return expect(readResults(saved.folder)).rejects.toThrow(
    'line 2: the numbers have both points and commas, so "1.098"',
  );
});

test("the terminal shows each method's iterations, and why runs have no answer", () => {
  const solvers = [{ direction: "nt" }, { direction: "aho", rho: 1 }];
  const space = new Workspace({ "config.yaml": { problems: { generator: "maxcut" }, solvers } });
  const { stdout } = space.ok("run", "--out", "out");
  expect(stdout).toMatch(new RegExp(`^nt mehrotra +none +1/1 +${space.rows("out/runs.csv")[0].iterations}\\b`, "m"));
  expect(stdout).toContain("1 unsupported: rho changes the target");
});

test("a report opens with the question, and a study of accuracy lists no failure for a missed goal", () => {
  const study = { question: "Is 1 < 2?", measures: "accuracy", tolerance: 1e-18 };
  const space = new Workspace({ "config.yaml": { ...study, problems: { generator: "maxcut", n: 4 }, solvers: {} } });
  expect(space.ok("run", "--out", "out").stdout).toMatch(/Is 1 < 2\?[\s\S]*1 stopped short of the goal/);
  expect(space.read("out/report.html")).toContain("<body><header><h1>Is 1 &#60; 2?</h1>");
  expect(space.list("out/tables")).not.toContain("failures.csv");
});

test("an inconclusive audit shows in runs.csv, in the terminal and in the report, which is not green", () => {
  const space = new Workspace({
    "late.ts": `import { defineTheorem } from "centralpath";
      export default defineTheorem({ name: "late", concerns: () => true, fall: () => 1e15,
        claims: () => ({ before }) => [{ name: "μ is large", lesser: before.mu < 1e-3 ? 1 : 0, greater: 0 }] });`,
    "config.yaml": {
      plugins: "./late.ts",
      epsilon: 1e-6,
      problems: { generator: "maxcut", n: 4 },
      solvers: { strategy: "large-update" },
    },
  });
  expect(space.ok("run", "--out", "out").stdout).toMatch(/0 \(1 inconclusive\)[\s\S]*INCONCLUSIVE/);
  expect(space.rows("out/runs.csv")[0]).toMatchObject({
    inconclusive: "1",
    violations: "0",
    recheck: "still inconclusive with 64 digits",
  });
  expect(space.read("out/report.html")).toContain('<p class="verdict inconclusive"><strong>INCONCLUSIVE');
  const universal = space.rows("out/claims.csv").filter((row) => row.universal === "1");
  expect(universal.map(({ claim }) => claim)).toEqual(["PRT Lemma 3.11", "PRT Lemma 4.1: (49)"]);
  expect(space.read("out/charts/slack.vl.json")).not.toContain("Lemma 3.11");
});

test("a violation shows in runs.csv, at the top of the report and in the exit code", () => {
  const space = new Workspace({
    "impostor.ts": `import { defineDirection, scaledSystem } from "centralpath";
      export default defineDirection({ name: "impostor", summary: "", sameAs: () => "nt",
        linearise: (where) => scaledSystem(where, { target: (v, mu) => (mu / v - v) / 2 }) });`,
    "config.yaml": {
      plugins: "./impostor.ts",
      problems: { generator: "maxcut", n: 4 },
      solvers: { direction: "impostor", strategy: "short-step" },
    },
  });
  expect(space.cli("run", "--out", "out")).toMatchObject({ status: 1, stdout: expect.stringContaining("VIOLATION") });
  expect(Number(space.rows("out/runs.csv")[0].violations)).toBeGreaterThan(0);
  expect(space.read("out/report.html").split("</header>")[0]).toContain("VIOLATION: 1 run broke");
});

import { describe, expect, test } from "vitest";
import * as library from "../../api/library.js";
import { selected } from "../../experiments/folder/selection.js";
import { prepareStudy } from "../../experiments/prepare-study.js";
import { decodeText } from "../../formats/text/text.js";
import { generate, solve } from "../../index.js";
import { toLatex } from "../../reports/tables/latex.js";
import { Workspace } from "../support/cli.js";

const GRAPH = "1 2\n2 3\n";
const FOLDERS = ["data (1)", "a[1]", "a1", "{x,y}", "c++ (old)", "!new", "deep/er (2)"];
const space = new Workspace(Object.fromEntries(FOLDERS.map((folder) => [`${folder}/g (1).txt`, GRAPH])));

function read(contents, path = "c.yaml") {
  const warnings = [];
  const options = { out: space.path("out"), onWarning: (message) => warnings.push(message) };
  return { ...prepareStudy(space.write(path, contents), library, options).study, warnings };
}

describe("text stays as typed", () => {
  test.for(["0123", "1.10", "1e3", "0x1F", "+1", ".inf", "True", "1:00", "12345678901234567890", "__proto__"])(
    "%s in every key that takes text",
    (text) => {
      const study = read(`x-a: &a { label: &text ${text} }
name: ${text}
slurm: { account: ${text}, partition: ${text}, time: ${text}, memory: *text }
problems: { generator: maxcut, <<: *a }
solvers: { label: ${text} }
tables: { name: ${text}, caption: ${text}, where: { solver: [${text}] } }`);
      const [{ name, caption, where }] = study.tables;
      const { account, partition, time, memory } = study.slurm;
      const texts = [study.name, study.sources[0].family, study.solvers[0].label, name, caption, ...where.solver];
      expect([...texts, account, partition, time, memory]).toEqual(Array(10).fill(text));
    },
  );

  test("under YAML 1.1, where 1:00 is 60, and in a folded block", () => {
    const study = read(
      "%YAML 1.1\n---\nname: >\n  a\n  b\nslurm: { time: 1:00 }\nproblems: { generator: maxcut, label: 2024-01-02 }\nsolvers: { label: no }",
    );
    const texts = [study.name, study.slurm.time, study.sources[0].family, study.solvers[0].label];
    expect(texts).toEqual(["a b", "1:00", "2024-01-02", "no"]);
  });

  test("Windows-1252 has dashes and quotes", () => {
    expect(decodeText("f", Buffer.from([0x41, 0x80, 0x85, 0x91, 0x92, 0x93, 0x94, 0x96, 0x97, 0xe9]))).toBe(
      "A€…‘’“”–—é",
    );
    const config = Buffer.from("problems: { generator: maxcut }\nsolvers: { label: N\x96T \x93best\x94 }", "latin1");
    expect(read(config).solvers[0].label).toBe("N–T “best”");
  });

  test("LaTeX sets dashes and quotes, and joins no others", () => {
    const table = { name: "t", title: "t", caption: "", header: ["N–T—“best” ‘a’ --b ?`"], rows: [] };
    expect(toLatex(table)).toContain("N--T---``best'' `a' -{}-b ?\\textasciigrave{} \\\\");
  });

  test("labels reach every chart and table", () => {
    const labels = ["constructor", "__proto__", "1.10", "1.1"];
    const solvers = ["nt", "hkm", "aho", "dual-hkm"].map((name, at) => `{ direction: ${name}, label: ${labels[at]} }`);
    const study = new Workspace({
      "config.yaml": `problems: [{ generator: maxcut, n: [3, 4, 5], label: __proto__ }, { generator: lp-diagonal, n: [3, 4], label: toString }]
solvers: [${solvers}]
tables: [{ name: all, columns: family }, { name: one, where: { solver: 1.10 } }]`,
    });
    expect(study.ok("run", "--out", "out").stderr).not.toMatch(/error/i);
    const rows = study.read("out/tables/all.csv").trim().split("\n");
    expect(rows.map((row) => row.split(",")[0])).toEqual(["solver", ...labels]);
    expect(study.rows("out/tables/one.csv").map(({ solver }) => solver)).toEqual(["1.10"]);
    expect(study.read("out/tables/all.tex")).toContain("\n\\_\\_proto\\_\\_ & ");
    for (const chart of ["convergence", "exponents", "iterations", "profiles"])
      for (const label of labels) expect(study.read(`out/charts/${chart}.svg`), chart).toContain(`>${label}</`);
  });
});

describe("a file pattern", () => {
  const filesOf = (files, path) =>
    read({ problems: { files, as: "maxcut" }, solvers: {} }, path).sources.map(({ file }) => file.name);

  test.for(FOLDERS)("looks in the folder %s", (folder) => {
    for (const pattern of [`${folder}/*.txt`, `./${folder}/g (1).*`, space.path(`${folder}/*.txt`), folder])
      expect(filesOf(pattern), pattern).toEqual([`${folder}/g (1).txt`]);
    for (const pattern of ["*.txt", `../${folder.split("/").at(-1)}/*.txt`, space.path(`${folder}/*.txt`)])
      expect(filesOf(pattern, `${folder}/c.yml`), pattern).toEqual(["g (1).txt"]);
  });

  test.for([
    ["*/er (2)/*.txt", ["deep/er (2)"]],
    ["**/a[1]/*.txt", ["a[1]"]],
    ["a[0-9]/g (1).txt", ["a1"]],
    ["{a1,data (1)}/*.txt", ["a1", "data (1)"]],
    ["@(a1|none)/*.txt", ["a1"]],
  ])("%s keeps its wildcards", ([pattern, folders]) => {
    expect(filesOf(pattern)).toEqual(folders.map((folder) => `${folder}/g (1).txt`));
  });
});

describe("where", () => {
  const withWhere = (where) => `instances: 2
problems: [{ generator: random-sdp, n: [4, 8] }, { generator: lp-diagonal, n: 16, label: linear }]
solvers:
  - { direction: prt, rho: [0, 1], strategy: large-update, theta: 0.5, maxN: 8 }
  - { label: usual }
tables:
  - where:
      ${where.replaceAll("; ", "\n      ")}`;

  test.for([
    ["strategy: large-updat", 'line 8: where matches no run with strategy "large-updat"; did you mean "large-update"'],
    ["n: 4; direction: aho", 'line 9: where matches no run with direction "aho"; known: prt, hkm'],
    ["start: embedding", "known: feasible"],
    ["solver: usul", 'did you mean "usual"'],
    ["generator: maxcut", "known: random-sdp, lp-diagonal"],
    ["family: lineal", 'did you mean "linear"'],
    ["n: [5, 6]", 'n "5"; known: 4, 8, 16'],
    ["m: 5", "known: 4, 8"],
    ["rho: -1", "known: 0, 1"],
    ["instance: 3", "known: 1, 2"],
    ["epsilon: 1e-6", "no problem or solver of this study has epsilon"],
    ["power: 1", "no problem or solver of this study has power"],
    ["status: optimall", 'did you mean "optimal"'],
    ["theorem: mine", 'theorem "mine"'],
    ["iterations: < 5", 'iterations takes a number in where, not "< 5"'],
    ["theta: 0.5; n: 16", "line 7: where matches no run: none has theta 0.5 and n 16 together"],
  ])("%s is refused", ([where, cause]) => expect(() => read(withWhere(where))).toThrow(cause));

  test.for([
    "Strategy: LARGE-UPDATE; theta: .50; tau: SQRT( n ); n: 8.0",
    "strategy: large_update",
    "tolerance: 0.0000001; instance: 1; seed: 1",
    "problem: 'linear n=16 #2'",
    "status: stalled; iterations: 7; message: any; presolve: False",
  ])("%s is accepted", (where) => expect(read(withWhere(where)).warnings).toEqual([]));

  test("a stray value beside one that matches is a warning", () => {
    expect(read(withWhere("n: [4, 5]")).warnings).toEqual([
      expect.stringContaining("line 8: where matches no run with n"),
    ]);
  });

  test("a label is matched exactly, and loosely only if it must be", () => {
    const rows = ["1.1", "1.10", "A", "a", "b-c"].map((solver) => ({ solver }));
    const found = (...solver) => selected(rows, { solver }).map((row) => row.solver);
    expect([found("1.10", "a"), found("1.100"), found("B_C")]).toEqual([["1.10", "a"], ["1.1", "1.10"], ["b-c"]]);
  });
});

describe("a parameter under a part that lacks it", () => {
  const THETA = /theta needs the strategy .*large-update.*, not mehrotra/;

  test.for([
    ["solvers: { theta: 0.5 }", new RegExp(`line 2: ${THETA.source}`)],
    ["solvers: { direction: [nt, hkm], power: 1 }", "power needs the direction tseng, not nt or hkm"],
    ["solvers: { strategy: q-method, power: 1 }", "the direction tseng, and this method takes no direction"],
  ])("in %s names those that have it", ([solvers, cause]) => {
    expect(() => read(`problems: { generator: maxcut }\n${solvers}`)).toThrow(cause);
  });

  test("in a problem names the generators", () => {
    expect(() => read("problems: { generator: maxcut, m: 3 }\nsolvers: {}")).toThrow(
      "line 1: m needs the generator random-sdp or lp-diagonal or random-socp or norm-min or log-chebyshev, not maxcut",
    );
  });

  test("in the library and under solve --set", () => {
    expect(() => solve(generate("maxcut"), { theta: 0.5 })).toThrow(THETA);
    expect(space.refused("solve", "a1/g (1).txt", "--as", "maxcut", "--set", "theta=0.5")).toMatch(THETA);
  });
});

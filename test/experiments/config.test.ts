import { describe, expect, test } from "vitest";
import * as library from "../../api/library.js";
import { seedOf } from "../../experiments/planning/plan.js";
import { prepareStudy } from "../../experiments/prepare-study.js";
import { InputError } from "../../index.js";
import { Workspace } from "../support/cli.js";

const space = new Workspace({ "a.txt": "1 2\n2 3\n", "bad.dat-s": "1\n1\n2\n1\n0 1 3 3 1\n" });
const planOf = (contents) => prepareStudy(space.write("c.yaml", contents), library, { out: space.path("out") });
const idsOf = (contents) => planOf(contents).runs.map(({ id }) => id);
const labelsOf = (solvers) =>
  planOf({ problems: { generator: "maxcut" }, solvers }).study.solvers.map(({ label }) => label);

const PLAIN = `epsilon: 1e-6
problems:
  - { generator: random-sdp, n: [4, 8] }
solvers:
  - { direction: [nt], strategy: large-update, tau: sqrt(n) }
`;

test.for(
  Object.entries({
    "a byte-order mark and CRLF": `\ufeff${PLAIN.replaceAll("\n", "\r\n")}`,
    "UTF-16": Buffer.from(`\ufeff${PLAIN}`, "utf16le"),
    "a code fence and no-break spaces": `\`\`\`yaml\n${PLAIN.replace(/^ +- |(?<=epsilon:) /gm, (lead) => lead.replaceAll(" ", "\u00a0"))}\`\`\`\n`,
    "full-width letters": PLAIN.replace("[nt]", "ｎｔ"),
    capitals: PLAIN.toUpperCase().replace("1E-6", "1.0E-6"),
    "single values": PLAIN.replaceAll("  - ", "  ").replace("[nt]", "nt"),
    anchors: `x-common: &c { strategy: large_update }\n${PLAIN.replace("strategy: large-update", "<<: *c")}`,
    JSON: {
      epsilon: "0.000001",
      problems: { generator: "random-sdp", n: [4, 8] },
      solvers: { strategy: "large-update" },
    },
  }),
)("%s give the same runs", ([, contents]) => expect(idsOf(contents)).toEqual(idsOf(PLAIN)));

describe("the grid", () => {
  test("a key multiplies only the methods that have it", () => {
    expect(labelsOf({ direction: ["nt", "tseng"], power: [0, 1], strategy: ["mehrotra", "q-method"] })).toEqual([
      "nt mehrotra",
      "q-method",
      "tseng mehrotra power=0",
      "tseng mehrotra power=1",
    ]);
  });

  test("all is every direction", () => expect(labelsOf({ direction: "all", strategy: "short-step" })).toHaveLength(12));

  test("the start follows the problem and the strategy", () => {
    const { runs } = planOf({
      problems: [{ generator: "maxcut" }, { files: "*.txt", as: "theta" }],
      solvers: { strategy: ["short-step", "mehrotra"] },
    });
    expect(runs.map(({ method }) => method.start.name)).toEqual(["feasible", "feasible", "embedding", "infeasible"]);
  });

  test("no two instances share a seed", () => {
    const seeds = [1, 2].flatMap((seed) => Array.from({ length: 100_000 }, (_, k) => seedOf({ seed }, k + 1)));
    expect(new Set(seeds).size).toBe(200_000);
    expect(seeds.slice(0, 2)).toEqual([1, 0x6b86b273 + 2]);
  });

  test("a combination without meaning is known when the study is planned", () => {
    const { runs } = planOf({ problems: { generator: "maxcut" }, solvers: { direction: ["prt", "aho"], rho: 1 } });
    expect(runs.map(({ isSupported }) => isSupported)).toEqual([true, false]);
  });
});

const edited = (from, to) => PLAIN.replace(from, to);
const many = (count) => `[${Array.from({ length: count }, (_, k) => k + 4)}]`;
const bomb = Array.from({ length: 9 }, (_, k) => `x-${k + 1}: &a${k + 1} [${Array(9).fill(`*a${k}`).join(", ")}]\n`);

test.for([
  [edited("epsilon", "epsilom"), 'line 1: unknown key "epsilom"; did you mean "epsilon"'],
  [edited("[nt]", "[nt, hkn]"), 'line 5: unknown direction "hkn"; did you mean "hkm"'],
  [edited("tau", "tua"), 'line 5: unknown key "tua"; did you mean "tau"'],
  [edited("generator", "generater"), 'line 3: unknown key "generater"; did you mean "generator"'],
  [edited("tau: sqrt(n)", "theta: 1.5"), "line 5: theta must be a number > 0 and < 1, not 1.5"],
  [
    edited("tau: sqrt(n)", "theta: n/6"),
    "line 5: theta must be a number > 0 and < 1, not n/6 = 1.3333333333333333 at n = 8",
  ],
  [edited("sqrt(n)", "sqrt(m)"), 'line 5: "sqrt(m)" is not a number or an expression in n'],
  [edited("[4, 8]", "[4, 8.5]"), "line 3: n must be an integer"],
  [edited("tau: ", "tau:\u00a0"), "line 5: a colon is followed by a no-break space"],
  [
    edited("tau: sqrt(n)", 'label: "a\\tb"'),
    "line 5: label must be one line of text, without the control character U+0009",
  ],
  [edited("[4, 8]", "[]"), "line 3: the list for n is empty"],
  [edited("[4, 8]", "100000"), "line 3: random-sdp with n=100000: the problem is too large"],
  [edited("[4, 8]", `${many(200)}, m: ${many(200)}`), "line 3: this takes the grid to 40000 points"],
  [edited("generator: random-sdp, n: [4, 8]", "files: x/*.dat-s"), "line 3: no file matches x/*.dat-s"],
  [edited("generator: random-sdp, n: [4, 8]", "files: bad.dat-s"), "bad.dat-s, line 5: row 3 is not among 1 to 2"],
  [edited("[4, 8] }", "[4, 8 }"), "line 3: this is not valid YAML"],
  [`${PLAIN}tolerance: 1e-7\n`, "line 6: give epsilon or tolerance, not both"],
  [`${PLAIN}instances: 900000\n`, "the study has 1800000 runs"],
  [`${PLAIN}tables: { rows: solvr }\n`, 'line 6: unknown column "solvr"; did you mean "solver"'],
  [`${PLAIN}plugins: ./none.ts\n`, "none.ts: no such file"],
  [`x-0: &a0 [1]\n${bomb.join("")}${PLAIN}`, "the YAML cannot be expanded"],
  ["problems: { generator: maxcut }", "a config needs a list of solvers"],
])("bad config %# is refused before anything is written", ([contents, cause]) => {
  expect(() => planOf(contents)).toThrow(InputError);
  expect(() => planOf(contents)).toThrow(cause);
  expect(space.has("out")).toBe(false);
});

test("a missing external program is refused with its line", () => {
  const bare = new Workspace({ "config.yaml": "problems: { generator: maxcut }\nsolvers: { external: csdp }" });
  bare.env = { PATH: bare.folder };
  expect(bare.refused("run")).toContain("line 2: the program csdp is not on the PATH");
});

// What a run with more digits writes, against closed forms.
import { describe, expect, test } from "vitest";
import { formatSolution, parseSolution } from "../../formats/sdpa/csdp-solution.js";
import { problemFromCones, readProblem, solve } from "../../index.js";
import { judge } from "../../solver/check/verdict.js";
import { precisely } from "../../solver/digits/data-arithmetic.js";
import { preciseOf } from "../../solver/problem/precise.js";
import { Workspace } from "../support/cli.js";

const ROOT_2 = "1.4142135623730950488016887242096980785696718753769480731766797379907";
/** max 0.1 − 0.7x with 0.3x ≥ 0.1 and x ≥ 0.1. So x = 1/3, the dual is −7/3, and the optimum −2/15. */
const MPS = `NAME third
OBJSENSE
 MAX
ROWS
 N gain
 G need
COLUMNS
 x gain -0.7 need 0.3
RHS
 rhs need 0.1 gain -0.1
BOUNDS
 LO bound x 0.1
ENDATA
`;
const [THIRD, DUAL, GAIN] = ["0.3", "-2.3", "-0.13"].map((first) => first + "3".repeat(70));
/** min x with [[x, 1], [1, x/2]] ⪰ 0, which is √2. */
const SDPA = "1\n1\n2\n1\n0 1 1 2 -1\n1 1 1 1 1\n1 1 2 2 0.5\n";

/** A decimal, in units of 1e-80. */
function units(text) {
  const [, whole, fraction, exponent = 0] = /^(-?\d+)\.?(\d*)(?:e([+-]\d+))?$/.exec(text);
  return (BigInt(whole + fraction) * 10n ** BigInt(400 + Number(exponent) - fraction.length)) / 10n ** 320n;
}

function expectWithin(text, expected, error) {
  expect(Math.abs(Number(units(text) - units(expected))) / 1e80, text).toBeLessThan(error);
}

describe.for([
  [32, 1e-26],
  [64, 1e-54],
])("with %i digits", ([digits, tolerance]) => {
  const space = new Workspace({ "third.mps": MPS, "root.dat-s": SDPA });
  const flags = ["--set", `digits=${digits}`, "--set", `tolerance=${tolerance}`];
  const error = 100 * tolerance;

  test("solve prints and writes a linear program's answer whole", () => {
    const result = JSON.parse(space.ok("solve", "third.mps", ...flags, "--json", "--solution", "answer.csv").stdout);
    expect(result).toMatchObject({ status: "optimal", objective: -2 / 15, variables: { x: 1 / 3 } });
    expectWithin(result.preciseObjective, GAIN, error);
    expectWithin(result.preciseVariables.x, THIRD, error);
    expectWithin(result.preciseDuals.need, DUAL, error);
    expect(space.rows("answer.csv").map(({ value }) => value)).toEqual([
      result.preciseVariables.x,
      result.preciseDuals.need,
    ]);
  });

  test("a solution file reads back as optimal, which its doubles are not", () => {
    const { stdout } = space.ok("solve", "root.dat-s", ...flags, "--solution", "root.sol");
    for (const line of [/^objective +(\S+)$/m, /^x1 +(\S+)$/m]) expectWithin(line.exec(stdout)[1], ROOT_2, error);
    const problem = preciseOf(readProblem(space.path("root.dat-s")));
    const read = (isWide) => precisely(() => parseSolution("root.sol", space.read("root.sol"), problem), isWide);
    const statuses = [true, false].map(
      (isWide) => judge(problem, read(isWide), { kind: "tolerance", value: tolerance }).status,
    );
    expect(statuses).toEqual(["optimal", "inaccurate"]);
    expectWithin(formatSolution(problem, read(true)).split("\n")[0], ROOT_2, error);
  });

  test("the variables of a rotated cone keep their digits", () => {
    // min x₀ with 2x₀x₁ ≥ x₂², x₁ = 3/2 and x₂ = 1
    const problem = problemFromCones({
      c: [1, 0, 0],
      A: [
        [0, 2, 0],
        [0, 0, 1],
      ],
      b: [3, 1],
      K: { r: [3] },
    });
    // On this cone the method reaches three quarters of its digits.
    const goal = Number(`1e-${(digits * 11) / 16}`);
    const { status, x, preciseX } = solve(problem, { digits, tolerance: goal });
    expect([status, x]).toEqual(["optimal", [1 / 3, 1.5, 1]]);
    for (const [at, value] of [THIRD, "1.5", "1"].entries()) expectWithin(preciseX[at], value, 100 * goal);
  });
});

test("a study keeps all digits, and holds them against a long optimum", () => {
  const space = new Workspace({
    "third.mps": MPS,
    ...Object.fromEntries(["right", "wrong", "short"].map((name, at) => [`${name}.dat-s`, `* ${at}\n${SDPA}`])),
    "optima.csv": `problem,optimum\nright,${ROOT_2}\nwrong,${ROOT_2.slice(0, 22)}999\nshort,${Math.SQRT2}\n`,
    "config.yaml": {
      solutions: true,
      tolerance: 1e-26,
      problems: [{ files: "third.mps" }, { files: "*.dat-s", optima: "optima.csv" }],
      solvers: [{ preset: "practical", digits: [16, 32] }],
    },
  });
  expect(space.run("out").stderr).not.toMatch(/set digits/);
  const rows = space.rows("out/runs.csv");
  const [plain, wide] = ["16", "32"].map((digits) => rows.filter((row) => row.digits === digits));
  expect(plain.map((row) => [row.status, row.precise_objective])).toEqual(Array(4).fill(["inaccurate", ""]));
  expect(wide.map(({ status }) => status)).toEqual(Array(4).fill("optimal"));
  expect(wide.filter((row) => row.contradiction).map((row) => row.problem)).toEqual(["wrong.dat-s"]);
  const stored = ({ run_id }) =>
    JSON.parse(space.read(`out/solutions/${run_id}.json`).replace(/-?\d[\d.]*(e[+-]\d+)?/g, '"$&"'));
  const [third, root] = wide.map(stored);
  expect(third).toMatchObject({ digits: "32", objective: wide[0].precise_objective });
  for (const [text, value] of [
    [third.objective, GAIN],
    [third.offset, "0.03"],
    [third.variables.x, THIRD],
    [third.duals.need, DUAL],
    [root.x[0], ROOT_2],
    [root.y[0], `-${ROOT_2}`],
    [root.S[0][0][0], ROOT_2],
    [root.S[0][1][0], "1"],
  ])
    expectWithin(text, value, 1e-24);
  space.ok("verify", "out");
});

test("a goal below the roundoff gets advice, and an outside program takes no digits", () => {
  const config = { tolerance: 1e-24, problems: [{ files: "root.dat-s" }], solvers: [{ preset: "practical" }] };
  const space = new Workspace({ "root.dat-s": SDPA, "config.yaml": config });
  expect(space.run("out").stderr).toContain("the tolerance 1e-24 is below the rounding of 16 digits: set digits to 32");
  const messageAt = (options) => solve(readProblem(space.path("root.dat-s")), options).message;
  expect(messageAt({ tolerance: 1e-40, digits: 32 })).toMatch(/rounding of 32 digits: set digits to 64$/);
  expect(messageAt({ tolerance: 1e-70 })).toMatch(/the most that digits allows is 64$/);
  expect(messageAt({ tolerance: 1e-24, digits: 32 })).toBe("");
  for (const program of [{ external: "csdp" }, { command: ["node", "{problem}", "{solution}"] }]) {
    space.write("config.yaml", { ...config, solvers: [{ ...program, digits: 32 }] });
    expect(space.refused("run", "--out", "other")).toContain("digits");
  }
});

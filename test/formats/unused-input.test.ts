import { expect, test } from "vitest";
import { decodeProblem } from "../../formats/read-problem.js";
import {
  generate,
  problemFromCones,
  problemFromInequalities,
  problemFromMatrices,
  readProblem,
  runExperiment,
  solve,
} from "../../index.js";

const read = (text, onWarning?) => decodeProblem("f", Buffer.from(text.replaceAll("|", "\n"), "latin1"), { onWarning });
const CBF = "VER|3|OBJSENSE|MIN|";
const counted = (entries) => `${entries.split("|").length}|${entries}`;
/** The least eigenvalue of a matrix with 2 on its diagonal. */
const eigenvalue = (entries) =>
  `${CBF}PSDVAR|1|2|CON|1 1|L= 1|OBJFCOORD|${counted(`0 0 0 2|0 1 1 2|${entries}`)}|FCOORD|2|0 0 0 0 1|0 0 1 1 1|BCOORD|1|0 -1`;
/** min t with [[t, a], [a, t]] ⪰ 0. */
const inequality = (entries) =>
  `${CBF}VAR|1 1|F 1|PSDCON|1|2|OBJACOORD|1|0 1|HCOORD|2|0 0 0 0 1|0 0 1 1 1|DCOORD|${counted(entries)}`;

test.for([
  ["0 1 0 1", 0],
  ["0 0 1 1", 0],
  ["0 0 1 0.5|0 0 1 0.5", 0],
  ["0 0 1 1|0 1 0 1", 1],
  ["0 1 0 0.5|0 0 1 1|0 1 0 0.5", 1],
])("the CBF entries %s stand for 1 in both triangles", ([entries, count]) => {
  for (const text of [eigenvalue(entries), inequality(entries)]) {
    const warnings = [];
    expect(solve(read(text, (warning) => warnings.push(warning))).objective).toBeCloseTo(1, 5);
    expect(warnings).toHaveLength(count);
  }
});

const MPS = "NAME|ROWS| N cost| N other|COLUMNS| x cost 1|ENDATA|";
const JSON_PROBLEM = '{"format": "centralpath-problem", "blocks": [-1], "b": [], "C": [[1]], "A": []';

test.for([
  [eigenvalue("0 1 0 1|0 0 1 3"), "line 16: this entry is 3 and its mirror image is 1"],
  [`${CBF}VAR|3 1|SVECPSD 3`, "under PSDVAR or PSDCON"],
  [`${CBF}VAR|999999999 1|L= 999999999`, "too large"],
  [`${CBF}VAR|999999999 1|QR 999999999`, "too large"],
  [`${CBF}VAR|1 1|L+ 1|CON|999999999 1|F 999999999`, "too large"],
  [`${MPS}QUADOBJ| x x 1|ENDATA`, "line 8: a QUADOBJ section"],
  [MPS.replace("COLUMNS", "COLUMNS| s 'MARKER' 'SOSORG'"), "sets are not read"],
  [`${JSON_PROBLEM}, "C": [[2]]}`, "C is given twice"],
  [`${JSON_PROBLEM}, "start": {"Z": 1}}`, 'start has no key "Z"'],
  [`// mine|${JSON_PROBLEM}}`, "JSON has no comments"],
  ['# mine|{"A": [1]}', "in the JSON format"],
  [
    "# Created by Octave|# name: A|# type: matrix|1|1|1|1|1 1 1 1 1",
    'Octave text format, which is not read. In MATLAB or Octave, load it and save it again: save("-v7"',
  ],
  ["\0\0\0\0\x01\0\0\0\x01\0\0\0\0\0\0\0\x02\0\0\0A\0", "MAT 4 format"],
  ["\0\0\x03\xe8\0\0\0\x01\0\0\0\x01\0\0\0\0\0\0\0\x02A\0", "MAT 4 format"],
  ["\0\0\0\0\x0d\0\0\0\x01\0\0\0\0\0\0\0\x02\0\0\0A\0", "MAT 4 format"],
  ["\xfd7zXZ\0\0", "xz -d"],
])("file %# is refused with its cause", ([text, cause]) => expect(() => read(text)).toThrow(cause));

test("what an MPS file holds beside its program gets a warning", () => {
  const warnings = [];
  read(`${MPS}BOUNDS| UP b x 1`, (warning) => warnings.push(warning));
  expect(warnings).toEqual([expect.stringContaining("follows ENDATA"), expect.stringContaining('"other" are ignored')]);
});

test("the library refuses a key that it would not look at", async () => {
  const one = [[1]];
  expect(() => problemFromMatrices({ C: one, A: [one], b: [1], Q: one })).toThrow('has no key "Q"');
  expect(() => problemFromMatrices({ C: one, A: [one], b: [null] })).toThrow("finite numbers");
  expect(() => problemFromInequalities({ c: [1], F: [one, one], lb: [0] })).toThrow('has no key "lb"');
  expect(() => problemFromCones({ c: [1], A: one, b: [1], K: { l: 1 }, ub: [1] })).toThrow('has no key "ub"');
  expect(() => readProblem("f", { As: "theta" })).toThrow('did you mean "as"');
  expect(() => generate("maxcut", { seed: 1 }, 2)).toThrow("the seed is given twice");
  await expect(runExperiment({}, { worker: 1 })).rejects.toThrow('did you mean "workers"');
});

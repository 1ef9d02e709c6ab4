// Presolve in a wide run, against exact arithmetic: any point keeps its objectives and its products on the way back.
import { expect, test } from "vitest";
import { parseProblem } from "../../formats/read-problem.js";
import { Random } from "../../generators/sampling/random.js";
import { generate } from "../../index.js";
import { mapped, precisely, ratio } from "../../solver/digits/data-arithmetic.js";
import { setReal } from "../../solver/digits/words.js";
import { presolve } from "../../solver/presolve/presolve.js";
import { preciseOf } from "../../solver/problem/precise.js";
import { zeroBlocks } from "../../solver/problem/problem.js";
import { approximate, fixed, fixedAll, mul } from "../support/fixed-point.js";

const PLAIN = { equilibrate: "never", eliminate: true, sparsify: true, digits: 64 };
const read = (text) => preciseOf(parseProblem("file", text));

/** Both objectives with the constant, ⟨A*(y) − C, X⟩ and ⟨X,S⟩. */
function measuresOf({ blocks, b, terms, entries: { starts, block, row, column, value } }, point) {
  const [X, S] = [point.X, point.S].map((matrix) => matrix.map(fixedAll));
  const [values, y] = [value, point.y].map(fixedAll);
  const dot = (u, v) => u.reduce((total, own, i) => total + mul(own, v[i]), 0n);
  const images = Array.from({ length: b.length + 1 }, (_, k) => {
    let total = 0n;
    for (let e = starts[k]; e < starts[k + 1]; e++)
      total +=
        mul(values[e], X[block[e]][row[e] + Math.max(0, blocks[block[e]]) * column[e]]) *
        (row[e] === column[e] ? 1n : 2n);
    return total;
  });
  const offset = BigInt(terms.sign) * fixed(terms.preciseOffset ?? terms.offset);
  return [
    images[0] + offset,
    dot(fixedAll(b), y) + offset,
    dot(images.slice(1), y) - images[0],
    dot(X.flat(), S.flat()),
  ];
}

function expectEquivalent(problem, options, notes) {
  const reduction = presolve(problem, { ...PLAIN, ...options });
  expect(reduction.notes).toEqual(notes.map((note) => expect.stringContaining(note)));
  const { blocks, b } = reduction.problem;
  const random = new Random("point");
  const drawn = () => precisely(() => ratio(random.uniform(), 7));
  const matrix = () =>
    zeroBlocks(blocks).map((own, at) => {
      const n = Math.max(0, blocks[at]);
      for (let j = 0; j < Math.abs(blocks[at]); j++)
        for (let i = j; i < Math.max(n, j + 1); i++) {
          const entry = drawn();
          for (const place of [i + j * n, j + i * n]) setReal(own, place, entry);
        }
      return own;
    });
  const point = { X: matrix(), y: mapped(b, drawn), S: matrix() };
  const [before, after] = [measuresOf(reduction.problem, point), measuresOf(problem, reduction.restore(point))];
  for (const [at, own] of before.entries())
    expect(Math.abs(approximate(own - after[at])) / (1 + Math.abs(approximate(own))), `measure ${at}`).toBeLessThan(
      1e-60,
    );
}

const SPLIT =
  "2\n2\n3 1\n0.1 0.7\n0 1 1 2 0.3\n0 1 3 3 1.1\n0 2 1 1 1.3e17\n1 1 1 1 0.9\n1 2 1 1 0.7e17\n2 1 2 2 0.1\n2 1 3 3 1.7\n2 2 1 1 0.3e17\n";

test("splitting, scaling and reordering carry the lower words", () => {
  expectEquivalent(read(SPLIT), {}, ["split", "scaled"]);
  expectEquivalent(read(SPLIT), { equilibrate: "always" }, ["split", "equilibrated"]);
  const path = Array.from({ length: 199 }, (_, i) => `${i + 1} ${i + 2} 0.${i + 1}\n`).join("");
  expectEquivalent(preciseOf(parseProblem("file", path, { as: "maxcut" })), {}, ["reordered"]);
});

test("free variables are eliminated with four words", () => {
  expectEquivalent(preciseOf(generate("sum-of-squares")), {}, ["eliminated 11"]);
  const columns = " x c 0.7 r 0.3\n x s 1.1\n z c 0.07 r 0.03\n z s 0.11\n u c 0.1 r 0.9\n v c 1.3 s 0.7\n v r 0.1";
  const mps = `NAME\nROWS\n N c\n E r\n E s\nCOLUMNS\n${columns}\nRHS\n b r 2.1 s 0.3\nBOUNDS\n FR b x\n FR b z\nENDATA\n`;
  expectEquivalent(read(mps), {}, ["dropped 1 dependent free", "eliminated 1"]);
});

/** The third row is 0.3 times the first and 0.7 times the second, but for these further digits. */
const dependent = (ofEntry, ofSide) =>
  read(
    `3\n1\n-3\n0.1 1.3 0.94${ofSide}\n0 1 1 1 -1\n1 1 1 1 0.1\n1 1 2 2 0.2\n2 1 2 2 0.3\n2 1 3 3 0.7\n3 1 1 1 0.03\n3 1 2 2 0.27${ofEntry}\n3 1 3 3 0.49\n`,
  );
const at = (place) => `${"0".repeat(place - 3)}1`;

test.for([
  ["", "", 64, "dropped 1"],
  [at(20), "", 32, "kept 1 constraint"],
  ["", at(20), 32, "kept 1 constraint"],
  [at(40), at(40), 32, "dropped 1"],
  [at(40), "", 64, "kept 1 constraint"],
])("a row is dropped only if it depends to the working precision: %s, %s, %i", ([ofEntry, ofSide, digits, note]) =>
  expectEquivalent(dependent(ofEntry, ofSide), { digits }, [note]),
);

test("and only then is its right-hand side a contradiction", () => {
  expect(presolve(dependent("", "5"), PLAIN).contradiction).toBeDefined();
  expect(presolve(dependent(at(20), "5"), PLAIN).contradiction).toBeUndefined();
});

test("a step that would round is left out, with a note", () => {
  const ones = "2 1 1 1 1\n2 1 1 2 1\n2 1 2 2 1\n2 1 1 3 1\n2 1 2 3 1\n2 1 3 3 1\n";
  expectEquivalent(read(`2\n1\n3\n1 0\n0 1 1 2 0.1\n1 1 1 1 1\n${ones}`), {}, ["left out the change of basis"]);
});

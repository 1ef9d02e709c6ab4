import { expect, test } from "vitest";
import { Random } from "../../generators/sampling/random.js";
import { formatDecimal, parseDecimal } from "../../solver/digits/decimal.js";
import { rounded } from "../../solver/digits/words.js";
import { errorOf, fixed } from "../support/fixed-point.js";

test("a decimal of 60 digits is read to 64, begins with its double, and is written back", () => {
  const random = new Random("decimals");
  for (let round = 0; round < 300; round++) {
    const digits = Array.from({ length: 59 }, () => random.below(10)).join("");
    const text = `${round % 2 ? "-" : ""}${1 + random.below(9)}.${digits}e${round % 3 ? "+" : "-"}${60 + random.below(150)}`;
    const words = parseDecimal(text);
    expect(rounded(words)).toBe(Number(text));
    expect(errorOf(fixed(words), fixed(text))).toBeLessThan(2 ** -212);
    expect(formatDecimal(words, 60)).toBe(text);
  }
});

test("a double is written as toPrecision writes it", () => {
  const random = new Random("doubles");
  const drawn = Array.from({ length: 200 }, () => random.normal() * 10 ** (random.below(60) - 30));
  for (const x of [
    0,
    1,
    9.5,
    0.95,
    999.9999,
    1e-6,
    1e-7,
    1e21,
    5e-324,
    Number.MAX_VALUE,
    -Infinity,
    Number.NaN,
    ...drawn,
  ])
    for (const digits of [1, 3, 17, 64]) expect(formatDecimal(x, digits)).toBe(x.toPrecision(digits));
});

test("what one word holds is a double, and what is no decimal is NaN", () => {
  const texts = ["+.5", "3.", "-12e2", "0e999999999", "1e-999999999", "1e999", `1${"0".repeat(900)}e-900`];
  expect(texts.map(parseDecimal)).toEqual([0.5, 3, -1200, 0, 0, Infinity, 1]);
  for (const text of ["", ".", "e5", "0x10", "1 ", "1/3"]) expect(parseDecimal(text)).toBeNaN();
  expect(parseDecimal("9007199254740993")).toEqual([2 ** 53, 1, 0, 0]);
  expect(parseDecimal("5e-324")).toEqual([5e-324, 0, 0, 0]);
});

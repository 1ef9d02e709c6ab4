import { stringify } from "csv-stringify/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { csvText } from "../../experiments/folder/csv.js";

test("rows have the bytes that csv-stringify gives them, where no text could run as a formula", () => {
  const text = fc
    .string({ unit: fc.constantFrom(...'a1 ,"\r\n\t=;\\é\u2028'), maxLength: 5 })
    .filter((own) => !/^[=\t\r]/.test(own));
  const cell = fc.oneof(text, fc.double({ noNaN: true, noDefaultInfinity: true }), fc.constant(undefined));
  fc.assert(
    fc.property(fc.array(fc.array(cell, { minLength: 1 })), (rows) => {
      expect(csvText(rows)).toBe(stringify(rows, { cast: { number: String } }));
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("a formula gets an apostrophe, a negative number none, and what is not finite is empty", () => {
  expect(csvText([["=A1", "'+1", "-1e-3", "-a,b", -2, Number.NaN, Infinity]])).toBe(`'=A1,''+1,-1e-3,"'-a,b",-2,,\n`);
});

import { expect, test } from "vitest";
import { evaluate } from "../../solver/parameters/expression.js";

test.for([
  ["1/(2*sqrt(n))", 0.125],
  ["2^3^2", 512],
  ["N**0.5 - 1.0E-1", 3.9],
  ["min(n, 10) + ceil(n/3)", 16],
  ["n^-1", 0.0625],
  ["-n^2", -256],
  ["(-n)^2", 256],
  ["-2 ^ -1^2 * n", -8],
  ["3 - -n^0.5", 7],
  ["ln(exp(2))", 2],
])("%s at n = 16", ([text, value]) => expect(evaluate(text, 16)).toBeCloseTo(value, 14));

test.for([
  "process.exit(1)",
  "constructor",
  "n.length",
  "m",
  "n n",
  "sqrt(1, 2)",
  "'1'",
  "-n^",
  "-",
  "",
  `${"(".repeat(5000)}1`,
])("expression %# is refused", (text) => expect(() => evaluate(text, 4)).toThrow(/expression/));

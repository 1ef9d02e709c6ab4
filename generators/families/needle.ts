// min Σ x_i with gain·x₁ + x₂ + … + x_n = gain + n − 1: one good variable among n − 1 equal ones.

import { sum } from "../../solver/digits/data-arithmetic.js";
import { arrayOf } from "../../solver/digits/words.js";
import { EntryList } from "../../solver/problem/entry-list.js";
import { MINIMISATION, scaledIdentity } from "../../solver/problem/problem.js";
import { defineGenerator } from "./generator.js";

/** The needle, from its central point x = s = 1. */
export const needle = defineGenerator({
  name: "needle",
  summary: "a linear program with one good variable among n − 1 equal ones",
  parameters: {
    n: { about: "number of variables", default: 10, min: 1, max: 1e12, integer: true },
    gain: { about: "the good variable's weight in the constraint", default: 2, min: 1 },
  },
  ignoresSeed: () => true,
  generate({ n, gain }) {
    const blocks = n > 1 ? [-1, -1] : [-1];
    const list = new EntryList();
    for (const block of blocks.keys()) {
      list.add(0, block, 0, 0, 1);
      list.add(1, block, 0, 0, block === 0 ? gain : 1);
    }
    const [b, repeats] = [arrayOf([sum(sum(gain, n), -1)]), n > 2 ? [1, n - 1] : undefined];
    const start = { X: scaledIdentity(blocks), y: new Float64Array(1), S: scaledIdentity(blocks) };
    return { blocks, repeats, b, entries: list.finish(1), terms: MINIMISATION, start, optimum: b[0] / gain };
  },
});

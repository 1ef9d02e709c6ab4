// min Σ x_i with gain·x₁ + x₂ + … + x_n = gain + n − 1: one good variable among n − 1 equal ones.

import { EntryList } from "../../solver/problem/entry-list.js";
import { MINIMISATION } from "../../solver/problem/problem.js";
import { whyTooLarge } from "../../solver/problem/size-limit.js";
import { scaledIdentity } from "../sampling/spectral.js";
import { defineGenerator } from "./generator.js";

/** The needle, from its central point x = s = 1. */
export const needle = defineGenerator({
  name: "needle",
  summary: "a linear program with one good variable among n − 1 equal ones",
  parameters: {
    n: { about: "number of variables", default: 10, min: 1, integer: true },
    gain: { about: "the good variable's weight in the constraint", default: 2, min: 1 },
  },
  whyInvalid: ({ n }) => whyTooLarge([-n], 1, 2 * n),
  generate({ n, gain }) {
    const list = new EntryList();
    for (let i = 0; i < n; i++) {
      list.add(0, 0, i, i, 1);
      list.add(1, 0, i, i, i === 0 ? gain : 1);
    }
    const [blocks, b] = [[-n], Float64Array.of(gain + n - 1)];
    const start = { X: scaledIdentity(blocks), y: new Float64Array(1), S: scaledIdentity(blocks) };
    return { blocks, b, entries: list.finish(1), terms: MINIMISATION, start, optimum: b[0] / gain };
  },
});

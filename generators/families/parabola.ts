// max h·y₁ with y₂ ≤ 1/h − y₁², as the block [[1 − h y₂, √h y₁], [√h y₁, 1]], and with y₁ ≤ 1 + y₂ repeated h = n − 2
// times. The repeats press the central path against the parabola, where a straight step has room for about 1/√h.
import { negative, root } from "../../solver/digits/data-arithmetic.js";
import { EntryList } from "../../solver/problem/entry-list.js";
import { scaledIdentity } from "../../solver/problem/problem.js";
import { checkedRepeats } from "../../solver/problem/repeats.js";
import { defineGenerator } from "./generator.js";

/** The parabola, from its central point X = S = I. It is our dual. */
export const parabola = defineGenerator({
  name: "parabola",
  summary: "one 2 by 2 block, along whose curved boundary a repeated constraint forces the central path",
  parameters: { n: { about: "total order", default: 10, min: 3, max: 1e12, integer: true } },
  ignoresSeed: () => true,
  generate({ n }) {
    const [blocks, h, list] = [[2, -1], n - 2, new EntryList()];
    const I = scaledIdentity(blocks);
    list.addBlocks(0, blocks, I);
    list.add(1, 0, 1, 0, negative(root(h)));
    list.add(1, 1, 0, 0, 1);
    list.add(2, 0, 0, 0, h);
    list.add(2, 1, 0, 0, -1);
    return {
      blocks,
      repeats: checkedRepeats(blocks, [1, h]),
      b: Float64Array.of(h, 0),
      entries: list.finish(2),
      terms: { sign: 1, offset: 0, swapsSides: true },
      start: { X: I, y: new Float64Array(2), S: I },
      optimum: (h * (Math.sqrt(5 + 4 / h) - 1)) / 2,
    };
  },
});

// The form in which a ray is examined: natural units. Nothing in it is rounded.

import { wideArray, wordsOf } from "../digits/words.js";
import type { Blocks, Problem } from "../problem/problem.js";
import { congruentBy, inUnits, unitsOf } from "../problem/units.js";
import { workingWidth } from "./precision.js";

/** A problem in that form, with the ways there and back. */
export class RayForm {
  readonly problem: Problem;

  /** A ray is judged with so many words. */
  readonly words: number;

  constructor(
    readonly stated: Problem,
    words = 1,
  ) {
    const { entries } = stated;
    this.words = workingWidth(stated, words);
    const forms = wordsOf(entries.value).map((value) =>
      inUnits({ ...stated, entries: { ...entries, value: value.subarray() } }, unitsOf(stated)),
    );
    this.problem = { ...forms[0], entries: { ...entries, value: wideArray(forms.map((own) => own.entries.value)) } };
  }

  fromStatedY(y: Float64Array): Float64Array {
    const { matrices } = unitsOf(this.stated);
    return y.map((entry, i) => entry * matrices[i + 1]);
  }

  toStatedY(y: Float64Array): Float64Array {
    const { matrices } = unitsOf(this.stated);
    return y.map((entry, i) => entry / matrices[i + 1]);
  }

  fromStatedX(X: Blocks): Blocks {
    return congruentBy(unitsOf(this.stated), X, -1);
  }

  toStatedX(X: Blocks): Blocks {
    return congruentBy(unitsOf(this.stated), X, 1);
  }
}

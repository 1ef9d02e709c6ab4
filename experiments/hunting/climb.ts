// One leg of a (1+1) evolution strategy: change the candidate at random, and keep the change unless it scores less.

import { Random } from "../../generators/sampling/random.js";
import { pow } from "../../solver/linalg/elementary.js";
import type { Catalogue } from "../plugins/catalogue.js";
import type { Candidate, Leg, Shape, Summit } from "../study/hunt.js";
import type { Study } from "../study/study.js";
import { needleLike, problemOf } from "./candidate.js";
import type { Judge, Score } from "./score.js";
import { judgeOf } from "./score.js";

/** The range of a step's size in the entries. Steps this long cross the flats between two counts. */
const [SHORTEST, LONGEST] = [0.2, 4];
/** A weight's step, over an entry's. */
const WEIGHT_SCALE = 0.5;
/** How far the objective may differ between two roundings of one problem: relatively, and for a slack near 0. */
const [AGREEMENT, NEGLIGIBLE] = [0.02, 1e-6];

/** Moves a random share of the numbers. The share and the step's size are both log-uniform, so nothing needs tuning. */
function mutated({ weights, rows }: Candidate, random: Random): Candidate {
  const count = weights.length + rows.length * rows[0].length;
  const size = LONGEST * pow(SHORTEST / LONGEST, random.uniform());
  const chosen = new Set(random.sample(Math.round(pow(count, random.uniform())), count));
  let at = 0;
  const moved = (values: readonly number[], scale: number): number[] =>
    values.map((value) => (chosen.has(at++) ? value + scale * random.normal() : value));
  return { weights: moved(weights, WEIGHT_SCALE * size), rows: rows.map((row) => moved(row, size)) };
}

/** Climbs one leg. A gain that the audit or another rounding does not confirm is given up. */
export function climb(shape: Shape, judge: Judge, { n, from, evaluations, seed }: Leg): Summit {
  const random = new Random(seed);
  const guideOf = (candidate: Candidate): Score => judge.guide(problemOf(shape, candidate, n));

  function confirmed(candidate: Candidate, guide: Score): Summit {
    if (typeof guide === "string") return { candidate, cause: guide };
    const [worth, mirrored] = [false, true].map((turn) => judge.worth(problemOf(shape, candidate, n, turn)));
    if (typeof worth === "string") return { candidate, cause: worth };
    if (typeof mirrored === "string" || Math.abs(worth - mirrored) > AGREEMENT * Math.abs(worth) + NEGLIGIBLE)
      return { candidate, cause: "the result depends on rounding" };
    return { candidate, guide, worth };
  }

  const start = confirmed(from, guideOf(from));
  const gains: [Candidate, number][] = "guide" in start ? [[from, start.guide]] : [];
  for (let tried = 1; tried < evaluations; tried++) {
    const [best, height = -Infinity] = gains.at(-1) ?? [];
    // A candidate that fails at a new n often has a sound neighbour, but not always.
    const next = best || tried % 2 ? mutated(best ?? from, random) : needleLike(shape, random);
    const guide = guideOf(next);
    if (typeof guide === "number" && guide >= height) gains.push([next, guide]);
  }
  // Each failure halves the gains, so that a leg needs few audits.
  for (let kept = gains.length; kept > 0 && gains[kept - 1][0] !== from; kept >>= 1) {
    const summit = confirmed(...gains[kept - 1]);
    if ("worth" in summit) return summit;
  }
  return start;
}

/** Returns the function that climbs any leg of the study's hunts. */
export function climber(study: Study, catalogue: Catalogue): (leg: Leg) => Summit {
  return (leg) => {
    const hunt = study.hunts?.[leg.hunt];
    if (!hunt) throw new Error("the study has no such hunt");
    return climb(hunt, judgeOf(study, hunt, catalogue), leg);
  };
}

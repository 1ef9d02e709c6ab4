// One leg of a chain. On a count it changes the candidate at random, and keeps the change unless it scores less. On a
// smooth objective it follows an evolution strategy.

import { Random } from "../../generators/sampling/random.js";
import { pow } from "../../solver/linalg/elementary.js";
import {
  type Candidate,
  type Cloud,
  type Fault,
  type Hunt,
  isSmooth,
  type Lead,
  type Leg,
  type Shape,
  type Summit,
} from "../study/hunt.js";
import { firstCandidate, numbersOf, sketchOf, withNumbers } from "./candidate.js";
import { evolve } from "./evolution.js";
import { confirming, isBetterLead } from "./faults.js";
import type { Judge, Score } from "./score.js";
import { mirrored, problemOf } from "./sketch.js";

/** The range of a step's size in the entries. Steps this long cross the flats between two counts. */
const [SHORTEST, LONGEST] = [0.2, 4];
/** The step of a weight or of the start's ln v, over an entry's. */
const WEIGHT_SCALE = 0.5;
/** How far the objective may differ between two roundings of one problem: relatively, and for a slack near 0. */
const [AGREEMENT, NEGLIGIBLE] = [0.02, 1e-6];
/** A smooth search begins at the best of so many random candidates, and anew after so many evaluations without a gain. */
const [FIRST_DRAWS, MOST_IDLE] = [30, 600];
/** Its first spread in the entries. */
const FIRST_SPREAD = 0.6;

/** Scores a candidate, and takes note of it if it is the best so far. */
type Guide = (candidate: Candidate) => Score;

/** Moves a random share of the numbers. The share and the step's size are both log-uniform, so nothing needs tuning. */
function mutated(candidate: Candidate, random: Random): Candidate {
  const [numbers, { weights, rows }] = [numbersOf(candidate), candidate];
  const size = LONGEST * pow(SHORTEST / LONGEST, random.uniform());
  const chosen = new Set(random.sample(Math.round(pow(numbers.length, random.uniform())), numbers.length));
  const isEntry = (at: number): boolean => at >= weights.length && at < weights.length + rows.length * rows[0].length;
  const moved = numbers.map((value, at) =>
    chosen.has(at) ? value + (isEntry(at) ? size : WEIGHT_SCALE * size) * random.normal() : value,
  );
  return withNumbers(candidate, moved);
}

/** A start near the path must be moved by little, or it leaves the hypotheses. */
function firstCloud(candidate: Candidate): Cloud {
  const { weights, rows, spectrum = [] } = candidate;
  const ofStart = Math.min(
    FIRST_SPREAD,
    (Math.max(...spectrum) - Math.min(...spectrum)) / 4 + 0.1 / Math.sqrt(spectrum.length),
  );
  const spreads = [...weights.map(() => WEIGHT_SCALE * FIRST_SPREAD), ...rows.flat().map(() => FIRST_SPREAD)];
  return { mean: numbersOf(candidate), spreads: [...spreads, ...spectrum.map(() => ofStart)], idle: 0 };
}

/** Spends the leg's evaluations but its first, and returns the cloud to go on with. `gains` grows as the guide is asked. */
function searchSmoothly(
  shape: Shape,
  leg: Leg,
  guide: Guide,
  gains: readonly [Candidate, number][],
  random: Random,
): Cloud | undefined {
  let tried = 1;
  for (; tried < leg.evaluations && (gains.length === 0 || (!leg.cloud && tried < FIRST_DRAWS)); tried++)
    guide(firstCandidate(shape, random));
  if (gains.length === 0) return undefined;
  const [candidate, score] = gains[gains.length - 1];
  const scoreOf = (numbers: readonly number[]): number | undefined => {
    const own = guide(withNumbers(candidate, numbers));
    return typeof own === "number" ? own : undefined;
  };
  const from = { ...(leg.cloud ?? firstCloud(candidate)), best: { point: numbersOf(candidate), score } };
  const { best: _, ...cloud } = evolve(from, scoreOf, leg.evaluations - tried, random);
  return cloud.idle < MOST_IDLE ? cloud : undefined;
}

/** The last of these rising items that passes. Each failure halves them, so that few need the costly test. */
function lastPassing<T, Passed>(items: readonly T[], test: (item: T) => Passed | undefined): Passed | undefined {
  for (let kept = items.length; kept > 0; kept >>= 1) {
    const passed = test(items[kept - 1]);
    if (passed) return passed;
  }
  return undefined;
}

/** Climbs one leg. A gain that the audit or another rounding does not confirm is given up. */
export function climb(hunt: Shape & Pick<Hunt, "objective">, judge: Judge, leg: Leg): Summit {
  const [{ n, from, evaluations }, random] = [leg, new Random(leg.seed)];
  const [gains, leads]: [[Candidate, number][], Lead[]] = [[], []];
  const noting = (candidate: Candidate) => (fault: Fault) => {
    const lead = { ...fault, isHunted: fault.claim === judge.claim, candidate };
    if (isBetterLead(lead, leads.at(-1))) leads.push(lead);
  };
  const scoreOf = (candidate: Candidate): Score =>
    judge.guide(problemOf(sketchOf(hunt, candidate, n)), noting(candidate));
  const guide: Guide = (candidate) => {
    const score = scoreOf(candidate);
    if (typeof score === "number" && score >= (gains.at(-1)?.[1] ?? -Infinity)) gains.push([candidate, score]);
    return score;
  };

  function confirmed(candidate: Candidate, guide: Score): Summit {
    if (typeof guide === "string") return { candidate, cause: guide };
    const sketch = sketchOf(hunt, candidate, n);
    const [worth, other] = [
      judge.worth(problemOf(sketch), noting(candidate)),
      judge.worth(problemOf(mirrored(sketch))),
    ];
    if (typeof worth === "string") return { candidate, cause: worth };
    if (typeof other === "string" || Math.abs(worth - other) > AGREEMENT * Math.abs(worth) + NEGLIGIBLE)
      return { candidate, cause: "the result depends on rounding" };
    return { candidate, guide, worth };
  }

  const start = confirmed(from, scoreOf(from));
  if ("guide" in start) gains.push([from, start.guide]);
  const cloud = isSmooth(hunt) ? searchSmoothly(hunt, leg, guide, gains, random) : undefined;
  for (let tried = 1; tried < evaluations && !isSmooth(hunt); tried++) {
    const [best] = gains.at(-1) ?? [];
    // A candidate that fails at a new n often has a sound neighbour, but not always.
    guide(best || tried % 2 ? mutated(best ?? from, random) : firstCandidate(hunt, random));
  }
  const summit = lastPassing(gains, (gain) => {
    const own = gain[0] === from ? start : confirmed(...gain);
    return "worth" in own ? own : undefined;
  });
  const lead = lastPassing(
    leads,
    (own) => confirming(judge.run, problemOf(sketchOf(hunt, own.candidate, n)), own, 32) && own,
  );
  // A cloud that has drifted into rounding would stay there.
  const goesOn = summit?.candidate === gains.at(-1)?.[0];
  return { ...(summit ?? start), ...(goesOn && cloud && { cloud }), ...(lead && { lead }) };
}

// A separable natural evolution strategy (after Schaul, Glasmachers and Schmidhuber 2011), for a smooth objective. It draws
// a generation from a normal distribution, and moves the mean and each spread towards the better draws. Only their ranks
// count, so a point outside the hypotheses, which has no score, simply comes last.

import type { Random } from "../../generators/sampling/random.js";
import { exp, log } from "../../solver/linalg/elementary.js";
import type { Cloud } from "../study/hunt.js";

const GENERATION = 10;
/** A smaller rise of the best score is no gain. */
const LEAST_GAIN = 1e-4;

/** The weight of each rank. The better half has all of it, and they add up to 0. */
function utilities(): number[] {
  const shares = Array.from({ length: GENERATION }, (_, rank) => Math.max(0, log((GENERATION / 2 + 1) / (rank + 1))));
  const total = shares.reduce((sum, share) => sum + share);
  return shares.map((share) => share / total - 1 / GENERATION);
}

/** The best point so far, and its score. */
interface Best {
  readonly point: readonly number[];
  readonly score: number;
}

/** The cloud after so many evaluations, or fewer once a score reaches `enough`, and the best of them and `best`. */
export function evolve(
  from: Cloud & { readonly best: Best },
  scoreOf: (point: readonly number[]) => number | undefined,
  evaluations: number,
  random: Random,
  enough = Infinity,
): Cloud & { readonly best: Best } {
  let { mean, spreads, idle, best } = from;
  const [weights, rate] = [utilities(), (3 + log(mean.length)) / (5 * Math.sqrt(mean.length))];
  for (let left = evaluations; left > 0 && best.score < enough; left -= GENERATION) {
    const before = best.score;
    const draws = Array.from({ length: Math.min(left, GENERATION) }, () => {
      const z = random.normals(mean.length);
      const point = mean.map((centre, i) => centre + spreads[i] * z[i]);
      const score = scoreOf(point) ?? -Number.MAX_VALUE;
      if (score > best.score) best = { point, score };
      return { z, score };
    }).sort((a, b) => b.score - a.score);
    idle = best.score > before + LEAST_GAIN ? 0 : idle + draws.length;
    if (draws.length < GENERATION) break;
    if (draws[1].score === -Number.MAX_VALUE) {
      [mean, spreads] = [best.point, spreads.map((spread) => spread / 2)];
      continue;
    }
    const pull = (term: (z: number) => number, i: number): number =>
      draws.reduce((sum, { z }, rank) => sum + weights[rank] * term(z[i]), 0);
    mean = mean.map((centre, i) => centre + spreads[i] * pull((z) => z, i));
    spreads = spreads.map((spread, i) => spread * exp((rate / 2) * pull((z) => z * z - 1, i)));
  }
  return { mean, spreads, idle, best };
}

// One hunt. A few chains climb side by side, and after each round the lowest starts again from the highest. Rounds are
// combined in the chains' order, so neither the number of workers nor an interruption changes anything.

import { Random } from "../../generators/sampling/random.js";
import type { Hunt, Leg, Summit } from "../study/hunt.js";
import { needleLike } from "./candidate.js";

const CHAINS = 4;
/** The most evaluations in a leg, and so the most that an interruption costs a worker. */
const LEG = 100;

/** The part of `total` that falls to one of `count`, in whole numbers that add up. */
function shareOf(total: number, count: number, at: number): number {
  return Math.floor((total * (at + 1)) / count) - Math.floor((total * at) / count);
}

/** For each n, round and chain, the evaluations of its leg. */
export function scheduleOf({ orders, evaluations }: Hunt): number[][][] {
  return orders.map((_, at) => {
    const own = Math.max(CHAINS, shareOf(evaluations, orders.length, at));
    const rounds = Math.ceil(own / (CHAINS * LEG));
    return Array.from({ length: rounds }, (_, round) =>
      Array.from({ length: CHAINS }, (_, chain) => shareOf(own, rounds * CHAINS, round * CHAINS + chain)),
    );
  });
}

/** Best first; a tie keeps its order. */
function ranked(summits: readonly Summit[], by: "guide" | "worth"): Summit[] {
  const height = (summit: Summit): number => ("cause" in summit ? -Number.MAX_VALUE : summit[by]);
  return summits.toSorted((a, b) => height(b) - height(a));
}

/** The best summit at each n. The chains go on from one n to the next. An n whose first round earns nothing is given up. */
export async function search(
  hunt: Hunt,
  seed: number,
  climb: (leg: Omit<Leg, "hunt">) => Promise<Summit>,
): Promise<Summit[]> {
  const first = new Random(`hunt seed=${seed}`);
  let chains = Array.from({ length: CHAINS }, () => needleLike(hunt, first));
  const found: Summit[] = [];
  for (const [at, rounds] of scheduleOf(hunt).entries()) {
    const n = hunt.orders[at];
    for (const [round, legs] of rounds.entries()) {
      const summits = await Promise.all(
        legs.map((evaluations, chain) =>
          climb({
            n,
            from: chains[chain],
            evaluations,
            seed: `hunt seed=${seed} n=${n} round=${round} chain=${chain}`,
          }),
        ),
      );
      [found[at]] = ranked([...found.slice(at), ...summits], "worth");
      if ("cause" in found[at]) break;
      const leaders = ranked(summits, "guide").map(({ candidate }) => candidate);
      chains = [...leaders.slice(0, -1), leaders[0]];
    }
  }
  return found;
}

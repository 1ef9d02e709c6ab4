// One hunt. A few chains climb side by side. On a count, the lowest starts again from the highest after each round; on a
// smooth objective, each starts anew once it has no more to gain. Rounds are combined in the chains' order, so neither the
// number of workers nor an interruption changes anything.

import { Random } from "../../generators/sampling/random.js";
import { type Ending, type Hunt, isSmooth, type Lead, type Leg, type Summit } from "../study/hunt.js";
import { firstCandidate } from "./candidate.js";
import { isBetterLead } from "./faults.js";

const CHAINS = 4;
/** The most evaluations in a leg, and so the most that an interruption costs a worker: of whole runs, and of a few steps. */
const [LEG, LEG_OF_STEPS] = [100, 500];

type Chain = Pick<Leg, "from" | "cloud">;

/** The part of `total` that falls to one of `count`, in whole numbers that add up. */
function shareOf(total: number, count: number, at: number): number {
  return Math.floor((total * (at + 1)) / count) - Math.floor((total * at) / count);
}

/** For each n, round and chain, the evaluations of its leg. */
export function scheduleOf({ orders, evaluations, steps }: Hunt): number[][][] {
  return orders.map((_, at) => {
    const own = Math.max(CHAINS, shareOf(evaluations, orders.length, at));
    const rounds = Math.ceil(own / (CHAINS * (steps ? LEG_OF_STEPS : LEG)));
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

/** The end at each n. The chains go on from one n to the next. An n whose first round earns nothing is given up. */
export async function search(hunt: Hunt, seed: number, climb: (leg: Leg) => Promise<Summit>): Promise<Ending[]> {
  const first = new Random(`hunt seed=${seed}`);
  const anew = (): Chain => ({ from: firstCandidate(hunt, first) });
  let chains = Array.from({ length: CHAINS }, anew);
  const endings: Ending[] = [];
  for (const [at, rounds] of scheduleOf(hunt).entries()) {
    const n = hunt.orders[at];
    let [best, lead]: [Summit[], Lead?] = [[]];
    let errors: Summit["errors"];
    for (const [round, legs] of rounds.entries()) {
      const summits = await Promise.all(
        legs.map((evaluations, chain) =>
          climb({ ...chains[chain], n, evaluations, seed: `hunt seed=${seed} n=${n} round=${round} chain=${chain}` }),
        ),
      );
      for (const summit of summits) if (summit.lead && isBetterLead(summit.lead, lead)) ({ lead } = summit);
      for (const { errors: own } of summits)
        if (own) errors = { count: own.count + (errors?.count ?? 0), first: errors?.first ?? own.first };
      best = ranked([...best, ...summits], "worth").slice(0, 1);
      if ("cause" in best[0]) break;
      const leaders = ranked(summits, "guide").map(({ candidate }) => ({ from: candidate }));
      chains = isSmooth(hunt)
        ? summits.map(({ candidate, cloud }) => (cloud ? { from: candidate, cloud } : anew()))
        : [...leaders.slice(0, -1), leaders[0]];
    }
    const { cloud: _, ...summit } = best[0];
    endings.push({ n, summit: { ...summit, lead, errors } });
    if (isSmooth(hunt)) chains = [{ from: summit.candidate }, ...chains.slice(1).map(({ from }) => ({ from }))];
  }
  return endings;
}

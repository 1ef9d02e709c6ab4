// The `hunt` of a config. Its problems are listed as files without contents, which the search then fills.

import { orderOf } from "../../solver/problem/problem.js";
import { fileNameOf } from "../folder/file-name.js";
import { entriesIn } from "../hunting/candidate.js";
import { sha256 } from "../study/hash.js";
import { type Hunt, isSmooth, type Shape } from "../study/hunt.js";
import { type FileSource, isProgram, type Solver, TO_BE_FOUND } from "../study/study.js";
import type { Entry } from "./entry.js";
import { valuesIn } from "./entry.js";
import { HUNT, HUNT_LISTS, HUNT_TEXTS } from "./keys.js";

/** More numbers than this are beyond a search that changes a few at a time. */
const MOST_NUMBERS = 10_000;

/** A few steps cost so much less than a run that the search goes this many times deeper by default. */
const DEEPER = 10;

/** The orders of an entry, rising. */
function ordersIn(entry: Entry): number[] {
  const listed = entry.find("n");
  if (!listed) throw entry.refusal("a hunt needs n, the orders to search at");
  const orders = listed.list().map((n) => Number(valuesIn({ n: HUNT_LISTS.n }, new Map([["n", n]])).n));
  return [...new Set(orders)].sort((a, b) => a - b);
}

/** Every n that the section asks for. */
export function huntedOrders(section: Entry | undefined): number[] {
  return section?.list().flatMap(ordersIn) ?? [];
}

function whyImpossible({ blocks, m }: Shape, orders: readonly number[]): string | undefined {
  const [entries, sizes] = [entriesIn(blocks), blocks.map(Math.abs)];
  if (m >= entries) return `m must be below ${entries}, the number of different entries in these blocks`;
  if (m * entries > MOST_NUMBERS)
    return `the constraints have ${m * entries} entries, and a hunt's limit is ${MOST_NUMBERS}`;
  if (orders[0] < orderOf(blocks)) return `n must be at least ${orderOf(blocks)}, the order of one copy of each block`;
  if ([...sizes, ...orders].some((size) => size % Math.min(...sizes) > 0))
    return "the smallest block's size must divide the others' and every n: add the block -1";
  return undefined;
}

function blocksIn(listed: Entry | undefined): number[] {
  const sizes = listed
    ?.list()
    .map((size) => Number(valuesIn({ blocks: HUNT_LISTS.blocks }, new Map([["blocks", size]])).blocks));
  if (listed && sizes?.includes(0)) throw listed.refusal("a block's size cannot be 0");
  return sizes ?? [-10];
}

/** The places of the solvers with this label. */
function labelled(entry: Entry, solvers: readonly Solver[]): number[] {
  const places = [...solvers.keys()].filter((at) => solvers[at].label === entry.text());
  if (places.length > 0) return places;
  throw entry.refusal(
    `no solver is labelled "${entry.text()}"; the labels are ${solvers.map(({ label }) => `"${label}"`).join(", ")}`,
  );
}

/** What a hunt from any start may choose for this solver. An unset `mu0` is null. */
function freeStart(entry: Entry, { label, methods }: Solver): Pick<Shape, "start" | "firstMu"> {
  const { start, mu0 } = methods?.withPoint ?? {};
  if (start !== "feasible")
    throw entry.refusal(`start: any needs the feasible start, and "${label}" has the ${start} one`);
  return { start: "any", ...(mu0 === null && { firstMu: 1 }) };
}

function huntsIn(entry: Entry, solvers: readonly Solver[]): { hunts: Hunt[]; sources: FileSource[] } {
  const keys = entry.mapping([...Object.keys({ ...HUNT_LISTS, ...HUNT }), ...HUNT_TEXTS]);
  const { m, maxIterations, random, objective, start, steps, ...values } = valuesIn(HUNT, keys);
  const evaluations = values.evaluations * (steps && !keys.has("evaluations") ? DEEPER : 1);
  if (steps && !isSmooth({ objective })) throw entry.refusal("the key steps needs objective: slack or failure");
  for (const key of steps ? ["random", "maxIterations"] : [])
    if (keys.has(key))
      throw (keys.get(key) ?? entry).refusal(`the key ${key} is about whole runs: leave it or steps out`);
  for (const [needs, key] of Object.entries({ slack: "claim", ratio: "against" }))
    if ((objective === needs) !== keys.has(key))
      throw (keys.get(key) ?? entry).refusal(
        keys.has(key) ? `the key ${key} needs objective: ${needs}` : `objective: ${needs} needs the key ${key}`,
      );

  const [orders, sizes] = [ordersIn(entry), blocksIn(keys.get("blocks"))];
  const blocks = sizes.flatMap((size) => (size < 0 ? Array(-size).fill(-1) : size));
  const cause = whyImpossible({ blocks, m }, orders);
  if (cause) throw entry.refusal(cause);

  const rival = keys.get("against");
  const rivals = rival ? labelled(rival, solvers) : [];
  const chosen =
    keys
      .get("for")
      ?.list()
      .flatMap((label) => labelled(label, solvers)) ??
    [...solvers.keys()].filter((at) => !rivals.includes(at) && !isProgram(solvers[at]));
  if ([...chosen, ...rivals].some((at) => isProgram(solvers[at])))
    throw entry.refusal("an external solver can be run on the problems found, but cannot be part of the search");

  const label = keys.get("label")?.text();
  const randomFamily = `random blocks=${sizes.join(",")} m=${m}`;
  const claims = keys
    .get("claim")
    ?.list()
    .map((claim) => claim.text()) ?? [undefined];
  const hunts = chosen.flatMap((solver): Hunt[] => {
    const { label: name, goal, maxN = Infinity } = solvers[solver];
    const hasTwin = solvers.some((other, at) => at !== solver && other.label === name);
    const against = rivals.find((at) => JSON.stringify(solvers[at].goal) === JSON.stringify(goal)) ?? rivals[0];
    const family = `${label ?? "worst"} for ${name}${hasTwin ? ` ${goal.kind}=${goal.value.toExponential()}` : ""}`;
    const own = { solver, orders: orders.filter((n) => n <= maxN), blocks, m, evaluations, maxIterations, steps };
    const free = start === "any" && freeStart(keys.get("start") ?? entry, solvers[solver]);
    return claims.map((claim) => ({
      ...{ ...own, ...free, objective, claim, against, randomFamily },
      family: claims.length > 1 ? `${family}, ${claim}` : family,
    }));
  });
  const source = (family: string, n: number, suffix = ""): FileSource => {
    // A file's name is cut short and loses its signs, so the hash tells it from others.
    const name = `problems/${fileNameOf(family)}-${sha256(family).slice(0, 4)}-n${n}${suffix}.json`;
    return { family, n, instances: 1, file: { name, sha256: TO_BE_FOUND }, hasPoint: true };
  };
  const found = hunts.flatMap(({ family, orders, solver }) =>
    orders.map((n) => ({ ...source(family, n), ...(steps && { onlyFor: { solver, steps } }) })),
  );
  const drawn = orders.flatMap((n) =>
    Array.from({ length: steps ? 0 : random }, (_, k) => source(randomFamily, n, `-${k + 1}`)),
  );
  return { hunts: hunts.filter(({ orders }) => orders.length > 0), sources: [...found, ...drawn] };
}

/** A hunt for each entry, pinned solver and claim, and the sources that they will fill. */
export function readHunts(section: Entry, solvers: readonly Solver[]): { hunts: Hunt[]; sources: FileSource[] } {
  const [hunts, sources] = [[] as Hunt[], new Map<string, FileSource>()];
  for (const entry of section.list()) {
    const own = huntsIn(entry, solvers);
    if (own.hunts.length === 0)
      throw entry.refusal("this hunt has no solver to search for; the one under `against` does not count");
    for (const hunt of own.hunts) {
      if (hunts.some(({ family }) => family === hunt.family))
        throw entry.refusal(`two hunts are for "${solvers[hunt.solver].label}": give each a label of its own`);
      hunts.push(hunt);
    }
    for (const source of own.sources) sources.set(source.file.name, source);
  }
  return { hunts, sources: [...sources.values()] };
}

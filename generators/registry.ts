import { InputError } from "../solver/errors/errors.js";
import { named } from "../solver/method/method.js";
import { findName } from "../solver/parameters/names.js";
import type { Settings } from "../solver/parameters/parameters.js";
import type { Problem } from "../solver/problem/problem.js";
import { type Generator, instanceOf } from "./families/generator.js";
import { lovaszTheta } from "./families/lovasz-theta.js";
import { lpDiagonal } from "./families/lp-diagonal.js";
import { maxcut } from "./families/maxcut.js";
import { randomSdp } from "./families/random-sdp.js";

export const GENERATORS: readonly Generator[] = [randomSdp, maxcut, lovaszTheta, lpDiagonal];

/** A seeded problem. The seed, by default 1, may also be given among the settings. */
export function generate(generator: string | Generator, settings: Settings = {}, seed?: number): Problem {
  const entries = Object.entries(settings);
  const chosen = seed ?? Number(entries.find(([key]) => findName(key, ["seed"]))?.[1] ?? 1);
  if (!Number.isSafeInteger(chosen) || chosen < 0) throw new InputError(`seed must be an integer ≥ 0, not ${chosen}`);
  const rest = Object.fromEntries(entries.filter(([key]) => !findName(key, ["seed"])));
  return instanceOf(
    typeof generator === "string" ? named("generator", generator, GENERATORS) : generator,
    rest,
    chosen,
  );
}

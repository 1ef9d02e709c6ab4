import { InputError } from "../solver/errors/errors.js";
import { named } from "../solver/method/method.js";
import { findName } from "../solver/parameters/names.js";
import type { Settings } from "../solver/parameters/parameters.js";
import type { Problem } from "../solver/problem/problem.js";
import { etp } from "./families/etp.js";
import { type Generator, instanceOf } from "./families/generator.js";
import { hInfinity } from "./families/h-infinity.js";
import { kleeMinty } from "./families/klee-minty.js";
import { logChebyshev } from "./families/log-chebyshev.js";
import { lovaszTheta } from "./families/lovasz-theta.js";
import { lpDiagonal } from "./families/lp-diagonal.js";
import { matrixChebyshev } from "./families/matrix-chebyshev.js";
import { maxcut } from "./families/maxcut.js";
import { needle } from "./families/needle.js";
import { normMin } from "./families/norm-min.js";
import { parabola } from "./families/parabola.js";
import { randomSdp } from "./families/random-sdp.js";
import { randomSocp } from "./families/random-socp.js";
import { repeatable } from "./families/repeatable.js";
import { sumOfSquares } from "./families/sum-of-squares.js";

/** The built-in generators, in the order that `list` shows. */
export const GENERATORS: readonly Generator[] = [
  ...[randomSdp, maxcut, lovaszTheta, lpDiagonal, randomSocp].map(repeatable),
  ...[normMin, matrixChebyshev, etp, logChebyshev].map(repeatable),
  sumOfSquares,
  hInfinity,
  needle,
  kleeMinty,
  parabola,
];

/**
 * A seeded problem. The same generator, settings and seed give the same problem, on every machine and in every release.
 *
 * @param generator A built-in name, as `centralpath list` shows them, or a generator made by `defineGenerator`.
 * @param settings Values for its parameters: numbers, words, or expressions in n such as "2*n".
 * @param seed An integer ≥ 0, by default 1. It may also be given among the settings.
 * @throws InputError for an unknown name, or values that are out of range or do not fit together.
 * @example
 * const problem = generate("maxcut", { n: 20, density: 0.3 }, 7);
 */
export function generate(generator: string | Generator, settings: Settings = {}, seed?: number): Problem {
  const entries = Object.entries(settings);
  const stated = entries.find(([key]) => findName(key, ["seed"]))?.[1];
  const chosen = seed ?? Number(stated ?? 1);
  if (!Number.isSafeInteger(chosen) || chosen < 0) throw new InputError(`seed must be an integer ≥ 0, not ${chosen}`);
  if (Number(stated ?? chosen) !== chosen) throw new InputError(`the seed is given twice, as ${stated} and ${seed}`);
  const rest = Object.fromEntries(entries.filter(([key]) => !findName(key, ["seed"])));
  return instanceOf(
    typeof generator === "string" ? named("generator", generator, GENERATORS) : generator,
    rest,
    chosen,
  );
}

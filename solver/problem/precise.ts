// The problem that a wide run sees. A problem remembers how it was made, and is made again in the arithmetic of four
// words: its file is read again, or its generator draws the same numbers. A run in double never asks for that.

import { isPrecise, precisely } from "../digits/data-arithmetic.js";
import { InputError } from "../errors/errors.js";
import { withDigits } from "../linalg/backend.js";
import { withPreciseStart } from "./precise-start.js";
import type { Entries, Problem } from "./problem.js";

interface Recipe {
  make(isFirst: boolean): Problem;
  readonly isGenerated: boolean;
}

/** By the entries, which a copy such as { ...problem, b } shares. */
const recipes = new WeakMap<Entries, Recipe>();
const known = new WeakMap<Problem, { readonly numbers: Float64Array[]; readonly precise: Problem }>();

/** The problem that `make` gives, as it must again at any later call. One that it only passes on keeps its own recipe. */
export function remakeable(make: Recipe["make"], isGenerated = false): Problem {
  const problem = make(true);
  if (problem?.entries && !isPrecise() && !recipes.has(problem.entries))
    recipes.set(problem.entries, { make, isGenerated });
  return problem;
}

type Arrays = readonly ArrayLike<number>[];

function areSame(these: Arrays, those: Arrays): boolean {
  const isSame = (one: ArrayLike<number>, other: ArrayLike<number>): boolean =>
    one.length === other.length && Array.prototype.every.call(one, (entry, i) => entry === other[i]);
  return these.length === those.length && these.every((one, at) => isSame(one, those[at]));
}

function arraysOfStart({ start }: Problem): Float64Array[] {
  return start ? [...start.X, start.y, ...start.S] : [];
}

/** All that tells where the author's variables lie in a solution. */
function layoutOf({ blocks, b, conic, statement }: Problem): string {
  const places = statement?.placements.map(({ plus, minus }) => [plus, minus]);
  return JSON.stringify([blocks, b.length, conic?.runs, [...(conic?.substitution ?? [])], places]);
}

/** What the caller has changed since the problem was made stays as it is: doubles are exact. */
function remade(problem: Problem, { make }: Recipe): Problem {
  const [plain, precise] = [false, true].map((isWanted) => precisely(() => make(false), isWanted));
  if (layoutOf(plain) !== layoutOf(precise))
    throw new InputError(
      "the problem has other variables or constraints, as when two bounds differ only beyond the 16th digit",
    );
  if (layoutOf(plain) !== layoutOf(problem)) return problem;
  const keeps = (arraysOf: (own: Problem) => Arrays): boolean => areSame(arraysOf(problem), arraysOf(plain));
  return {
    ...problem,
    ...(keeps(({ entries }) => Object.values(entries)) && { entries: precise.entries }),
    ...(keeps(({ b }) => [b]) && { b: precise.b }),
    ...(keeps(({ terms }) => [[terms.offset]]) && {
      terms: { ...precise.terms, ...problem.terms, offset: precise.terms.offset },
    }),
    ...(problem.start && keeps(arraysOfStart) && { start: precise.start }),
    ...(problem.statement && { statement: precise.statement }),
  };
}

/**
 * The same problem with the lower words of its numbers, and with a start that is feasible in them if it was in double.
 *
 * @throws InputError if the later digits contradict what the first ones say.
 */
export function preciseOf(problem: Problem): Problem {
  const [numbers, before] = [[problem.b, problem.entries.value, ...arraysOfStart(problem)], known.get(problem)];
  if (before && areSame(before.numbers, numbers)) return before.precise;
  const recipe = recipes.get(problem.entries);
  const precise = withDigits(16, () =>
    withPreciseStart(recipe ? remade(problem, recipe) : problem, recipe?.isGenerated ?? false),
  );
  known.set(problem, { numbers: numbers.map((own) => own.slice()), precise });
  return precise;
}

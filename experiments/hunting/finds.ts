// From what the hunts found to a study with all its problems.

import { basename, join } from "node:path";
import { formatJsonProblem } from "../../formats/json/json-problem.js";
import { Random } from "../../generators/sampling/random.js";
import { InputError } from "../../solver/errors/errors.js";
import type { Problem } from "../../solver/problem/problem.js";
import { replaceFiles } from "../folder/report-files.js";
import { sha256 } from "../study/hash.js";
import type { Summit } from "../study/hunt.js";
import type { LoadedStudy, Source, Study } from "../study/study.js";
import { isToBeFound } from "../study/study.js";
import { problemOf, randomCandidate } from "./candidate.js";

/** The folder, inside a result folder, with the problems as files that any config can use. */
const PROBLEMS = "problems";

/** The worst problem of each hunt and n, by family. One that earned nothing is a warning, and if all did, a refusal. */
function worstProblems(
  { hunts = [] }: Study,
  found: readonly Summit[][],
  warn: (message: string) => void,
): Map<string, Problem> {
  const [problems, failures] = [new Map<string, Problem>(), [] as string[]];
  for (const [index, hunt] of hunts.entries()) {
    for (const [at, summit] of found[index].entries()) {
      const n = hunt.orders[at];
      if ("cause" in summit) failures.push(`the hunt "${hunt.family}" found nothing at n = ${n}: ${summit.cause}`);
      else problems.set(`${hunt.family} ${n}`, problemOf(hunt, summit.candidate, n));
    }
  }
  if (problems.size === 0) throw new InputError(failures[0]);
  for (const failure of failures) warn(failure);
  return problems;
}

/** Draws the random problems, writes them and the worst ones to the folder, and returns the study that runs them. */
export function withFinds(
  { study, bytesOf }: LoadedStudy,
  found: readonly Summit[][],
  folder: string,
  warn: (message: string) => void,
): LoadedStudy {
  const worst = worstProblems(study, found, warn);
  const files = new Map<string, Buffer>();
  const sources = study.sources.flatMap((source: Source): Source | [] => {
    if (!isToBeFound(source)) return source;
    const { family, n, file } = source;
    const shape = study.hunts?.find(({ randomFamily }) => randomFamily === family);
    const random = new Random(`${file.name} seed=${study.seed}`);
    const problem = shape ? problemOf(shape, randomCandidate(shape, random), n) : worst.get(`${family} ${n}`);
    if (!problem) return [];
    const bytes = Buffer.from(formatJsonProblem(problem));
    files.set(file.name, bytes);
    return { ...source, file: { ...file, sha256: sha256(bytes) } };
  });
  replaceFiles(join(folder, PROBLEMS), new Map([...files].map(([name, bytes]) => [basename(name), bytes])));
  const byHash = new Map([...files.values()].map((bytes) => [sha256(bytes), bytes]));
  return { study: { ...study, sources }, bytesOf: (input) => byHash.get(input.sha256) ?? bytesOf(input) };
}

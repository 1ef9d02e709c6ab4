// From what the hunts found to a study with all its problems.

import { basename, dirname, join } from "node:path";
import { formatJsonProblem } from "../../formats/json/json-problem.js";
import { plural } from "../../formats/text/plural.js";
import { Random } from "../../generators/sampling/random.js";
import { InputError } from "../../solver/errors/errors.js";
import { removeGenerated, replaceFiles } from "../folder/report-files.js";
import { sha256 } from "../study/hash.js";
import type { Candidate, Conclusion, Ending, Hunt } from "../study/hunt.js";
import type { FileSource, LoadedStudy, Source } from "../study/study.js";
import { isToBeFound } from "../study/study.js";
import { randomCandidate, sketchOf } from "./candidate.js";
import { problemOf } from "./sketch.js";

/** The folders, inside a result folder, with the problems as files that any config can use. */
const [PROBLEMS, COUNTEREXAMPLES] = ["problems", "counterexamples"];

/** The end of one hunt at one n. */
export interface Find extends Ending, Conclusion {
  readonly hunt: Hunt;
}

/** A hunt that earned nothing at some n is a warning, and if all did, a refusal. */
function mentionEmptyHands(finds: readonly Find[], warn: (message: string) => void): void {
  const failures = finds.flatMap(({ hunt, n, summit, counterexample }) =>
    "cause" in summit && !counterexample ? `the hunt "${hunt.family}" found nothing at n = ${n}: ${summit.cause}` : [],
  );
  if (failures.length === finds.length) throw new InputError(failures[0]);
  for (const failure of failures) warn(failure);
  for (const {
    hunt,
    n,
    summit: { errors },
  } of finds)
    if (errors)
      warn(
        `the hunt "${hunt.family}" could not judge ${plural(errors.count, "run")} at n = ${n}, which ended in an error: ${errors.first}`,
      );
}

/** Draws the random problems, writes them and the finds to the folder, and returns the study that runs them. */
export function withFinds(
  { study, bytesOf }: LoadedStudy,
  finds: readonly Find[],
  folder: string,
  warn: (message: string) => void,
): LoadedStudy {
  mentionEmptyHands(finds, warn);
  const files = new Map<string, Buffer>();
  function holding(source: FileSource, name: string, json: string): FileSource {
    files.set(name, Buffer.from(json));
    return { ...source, file: { name, sha256: sha256(json) } };
  }
  const posing = (source: FileSource, hunt: Hunt, candidate: Candidate): FileSource =>
    holding(source, source.file.name, formatJsonProblem(problemOf(sketchOf(hunt, candidate, source.n))));

  function refuting(source: FileSource, { hunt, counterexample }: Find): FileSource[] {
    if (!counterexample) return [];
    const { n, json, latex, ...refutes } = { ...counterexample, family: hunt.family };
    // Its own n is smaller than the one that was searched.
    const stem = basename(source.file.name).replace(/^worst-for-|-n\d+\.json$/g, "");
    const name = `${COUNTEREXAMPLES}/${stem}${hunt.orders.length > 1 ? `-from-n${source.n}` : ""}.json`;
    files.set(name.replace(/json$/, "tex"), Buffer.from(latex));
    const family = `counterexample, ${hunt.family}`;
    return [
      holding({ ...source, family, n, refutes, onlyFor: { solver: hunt.solver, steps: refutes.step } }, name, json),
    ];
  }

  const sources = study.sources.flatMap((source: Source): Source[] => {
    if (!isToBeFound(source)) return [source];
    const shape = study.hunts?.find(({ randomFamily }) => randomFamily === source.family);
    if (shape)
      return [posing(source, shape, randomCandidate(shape, new Random(`${source.file.name} seed=${study.seed}`)))];
    const find = finds.find(({ hunt, n }) => hunt.family === source.family && n === source.n);
    if (!find) return [];
    const { hunt, summit, nearest } = find;
    const worst = "cause" in summit ? [] : [posing({ ...source, nearest }, hunt, summit.candidate)];
    return [...worst, ...refuting(source, find)];
  });
  for (const inner of [PROBLEMS, COUNTEREXAMPLES]) {
    const own = [...files].filter(([name]) => dirname(name) === inner);
    if (own.length === 0) removeGenerated(join(folder, inner));
    else replaceFiles(join(folder, inner), new Map(own.map(([name, bytes]) => [basename(name), bytes])));
  }
  const byHash = new Map([...files.values()].map((bytes) => [sha256(bytes), bytes]));
  return { study: { ...study, sources }, bytesOf: (input) => byHash.get(input.sha256) ?? bytesOf(input) };
}

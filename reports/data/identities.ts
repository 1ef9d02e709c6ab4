// A method's one name and one look. They are decided from all of a study's runs and travel with each row, so that
// neither an exhibit's choice of runs nor a reader's filter can change them.

import { namesInStudy } from "./labels.js";
import { type Look, looksOf } from "./looks.js";
import type { RunRow } from "./run-row.js";

/** All the runs of a study or a comparison, each with its method's identity. */
export function identified(runs: readonly RunRow[]): RunRow[] {
  const methods = [...new Map(runs.map((run) => [run.method, run])).values()];
  const [names, looks] = [
    namesInStudy(methods),
    methods.length > 1 ? looksOf(methods.map(({ words }) => words.method)) : [],
  ];
  const identities = new Map(methods.map(({ method }, at) => [method, { method, ...names[at], look: looks[at] }]));
  return runs.map((run) => ({ ...run, identity: identities.get(run.method) }));
}

/** What a chart's datum says of the runs behind it: their method's name and look, or how many methods they are. */
export function methodOf(runs: readonly RunRow[]): { method: string; look?: Look } {
  const { size } = new Set(runs.map(({ identity, method }) => identity?.method ?? method));
  const [{ identity, method }] = runs;
  return size > 1 ? { method: `${size} methods` } : { method: identity?.name ?? method, look: identity?.look };
}

import { readFileSync } from "node:fs";
import { installedProgram } from "../external/command.js";
import { EXTERNALS } from "../external/programs.js";
import { CODE_VERSION, COMMIT, PACKAGE_VERSION } from "../installation/version.generated.js";
import { sha256 } from "../study/hash.js";
import type { Study } from "../study/study.js";

/** What produced the results, beside the study itself. */
export interface Versions {
  /** The hash of all source that can change a result. */
  readonly code: string;
  /** The hash of each installed program that a solver starts. */
  readonly programs: Readonly<Record<string, string>>;
  readonly centralpath: string;
  /** Absent if the package was built outside git. It ends in "-dirty" if the source had uncommitted changes. */
  readonly commit?: string;
}

/** The versions on this machine. It throws if one of the study's external programs is missing. */
export function currentVersions({ solvers }: Study): Versions {
  const names = new Set(solvers.flatMap(({ external }) => external ?? []));
  const programs = Object.fromEntries([...names].map((name) => [name, sha256(EXTERNALS[name].installation())]));
  for (const { command } of solvers) {
    const path = command && installedProgram(command);
    if (path) programs[command.words[0]] ??= sha256(readFileSync(path));
  }
  return { code: CODE_VERSION, programs, centralpath: PACKAGE_VERSION, commit: COMMIT };
}

/**
 * What each of two used, in words, if they need not give the same results. Commits that change only docs or reports
 * make no difference, and nor does a program that only one of them ran.
 */
export function codeDifference(one: Versions, other: Versions): string[] | undefined {
  const both = [one, other];
  if (one.code !== other.code) {
    const names = both.map(describeRelease);
    return names[0] === names[1] ? both.map(({ code }) => `${names[0]} (code hash ${code})`) : names;
  }
  const [name] = Object.entries(one.programs).find(([key, hash]) => (other.programs[key] ?? hash) !== hash) ?? [];
  return name ? both.map(({ programs }) => `a ${name} with the hash ${programs[name].slice(0, 12)}`) : undefined;
}

/** In words, what to install for the same bytes. */
export function describeRelease({ centralpath, commit, code }: Versions): string {
  if (!commit) return `centralpath ${centralpath} with the code hash ${code} (its commit is not recorded)`;
  const changes = commit.endsWith("-dirty") ? " with its author's uncommitted changes" : "";
  return `centralpath ${centralpath} at commit ${commit.slice(0, 12)}${changes}`;
}

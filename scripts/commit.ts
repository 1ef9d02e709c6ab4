import { spawnSync } from "node:child_process";

/** `git archive` writes the commit here, by the export-subst line in .gitattributes. */
const ARCHIVED = "$Format:%H$";

function git(...args: string[]): string | undefined {
  const { status, stdout } = spawnSync("git", args, { encoding: "utf8" });
  return status === 0 ? stdout.trim() : undefined;
}

/** The commit that is being built, with "-dirty" if one of these folders differs from it. */
export function currentCommit(folders: readonly string[]): string | undefined {
  if (!ARCHIVED.startsWith("$")) return ARCHIVED;
  // A copy that lies inside another project's repository must not take that project's commit.
  const commit = git("rev-parse", "--show-prefix") === "" ? git("rev-parse", "HEAD") : undefined;
  return commit && git("status", "--porcelain", "--", ...folders) ? `${commit}-dirty` : commit;
}

// The files that a path or a pattern names. A bracket is part of a name where it can be, as in `data (1)`.
import { existsSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { globSync } from "tinyglobby";
import type { Entry } from "./entry.js";

/** Which signs to take literally, from most to none. */
const LITERAL_SIGNS = [/(?<!\\)[()[\]{}!+@|]/g, /(?<!\\)[()]/g, /(?!)/g];

function kindOf(path: string): "file" | "folder" | undefined {
  const status = existsSync(path) ? statSync(path) : undefined;
  return status?.isFile() ? "file" : status?.isDirectory() ? "folder" : undefined;
}

function pathsOf(pattern: string, folder: string): string[] {
  if (kindOf(resolve(folder, pattern)) === "file") return [resolve(folder, pattern)];
  // The leading folders that exist under their very names are no pattern.
  const ends = [...pattern.matchAll(/\/+/g)].map(({ index, 0: slashes }) => index + slashes.length);
  const split = [...ends, pattern.length].findLast(
    (end) => kindOf(resolve(folder, pattern.slice(0, end))) === "folder",
  );
  const [cwd, rest] = [resolve(folder, pattern.slice(0, split ?? 0)), pattern.slice(split) || "**"];
  for (const reading of new Set(LITERAL_SIGNS.map((signs) => rest.replace(signs, "\\$&")))) {
    const paths = globSync(reading, { cwd, absolute: true });
    if (paths.length > 0) return paths.sort();
  }
  return [];
}

/** The absolute paths in order, for a pattern that starts from `folder`. Refuses one that matches nothing. */
export function matchesOf(entry: Entry, folder: string): string[] {
  const pattern = entry.text();
  // A backslash escapes a sign, or separates folders. Each system tries its own meaning first, so a config travels.
  const readings = [pattern, pattern.replaceAll("\\", "/")];
  for (const reading of new Set(process.platform === "win32" ? readings.reverse() : readings)) {
    const paths = pathsOf(reading, folder);
    if (paths.length > 0) return paths;
  }
  throw entry.refusal(`no file matches ${pattern} (patterns are relative to the config)`);
}

/** Those of `paths` that a pattern matches, from `folder` or from a path's own. Refuses one that matches none. */
export function matchesAmong(paths: readonly string[], entry: Entry, folder: string): string[] {
  const pattern = entry.text();
  const starts = new Set([folder, ...paths.map((path) => dirname(path))]);
  const readings = [...new Set([pattern, pattern.replaceAll("\\", "/")])];
  const found = new Set([...starts].flatMap((start) => readings.flatMap((reading) => pathsOf(reading, start))));
  const matches = paths.filter((path) => found.has(path));
  if (matches.length === 0) throw entry.refusal(`${pattern} matches none of this entry's files`);
  return matches;
}

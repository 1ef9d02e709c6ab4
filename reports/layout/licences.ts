// The notices of what a report embeds. The chart libraries' builds hold their dependencies too, and carry no notice.
import { existsSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { packagePath } from "../../experiments/installation/installation.js";
import { groupBy } from "../../experiments/study/group-by.js";

/** Types, and what only the libraries' own command lines use. */
const NOT_EMBEDDED = /^(@types\/.*|yargs|commander|iconv-lite|rw)$/;

interface Package {
  readonly name: string;
  readonly license?: string;
  readonly dependencies?: Record<string, string>;
}

/** Where Node finds a package from the folder of another. */
function folderOf(name: string, from: string): string | undefined {
  const places = createRequire(join(from, "package.json")).resolve.paths(name) ?? [];
  const folder = places.map((place) => join(place, name)).find((path) => existsSync(join(path, "package.json")));
  return folder && realpathSync(folder);
}

function packageIn(folder: string): Package {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}

function noticeIn(folder: string): string {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  return file ? readFileSync(join(folder, file), "utf8").trim() : `Licence: ${packageIn(folder).license}`;
}

/** Our licence and those of the named packages and their dependencies, as installed, in an HTML comment. */
export function licenceComment(names: readonly string[]): string {
  const folders = new Set([packagePath()]);
  function add(name: string, from: string): void {
    const folder = NOT_EMBEDDED.test(name) ? undefined : folderOf(name, from);
    if (!folder || folders.has(folder)) return;
    folders.add(folder);
    for (const dependency of Object.keys(packageIn(folder).dependencies ?? {})) add(dependency, folder);
  }
  for (const name of names) add(name, packagePath());
  const notices = [...groupBy([...folders], noticeIn)].map(
    ([notice, holders]) =>
      `== ${[...new Set(holders.map((folder) => packageIn(folder).name))].join(", ")}\n\n${notice}`,
  );
  return `<!-- Licences\n\n${notices.join("\n\n").replace(/(--!?)>/g, "$1 >")}\n-->`;
}

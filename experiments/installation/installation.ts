// Where this package lies, in a checkout or under node_modules.
import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";

const ROOT = dirname(createRequire(import.meta.url).resolve("centralpath/package.json"));

/** The absolute path of one of this package's files. */
export function packagePath(...parts: string[]): string {
  return join(ROOT, ...parts);
}

/** The config of each shipped study, by its name. */
export function shippedStudies(): Map<string, string> {
  const folder = packagePath("experiments", "studies");
  return new Map(
    readdirSync(folder)
      .sort()
      .map((file) => [basename(file, ".yaml"), join(folder, file)]),
  );
}

import { existsSync, readFileSync } from "node:fs";
import { dirname, relative, sep } from "node:path";
import { writeWhole } from "../../experiments/folder/whole-file.js";
import { packagePath } from "../../experiments/installation/installation.js";
import { withFile } from "../../formats/text/text.js";
import { InputError } from "../../solver/errors/errors.js";
import { print } from "../terminal/output.js";

const SCHEMA = "config.schema.json";

/** `centralpath init`: writes the starter config, pointing at the installed JSON Schema. It overwrites nothing. */
export function init(file: string): void {
  if (existsSync(file)) throw InputError.at(file, undefined, "this file exists: give another name");
  const schema = relative(dirname(file), packagePath(SCHEMA)).replaceAll(sep, "/");
  const text = readFileSync(packagePath("config.yaml"), "utf8").replace(SCHEMA, () => schema);
  withFile(file, () => writeWhole(file, text));
  print(`Wrote ${file}. Run it with: npx centralpath run ${file}`);
}

import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { writeWhole } from "../../experiments/folder/whole-file.js";
import { formatCbf } from "../../formats/cbf/cbf-writer.js";
import { formatSdpa } from "../../formats/sdpa/sdpa-writer.js";
import { withFile } from "../../formats/text/text.js";
import { generate } from "../../generators/registry.js";
import { named } from "../../solver/method/method.js";
import { describeSettings, type Settings } from "../../solver/parameters/parameters.js";
import { write } from "../terminal/output.js";
import { catalogueWith } from "./load-plugins.js";

interface Flags {
  readonly set?: Settings;
  readonly seed?: string;
  readonly out?: string;
  readonly plugin?: readonly string[];
}

/**
 * `centralpath generate`: writes a seeded problem as SDPA or CBF text, with its settings and any known optimum as the title.
 */
export function generateFile(name: string, { set, seed, out, plugin }: Flags): void {
  const settings = { seed: 1, ...set, ...(seed !== undefined && { seed }) };
  const problem = generate(named("generator", name, catalogueWith(plugin).generators), settings);
  const { optimum, terms } = problem;
  const known =
    optimum === undefined
      ? ""
      : `; the optimum of this file is ${problem.secondOrder ? optimum : -terms.sign * optimum}`;
  const text = (problem.secondOrder ? formatCbf : formatSdpa)(
    problem,
    `centralpath ${name} ${describeSettings(settings)}${known}`,
  );
  if (!out) write(text);
  else {
    withFile(out, () => {
      mkdirSync(dirname(out), { recursive: true });
      writeWhole(out, text);
    });
  }
}

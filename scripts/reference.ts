// The parts of the docs that follow from the registries, and the JSON Schema. A test keeps the files in step.
import { readFileSync } from "node:fs";
import { globSync } from "tinyglobby";
import { GOALS, SLURM, STUDY, TIMING, TRACE } from "../experiments/config/keys.js";
import { configSchema } from "../experiments/config/schema.js";
import { unsupportedCombinations } from "../experiments/planning/unsupported.js";
import { GENERATORS } from "../generators/registry.js";
import { markdownGrid } from "../reports/tables/formats.js";
import { BUILT_IN } from "../solver/method/method.js";
import { PRESETS } from "../solver/method/presets.js";
import { SAFEGUARDS } from "../solver/method/safeguards.js";
import { describeRange, type Parameters } from "../solver/parameters/parameters.js";

const REGION = /^(<!-- reference: (.+) -->\n)[\s\S]*?(?=^<!-- end -->)/gm;

function parameterTable(parameters: Parameters): string {
  const rows = Object.entries(parameters).map(([key, parameter]) => [
    key,
    String(parameter.default ?? "none"),
    describeRange(parameter),
    parameter.about,
  ]);
  return markdownGrid({ header: ["key", "default", "range", "meaning"], rows });
}

function tableNamed(name: string): string {
  if (name === "unsupported")
    return markdownGrid({ header: ["combination", "reason"], rows: unsupportedCombinations().map(Object.values) });
  const preset = PRESETS.find((known) => known.name === name);
  if (preset)
    return markdownGrid({
      header: ["key", "value"],
      rows: Object.entries(preset.settings).map((row) => row.map(String)),
    });
  const groups: Record<string, Parameters> = {
    study: { ...STUDY, ...GOALS, trace: TRACE },
    timing: TIMING,
    slurm: SLURM,
    safeguards: SAFEGUARDS,
  };
  const part = [...BUILT_IN.directions, ...BUILT_IN.strategies, ...GENERATORS].find((known) => known.name === name);
  return parameterTable(part?.parameters ?? groups[name]);
}

/** Each file as it should be. */
export function referenceFiles(): Map<string, string> {
  const pages = globSync("docs/**/*.md").map((path): [string, string] => [
    path,
    readFileSync(path, "utf8").replace(REGION, (_, opening, name) => `${opening}\n${tableNamed(name)}\n`),
  ]);
  return new Map([...pages, ["config.schema.json", `${JSON.stringify(configSchema())}\n`]]);
}

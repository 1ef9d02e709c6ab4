import { readFileSync } from "node:fs";
import { parse } from "yaml";
import { shippedStudies } from "../../experiments/installation/installation.js";
import { unsupportedCombinations } from "../../experiments/planning/unsupported.js";
import { PRESETS } from "../../solver/method/presets.js";
import { SAFEGUARDS } from "../../solver/method/safeguards.js";
import { describeRange, type Parameters } from "../../solver/parameters/parameters.js";
import { CONDITIONS } from "../../solver/solve.js";
import { STARTS } from "../../solver/starts/registry.js";
import { print } from "../terminal/output.js";
import { catalogueWith } from "./load-plugins.js";

function printParameters(parameters: Parameters, indent: string): void {
  for (const [key, parameter] of Object.entries(parameters)) {
    const usual = parameter.default === undefined ? key : `${key}=${parameter.default}`;
    print(`${`${indent}${usual}`.padEnd(27)} ${parameter.about} (${describeRange(parameter)})`);
  }
}

function printGroup(
  title: string,
  parts: readonly { name: string; summary?: string; parameters?: Parameters }[],
): void {
  print(title);
  for (const { name, summary = "", parameters = {} } of parts) {
    print(`  ${name.padEnd(25)} ${summary}`);
    printParameters(parameters, "      ");
  }
  print("");
}

/** `centralpath list`: prints every name, built in or from a plug-in, with its parameters, and the combinations that are unsupported. */
export function list({ plugin }: { plugin?: readonly string[] }): void {
  const { directions, strategies, generators, merits, theorems } = catalogueWith(plugin);
  printGroup("Directions", directions);
  printGroup("Strategies", strategies);
  printGroup("Starts", STARTS);
  printGroup("Presets", PRESETS);
  printGroup("Generators", generators);
  if (merits.length > 0) printGroup("Merits from plug-ins", merits);
  if (theorems.length > 0) printGroup("Theorems from plug-ins", theorems);
  const questionIn = (path: string): string => parse(readFileSync(path, "utf8")).question ?? "";
  printGroup(
    "Shipped studies",
    [...shippedStudies()].map(([name, path]) => ({ name, summary: questionIn(path) })),
  );
  print("For every method");
  printParameters({ ...CONDITIONS, ...SAFEGUARDS }, "  ");
  print("\nUnsupported");
  for (const { combination, reason } of unsupportedCombinations()) print(`  ${combination}: ${reason}`);
}

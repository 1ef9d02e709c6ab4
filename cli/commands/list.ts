import { readFileSync } from "node:fs";
import { parse } from "yaml";
import { shippedStudies } from "../../experiments/installation/installation.js";
import { unsupportedCombinations } from "../../experiments/planning/unsupported.js";
import { GENERATORS } from "../../generators/registry.js";
import { BUILT_IN } from "../../solver/method/method.js";
import { PRESETS } from "../../solver/method/presets.js";
import { SAFEGUARDS } from "../../solver/method/safeguards.js";
import { describeRange, type Parameters } from "../../solver/parameters/parameters.js";
import { CONDITIONS } from "../../solver/solve.js";
import { STARTS } from "../../solver/starts/registry.js";
import { print } from "../terminal/output.js";

function printParameters(parameters: Parameters, indent: string): void {
  for (const [key, parameter] of Object.entries(parameters)) {
    const usual = parameter.default === undefined ? key : `${key}=${parameter.default}`;
    print(`${`${indent}${usual}`.padEnd(27)} ${parameter.about} (${describeRange(parameter)})`);
  }
}

function printGroup(title: string, parts: readonly { name: string; summary: string; parameters?: Parameters }[]): void {
  print(title);
  for (const { name, summary, parameters = {} } of parts) {
    print(`  ${name.padEnd(25)} ${summary}`);
    printParameters(parameters, "      ");
  }
  print("");
}

/** `centralpath list`: prints every built-in name with its parameters, and the combinations that are unsupported. */
export function list(): void {
  printGroup("Directions", BUILT_IN.directions);
  printGroup("Strategies", BUILT_IN.strategies);
  printGroup("Starts", STARTS);
  printGroup("Presets", PRESETS);
  printGroup("Generators", GENERATORS);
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

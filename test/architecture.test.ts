// Biome's noImportCycles and knip check the rest.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import * as library from "../index.js";

const LAYERS = ["solver", "generators", "experiments", "reports", "api", "cli"];
const sources = globSync(`{${LAYERS}}/**/*.ts`, { ignore: ["**/assembly/*", "**/*.generated.ts"] }).map((path) => {
  const text = readFileSync(path, "utf8");
  const imports = [...text.matchAll(/(?:from |import\()"([^"]+)"/g)].map(([, name]) =>
    name.startsWith(".") ? join(dirname(path), name) : name,
  );
  return { path, imports, code: text.replace(/\/\*[\s\S]*?\*\/|\/\/.*|"(?:[^"\\\n]|\\.)*"/g, "") };
});
const layerOf = (path) => LAYERS.indexOf(path.split(/[\\/]/)[0]);

function offenders(folder, offends) {
  const inside = sources.filter(({ path }) => folder.test(path));
  expect(inside.length).toBeGreaterThan(0);
  return inside.filter(offends).map(({ path }) => path);
}

test("imports run one way", () => {
  expect(offenders(/./, ({ path, imports }) => imports.some((name) => layerOf(name) > layerOf(path)))).toEqual([]);
});

test("the solver touches no file, process or terminal", () => {
  const hasEffects = ({ code, imports }) =>
    /console\.|process\.std/.test(code) || imports.some((name) => /^node:(fs|child_process)/.test(name));
  expect(offenders(/^solver/, hasEffects)).toEqual([]);
});

test("the checker imports nothing of the iteration", () => {
  const isForeign = (name) => !/^(solver.check|solver.problem)/.test(name);
  expect(offenders(/^solver\/check/, ({ imports }) => imports.some(isForeign))).toEqual([]);
});

test("nothing that reaches runs.csv uses maths or an order that depends on the engine", () => {
  const banned =
    /\*\*|Math\.(?!(abs|min|max|sqrt|floor|ceil|round|sign|trunc|PI|LN2|SQRT1_2)\b)|localeCompare|toLocale/;
  expect(offenders(/^(solver|generators|experiments)/, ({ code }) => banned.test(code))).toEqual([]);
});

test("the library keeps every name that it has exported", () => {
  expect(Object.keys(library)).toEqual(
    expect.arrayContaining([
      ...["solve", "generate", "readProblem", "formatSdpa", "runExperiment", "InputError"],
      ...["problemFromMatrices", "matricesOf", "toMatrix", "searchDirection"],
      ...["defineDirection", "defineStrategy", "defineGenerator"],
      ...["scaledSystem", "towards", "moveAlong", "lengthsToBoundary", "exp", "log", "pow"],
    ]),
  );
});

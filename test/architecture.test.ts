// Biome's noImportCycles and knip check the rest.
import { readFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import * as library from "../index.js";

/** Lowest first. A file may import from its own folder and from those before it; "." is the top of a layer. */
const FOLDERS = {
  solver:
    "errors digits tuning linalg parameters kernel-functions problem graphs check cones schur iterates directions starts strategies rays presolve theory loop method .",
  generators: "sampling families answers .",
  formats: "text latex sdpa mps cbf mat json graphs .",
  experiments: "study installation plugins external planning folder hunting config running verifying cluster .",
  reports: "data statistics tables charts layout .",
  api: ".",
  cli: "terminal commands .",
};
const LAYERS = Object.keys(FOLDERS);
const RANKS = LAYERS.flatMap((layer) => FOLDERS[layer].split(" ").map((folder) => `${layer}/${folder}`));
const sources = globSync(`{${LAYERS}}/**/*.ts`, { ignore: ["**/assembly/**", "**/*.generated.ts"] }).map((path) => {
  const text = readFileSync(path, "utf8");
  const imports = [...text.matchAll(/(?:from |import\()"([^"]+)"/g)].map(([, name]) =>
    name.startsWith(".") ? join(dirname(path), name) : name,
  );
  const loaded = [
    ...text.matchAll(/^(?:import|export) (?!type )[^;=(]*?"(\.[^"]+)\.js"|import\("(\.[^"]+)\.js"/gm),
  ].map(([, early, late]) => `${posix.join(posix.dirname(path), early ?? late)}.ts`);
  return { path, text, imports, loaded, code: text.replace(/\/\*[\s\S]*?\*\/|\/\/.*|"(?:[^"\\\n]|\\.)*"/g, "") };
});

function rankOf(path) {
  const [layer, folder, deeper] = path.split(/[\\/]/);
  return RANKS.indexOf(`${layer}/${deeper ? folder : "."}`);
}

function offenders(folder, offends) {
  const inside = sources.filter(({ path }) => folder.test(path));
  expect(inside.length).toBeGreaterThan(0);
  return inside.filter(offends).map(({ path }) => path);
}

/** The files outside a folder whose code it can run, through any chain of imports. A type is no code. */
function reachedFrom(folder, notThrough = "") {
  const reached = new Set(sources.map(({ path }) => path).filter((path) => path.startsWith(folder)));
  for (const file of reached)
    for (const name of sources.find(({ path }) => path === file && path !== notThrough)?.loaded ?? [])
      reached.add(name);
  return [...reached]
    .filter((path) => !path.startsWith(folder))
    .map((path) => path.replace(/^solver.|\.ts$/g, ""))
    .sort();
}

test("imports run one way, between the layers and inside each", () => {
  const isAgainst = ({ path, imports }) => rankOf(path) < 0 || imports.some((name) => rankOf(name) > rankOf(path));
  expect(offenders(/./, isAgainst)).toEqual([]);
});

test("generators and formats do not import each other", () => {
  const isOther = (path, name) => /^(generators|formats)/.test(name) && name[0] !== path[0];
  expect(
    offenders(/^(generators|formats)/, ({ path, imports }) => imports.some((name) => isOther(path, name))),
  ).toEqual([]);
});

test.for(LAYERS)("only entry points are at the top of %s", (layer) => {
  expect(globSync(`${layer}/*.ts`).length).toBeLessThanOrEqual(6);
});

test("only the cones and the linear algebra know how a matrix is stored", () => {
  const walks = /\b(stride|byteOffset|addressOf)\b|cone\.(dense|diagonal|parts|places)\b|\.data(\[|\.(set|fill|sub))/;
  expect(offenders(/^solver\/(?!cones|linalg|check)/, ({ code }) => walks.test(code))).toEqual([]);
});

test("every export has a doc comment", () => {
  expect(
    offenders(/./, ({ text }) => /(?<!\*\/\n|^export function .*;\n)^export (?!(type )?[{*])/m.test(text)),
  ).toEqual([]);
});

test("the solver touches no file, process or terminal", () => {
  const hasEffects = ({ code, imports }) =>
    /console\.|process\.std/.test(code) || imports.some((name) => /^node:(fs|child_process)/.test(name));
  expect(offenders(/^solver/, hasEffects)).toEqual([]);
});

test("the checker shares only the problem and the fit of its natural units, as docs/architecture.md says", () => {
  const isForeign = (name) => !/^(solver.check|solver.problem|solver.digits)/.test(name);
  expect(offenders(/^solver\/check/, ({ imports }) => imports.some(isForeign))).toEqual([]);
  const statement = ["doubled", "entry-list", "linear-program", "problem", "repeats", "size-limit", "units"].map(
    (name) => `problem/${name}`,
  );
  const fit = ["arrays", "binary.generated", "elementary", "heap", "order-fit", "real", "vector", "wasm"].map(
    (name) => `linalg/${name}`,
  );
  const isBeyondDigits = (name) => !name.startsWith("digits/");
  expect(reachedFrom("solver/check/", "solver/problem/units.ts").filter(isBeyondDigits)).toEqual([
    "errors/errors",
    ...statement,
  ]);
  expect(reachedFrom("solver/check/").filter((name) => isBeyondDigits(name) && !name.startsWith("problem/"))).toEqual([
    "errors/errors",
    ...fit,
  ]);
});

test("theory reaches no formula of the methods that it audits", () => {
  const reached = reachedFrom("solver/theory/");
  expect(reached).toContain("iterates/spectrum");
  expect(reached.filter((name) => /^(strategies|directions|starts|schur|iterates.neighbourhoods)/.test(name))).toEqual(
    [],
  );
});

test("nothing that reaches runs.csv uses maths or an order that depends on the engine", () => {
  const banned =
    /\*\*|Math\.(?!(abs|min|max|sqrt|floor|ceil|round|fround|sign|trunc|PI|LN2|SQRT1_2)\b)|localeCompare|toLocale/;
  expect(offenders(/^(solver|formats|generators|experiments|api)/, ({ code }) => banned.test(code))).toEqual([]);
});

test("the library keeps every name that it has exported", () => {
  expect(Object.keys(library)).toEqual(
    expect.arrayContaining([
      ...["solve", "generate", "readProblem", "formatSdpa", "runExperiment", "InputError"],
      ...[
        "problemFromMatrices",
        "problemFromInequalities",
        "problemFromCones",
        "formatCbf",
        "matricesOf",
        "toMatrix",
        "searchDirection",
      ],
      ...["defineDirection", "defineStrategy", "defineGenerator", "defineMerit", "defineTheorem"],
      ...["spectrumOf", "spectrumAlong", "centredFirst", "minimiser", "longestAcceptable"],
      ...["scaledSystem", "towards", "moveAlong", "lengthsToBoundary", "exp", "log", "pow"],
    ]),
  );
});

// Builds dist/ unless it is up to date. With --types it also writes the declarations.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { build, type Plugin } from "esbuild";
import { globSync } from "tinyglobby";
import { writeWhole } from "../experiments/folder/whole-file.js";
import { buildPage } from "./build-page.js";
import { buildRoutines, ROUTINE_MODULE } from "./build-routines.js";
import { buildSolve } from "./build-solve.js";
import { currentCommit } from "./commit.js";

const STAMP = "dist/stamp.json";
const VERSION_MODULE = "experiments/installation/version.generated.ts";

/** These packages are CommonJS. To import one, Node first scans its source for names, which takes longer than loading it. */
const byRequire: Plugin = {
  name: "by-require",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^(ml-matrix|yaml|cli-progress)$/ }, ({ path }) => ({ path, namespace: "required" }));
    onLoad({ filter: /./, namespace: "required" }, ({ path }) => {
      const names = Object.keys(createRequire(import.meta.url)(path)).filter((name) => name !== "default");
      const contents = `import { createRequire } from "node:module";
        export const { ${names} } = createRequire(import.meta.url)("${path}");`;
      return { contents };
    });
  },
};

function hashOf(...patterns: string[]): string {
  const hash = createHash("sha256");
  for (const path of globSync(patterns, { ignore: ["**/*.generated.ts"] }).sort()) {
    hash.update(`${path}\n${readFileSync(path, "utf8").replaceAll("\r\n", "\n")}`);
  }
  return hash.digest("hex").slice(0, 16);
}

const built: Record<string, string> = existsSync(STAMP) ? JSON.parse(readFileSync(STAMP, "utf8")) : {};
const wanted = {
  routines: hashOf("solver/linalg/assembly/**/*.ts", "scripts/build-routines.ts"),
  /** All that can change a result. */
  code: hashOf("{solver,formats,generators,experiments}/**/*.ts", "api/{library,solve,worker}.ts"),
  rest: hashOf("{reports,api,cli,scripts}/**/*.ts", "index.ts", "package.json"),
  engine: process.versions.v8,
  commit: currentCommit(["solver", "formats", "generators", "experiments", "api"]),
};

if (built.routines !== wanted.routines || !existsSync(ROUTINE_MODULE)) await buildRoutines();
if (JSON.stringify(built) !== JSON.stringify(wanted) || !existsSync(VERSION_MODULE)) {
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  const constants = {
    "PACKAGE_VERSION: string": version,
    "CODE_VERSION: string": wanted.code,
    "COMMIT: string | undefined": wanted.commit,
  };
  const lines = Object.entries(constants).map(([name, value]) => `export const ${name} = ${JSON.stringify(value)};\n`);
  writeWhole(VERSION_MODULE, lines.join(""));
  for (const path of globSync("dist/*.{js,cjs,cache}")) rmSync(path);
  // Shared chunks give the three entries one solver, and keep the report's code out of `solve`.
  await build({
    entryPoints: {
      index: "index.ts",
      main: "cli/main.ts",
      worker: "api/worker.ts",
      "worker-process": "api/worker-process.ts",
    },
    outdir: "dist",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    packages: "external",
    plugins: [byRequire],
  });
  await buildPage();
  await buildSolve();
  writeWhole(STAMP, JSON.stringify(wanted));
}
if (process.argv.includes("--types")) {
  rmSync("dist/types", { recursive: true, force: true });
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.types.json"], {
    stdio: "inherit",
  });
}

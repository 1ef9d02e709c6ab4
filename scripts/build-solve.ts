// Builds the script that cli/launch.ts runs for `solve`, and V8's compiled code for it.
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type BuildOptions, build, type Plugin } from "esbuild";

/** The packages that every solve loads. The script holds them, with their licences. */
const PACKAGES = { commander: "LICENSE", jsep: "LICENSE", "fastest-levenshtein": "LICENSE.md" };

/** min t with [[t, 1], [1, 2]] ⪰ 0 and t ≥ 0.25. */
const SAMPLE = "1\n2\n2 -1\n1\n0 1 1 2 -1\n0 1 2 2 -2\n0 2 1 1 0.25\n1 1 1 1 1\n1 2 1 1 1\n";
const SAMPLE_FILE = "dist/sample.dat-s";

/** Leaves out the other commands, and commander's means to start programs. */
const solveAlone: Plugin = {
  name: "solve-alone",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /./ }, ({ path, kind, importer }) => {
      const isOtherCommand = kind === "dynamic-import" && /commands\/(?!solve)|load-plugins/.test(path);
      if (isOtherCommand || (path === "node:child_process" && importer.includes("commander")))
        return { path, namespace: "nothing" };
      return path.startsWith(".") || path in PACKAGES ? undefined : { path, external: true };
    });
    onLoad({ filter: /./, namespace: "nothing" }, () => ({ contents: "" }));
  },
};

/** Writes the launcher, and dist/solve.cjs with its cache. */
export async function buildSolve(): Promise<void> {
  const licences = Object.entries(PACKAGES).map(
    ([name, file]) => `/* ${name}\n${readFileSync(join("node_modules", name, file), "utf8")}*/\n`,
  );
  await build({
    entryPoints: ["./cli/main.ts"],
    outfile: "dist/solve.cjs",
    bundle: true,
    format: "cjs",
    platform: "node",
    target: "node20",
    minifyWhitespace: true,
    minifySyntax: true,
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "scriptUrl" },
    banner: { js: `${licences.join("")}(function (require, scriptUrl) { "use strict";` },
    footer: { js: "})" },
    plugins: [solveAlone],
  });
  const launcher: BuildOptions = {
    entryPoints: ["./cli/launch.ts"],
    ...{ bundle: true, platform: "node", target: "node20", external: ["./main.js"] },
  };
  // The command is CommonJS, which spares Node its loader of modules. Scripts of the first release name dist/cli.js.
  await build({ ...launcher, outfile: "dist/cli.js", format: "esm" });
  await build({
    ...launcher,
    outfile: "dist/cli.cjs",
    format: "cjs",
    define: { "import.meta.url": "scriptUrl" },
    banner: { js: 'const scriptUrl = require("node:url").pathToFileURL(__filename).href;' },
  });
  // The first solve saves the compiled code.
  writeFileSync(SAMPLE_FILE, SAMPLE);
  execFileSync(process.execPath, ["dist/cli.cjs", "solve", SAMPLE_FILE], { stdio: ["ignore", "ignore", "inherit"] });
  rmSync(SAMPLE_FILE);
}

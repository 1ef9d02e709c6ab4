import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import type * as Esbuild from "esbuild";
import { readBytes } from "../../formats/text/text.js";
import { InputError } from "../../solver/errors/errors.js";

/** A plug-in with all that it imports, as one script. Its hash then covers every file that could change a result. */
export function bundlePlugin(path: string): Buffer {
  readBytes(path);
  const require = createRequire(import.meta.url);
  const { buildSync }: typeof Esbuild = require("esbuild");
  try {
    const { outputFiles } = buildSync({
      entryPoints: [`./${basename(path)}`],
      absWorkingDir: dirname(path),
      // A plug-in may use ml-matrix without installing it.
      nodePaths: require.resolve.paths("ml-matrix") ?? [],
      external: ["centralpath"],
      tsconfigRaw: {},
      bundle: true,
      write: false,
      minifyWhitespace: true,
      platform: "node",
      format: "cjs",
      logLevel: "silent",
    });
    return Buffer.from(outputFiles[0].contents);
  } catch (error) {
    const [first] = (error as Esbuild.BuildFailure).errors ?? [];
    if (!first) throw error;
    throw InputError.at(
      first.location ? join(dirname(path), first.location.file) : path,
      first.location?.line,
      first.text,
    );
  }
}

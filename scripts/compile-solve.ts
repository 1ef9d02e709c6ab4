// V8 compiles a function at its first call. So this solves a small problem with dist/solve.cjs, and saves what was compiled.
import { rmSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { cacheOf, compileScript, runScript } from "../cli/terminal/cached-script.js";

/** min t with [[t, 1], [1, 2]] ⪰ 0 and t ≥ 0.25. */
const SAMPLE = "1\n2\n2 -1\n1\n0 1 1 2 -1\n0 1 2 2 -2\n0 2 1 1 0.25\n1 1 1 1 1\n1 2 1 1 1\n";

const [url, path] = [pathToFileURL("dist/solve.cjs"), "dist/sample.dat-s"];
const script = compileScript(url);
writeFileSync(path, SAMPLE);
process.argv.splice(2, Infinity, "solve", path);
process.on("exit", () => {
  rmSync(path);
  writeFileSync(cacheOf(url), script.createCachedData());
});
runScript(script, url);

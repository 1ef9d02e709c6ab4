// Bundles the script of report.html. It holds the report's own code, so that a filter can compute every exhibit anew.
import { basename, join } from "node:path";
import { build, type Plugin } from "esbuild";

/** What a browser uses in place of the routines' logarithms, the PDFs' font, Node's buffers, and the late loading of seedrandom. */
const STAND_INS = new Map([
  [
    "elementary.js",
    "export const { log, exp, pow, sin, cos, tan, atan, sinh, cosh, tanh } = Math, square = (x) => x * x;",
  ],
  [
    "fonts.js",
    `const ruler = new OffscreenCanvas(1, 1).getContext("2d");
    export function measured(line, size, isBold) {
      ruler.font = (isBold ? "bold " : "") + size + "px DejaVu Sans Condensed, Helvetica, Arial, sans-serif";
      return ruler.measureText(line).width;
    }`,
  ],
  ["csv-stringify/sync", 'export { stringify } from "csv-stringify/browser/esm/sync";'],
  ["node:module", 'import seedrandom from "seedrandom"; export const createRequire = () => () => seedrandom;'],
]);

/** Drops each module of which nothing is used, and with it all that reads files. */
const onlyWhatIsUsed: Plugin = {
  name: "only-what-is-used",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /./ }, ({ path, resolveDir, kind }) => {
      if (kind !== "import-statement" || ["seedrandom", "jsep", "csv-stringify/browser/esm/sync"].includes(path))
        return undefined;
      const name = path.startsWith(".") ? basename(path) : path;
      if (STAND_INS.has(name)) return { path: name, namespace: "stand-in" };
      if (!path.startsWith(".")) return { path, external: true, sideEffects: false };
      return { path: join(resolveDir, path.replace(/\.js$/, ".ts")), sideEffects: false };
    });
    onLoad({ filter: /./, namespace: "stand-in" }, ({ path }) => ({ contents: STAND_INS.get(path), resolveDir: "." }));
  },
};

/** Writes dist/page.js, and throws if an import is left unresolved. */
export async function buildPage(): Promise<void> {
  const { metafile, warnings } = await build({
    entryPoints: ["reports/layout/browser/main.ts"],
    outfile: "dist/page.js",
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2023",
    metafile: true,
    plugins: [onlyWhatIsUsed],
  });
  const faults = [
    ...metafile.outputs["dist/page.js"].imports.map(({ path }) => `it imports ${path}`),
    ...warnings.map(({ text }) => text),
  ];
  if (faults.length > 0) throw new Error(`The page's script would fail in a browser: ${faults.join("; ")}`);
}

// Compiles the AssemblyScript routines into a TypeScript module, so that the solver reads no file.
import { execFile } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { writeWhole } from "../experiments/folder/whole-file.js";

/** The generated file that holds the compiled routines. */
export const ROUTINE_MODULE = "solver/linalg/binary.generated.ts";
const SOURCE = "solver/linalg/assembly";
/** 4 MiB, in pages of 64 KiB. The memory grows when a problem needs more. */
const INITIAL_PAGES = 64;

async function compiled(entry: string, words: number, folder: string): Promise<string> {
  const binary = join(folder, `${words}.wasm`);
  // A process of its own, because tsx would spend twenty seconds transforming the compiler.
  await promisify(execFile)(process.execPath, [
    ...["node_modules/assemblyscript/bin/asc.js", entry, "--use", `WORDS=${words}`],
    ...["--outFile", binary, "--optimizeLevel", "3", "--noAssert", "--disableWarning", "112", "--runtime", "stub"],
    // This keeps the routines' names for a profile, and costs no speed.
    "--debug",
    ...["--enable", "simd,threads", "--importMemory", "--noExportMemory", "--sharedMemory", "--zeroFilledMemory"],
    ...["--initialMemory", String(INITIAL_PAGES), "--maximumMemory", "65536"],
  ]);
  return `${words}: "${readFileSync(binary).toString("base64")}"`;
}

/** Compiles the routines for numbers of one, two and four words, and writes `ROUTINE_MODULE`. */
export async function buildRoutines(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "centralpath-"));
  cpSync(SOURCE, folder, { recursive: true });
  cpSync(join(SOURCE, "wide"), join(folder, "double"), { recursive: true });
  const wide = join(folder, "double", "index.ts");
  const modules = await Promise.all(
    [1, 2, 4].map((words) => compiled(words === 1 ? join(SOURCE, "index.ts") : wide, words, folder)),
  );
  writeWhole(
    ROUTINE_MODULE,
    `export const INITIAL_PAGES = ${INITIAL_PAGES};\n` +
      `export const WASM_BASE64: Record<number, string> = { ${modules.join(", ")} };\n`,
  );
  rmSync(folder, { recursive: true });
}

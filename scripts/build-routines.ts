// Compiles the AssemblyScript routines into a TypeScript module, so that the solver reads no file.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeWhole } from "../experiments/folder/whole-file.js";

/** The generated file that holds the compiled routines. */
export const ROUTINE_MODULE = "solver/linalg/binary.generated.ts";
/** 4 MiB, in pages of 64 KiB. The memory grows when a problem needs more. */
const INITIAL_PAGES = 64;

/** Compiles the routines, and writes `ROUTINE_MODULE`. */
export function buildRoutines(): void {
  const folder = mkdtempSync(join(tmpdir(), "centralpath-"));
  const binary = join(folder, "routines.wasm");
  // A process of its own, because tsx would spend twenty seconds transforming the compiler.
  execFileSync(process.execPath, [
    "node_modules/assemblyscript/bin/asc.js",
    "solver/linalg/assembly/index.ts",
    ...["--outFile", binary, "--optimizeLevel", "3", "--noAssert", "--disableWarning", "112", "--runtime", "stub"],
    // This keeps the routines' names for a profile, and costs no speed.
    "--debug",
    ...["--enable", "simd,threads", "--importMemory", "--noExportMemory", "--sharedMemory", "--zeroFilledMemory"],
    ...["--initialMemory", String(INITIAL_PAGES), "--maximumMemory", "65536"],
  ]);
  writeWhole(
    ROUTINE_MODULE,
    `export const INITIAL_PAGES = ${INITIAL_PAGES};\n` +
      `export const WASM_BASE64: string = "${readFileSync(binary).toString("base64")}";\n`,
  );
  rmSync(folder, { recursive: true });
}

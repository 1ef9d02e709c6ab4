import { accessSync, constants, statSync } from "node:fs";
import { delimiter, isAbsolute, resolve } from "node:path";

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Every program of this name on the PATH, in its order, unless the name is a path already. */
export function findPrograms(name: string): string[] {
  if (isAbsolute(name)) return [name].filter(isProgram);
  const isWindows = process.platform === "win32";
  // Windows starts only these without a shell, and lets PATH quote a folder.
  const files = isWindows ? [`${name}.com`, `${name}.exe`] : [name];
  const folders = (process.env.PATH ?? "")
    .split(delimiter)
    .map((text) => (isWindows ? text.replaceAll('"', "") : text));
  return folders.flatMap((folder) => files.map((file) => resolve(folder, file))).filter(isProgram);
}

/** The first of `findPrograms`. */
export function findProgram(name: string): string | undefined {
  return findPrograms(name)[0];
}

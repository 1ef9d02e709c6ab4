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

/** The path of a program, from PATH unless its name is a path already. */
export function findProgram(name: string): string | undefined {
  if (isAbsolute(name)) return isProgram(name) ? name : undefined;
  const isWindows = process.platform === "win32";
  // Windows starts only these without a shell, and lets PATH quote a folder.
  const files = isWindows ? [`${name}.com`, `${name}.exe`] : [name];
  const folders = (process.env.PATH ?? "")
    .split(delimiter)
    .map((text) => (isWindows ? text.replaceAll('"', "") : text));
  return folders.flatMap((folder) => files.map((file) => resolve(folder, file))).find(isProgram);
}

// Follows a page of the manual as a reader would, in an empty project that has the package installed.
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { resolve } from "node:path";
import { expect } from "vitest";
import { Workspace } from "./cli.js";

/**
 * A block marked `file=NAME` is saved. Each line of an `sh` block is run, and must exit with 0, or as its comment
 * "# exits with N" says. Any other block is output: whole lines that the last `sh` block printed.
 */
export function followPage(page) {
  const space = new Workspace({ "package.json": {} });
  mkdirSync(space.path("node_modules/.bin"), { recursive: true });
  symlinkSync(resolve("."), space.path("node_modules/centralpath"));
  symlinkSync("../centralpath/dist/cli.cjs", space.path("node_modules/.bin/centralpath"));
  // npx must never fetch a package of that name.
  space.env = { ...process.env, npm_config_offline: "true", npm_config_yes: "false" };

  const run = (command) => {
    const { status, stdout, stderr } = space.exec("sh", "-c", command);
    expect(status, `${command}\n${stderr}`).toBe(Number(/# exits with (\d+)/.exec(command)?.[1] ?? 0));
    return stdout;
  };
  const blocks = readFileSync(page, "utf8").matchAll(/^```(\w*)(?: file=(\S+))?\n(.*?)^```$/gms);
  let printed = "";
  let outputs = 0;
  for (const [, language, file, text] of blocks) {
    if (file) space.write(file, text);
    else if (language === "sh") printed = text.trim().split("\n").map(run).join("");
    else {
      expect(`\n${printed}`).toContain(`\n${text}`);
      outputs++;
    }
  }
  return { space, outputs };
}

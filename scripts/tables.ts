// Runs or resumes every shipped study, which regenerates its tables in results/NAME/tables.
import { spawnSync } from "node:child_process";
import { packagePath, shippedStudies } from "../experiments/installation/installation.js";

for (const name of shippedStudies().keys()) {
  const command = [packagePath("dist", "cli.cjs"), "run", name, ...process.argv.slice(2)];
  const { status } = spawnSync(process.execPath, command, { stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

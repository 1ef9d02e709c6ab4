// Flags in, calls out. Each command loads its own code only when it runs.
import { Command, CommanderError } from "commander";
import { PACKAGE_VERSION } from "../experiments/installation/version.generated.js";
import { InputError, messageOf } from "../solver/errors/errors.js";
import { append, collect, parseCount, parseShard } from "./terminal/flags.js";
import { EXIT, outliveTerminal, warn } from "./terminal/output.js";
import { fitAddressSpace } from "./terminal/relaunch.js";

const studies = () => import("./commands/studies.js");
const program = new Command("centralpath")
  .description("Benchmarks interior-point methods for semidefinite programming against their proven bounds.")
  .version(PACKAGE_VERSION)
  .showHelpAfterError("(--help shows the usage)")
  .exitOverride();

program
  .command("run")
  .description("run a study, or resume it, and build its report")
  .argument("[config]", "a YAML file, the name of a shipped study, or a result folder to run again", "config.yaml")
  .option("--out <dir>", "the result folder (default: results/NAME)")
  .option("--workers <n>", "worker threads (default: one for each core)", parseCount)
  .option("--fresh", "discard the folder's results and compute all again")
  .option("--dry-run", "print the plan and its size; run nothing")
  .option("--no-report", "write the CSV files only")
  .option("--shard <i/k>", "run part i of k, counting from 1; `merge` joins the parts", parseShard)
  .option("--slurm", "run as a Slurm job array, with the config's `slurm` settings")
  .action(async (config, flags) => (await studies()).run(config, flags));

program
  .command("hunt")
  .description("search for each solver's worst problems, or resume that; then run every solver on them")
  .argument("[config]", "a YAML file with the key `hunt`, or a shipped hunt: worst-case or sharp-lemmas", "config.yaml")
  .option("--out <dir>", "the result folder (default: results/NAME)")
  .option("--workers <n>", "worker threads (default: one for each core)", parseCount)
  .option("--fresh", "discard the folder's results and search again")
  .option("--dry-run", "print the plan and its size; run nothing")
  .option("--no-report", "write the problems and the CSV files only")
  .action(async (config, flags) => (await studies()).run(config, { ...flags, mustHunt: true }));

program
  .command("solve")
  .description("solve one SDPA, MPS, CBF, MAT or graph file")
  .argument("<file>")
  .option("--as <problem>", "read a graph, and pose maxcut, theta or theta-complement on it")
  .option("--direction <name>", "search direction; `list` shows all names")
  .option("--strategy <name>", "how μ falls and how far to step")
  .option("--start <name>", "feasible, infeasible or embedding")
  .option(
    "--set <key=value>",
    "a parameter, or tolerance, epsilon, reduction, absolute or timeLimit; may be repeated",
    collect,
  )
  .option("--plugin <file>", "a file with your own direction, strategy, merit or theorem; may be repeated", append)
  .option("--kernels <name>", "wasm (the same bits everywhere) or openblas (faster)")
  .option("--json", "print one JSON object and no iteration log")
  .option("--solution <file>", "write the solution in CSDP's layout; for MPS or maxcut, FILE.csv gets it by name")
  .option("--cut-seed <n>", "for maxcut, the seed of the rounding (default: 1)")
  .option("--cut-trials <n>", "for maxcut, how many hyperplanes to try (default: 100)")
  .action(async (file, flags) => (await import("./commands/solve.js")).solveFile(file, flags));

program
  .command("generate")
  .description("write a seeded problem as a sparse SDPA file, or as CBF if it has second-order cones")
  .argument("<generator>", "`list` shows the names and their parameters")
  .option("--set <key=value>", "a parameter, such as n=20; may be repeated", collect)
  .option("--seed <n>", "the seed, as in the seed column of runs.csv (default: 1)")
  .option("--plugin <file>", "a file with your own generator; may be repeated", append)
  .option("--out <file>", "where to write it (default: standard output)")
  .action(async (name, flags) => (await import("./commands/generate.js")).generateFile(name, flags));

program
  .command("report")
  .description("rebuild a result folder's report from its files, or compare folders on their common problems")
  .argument("<dir...>")
  .option("--out <dir>", "write the report to this folder; needed for a comparison")
  .action(async (folders, flags) => (await studies()).report(folders, flags));

program
  .command("verify")
  .description("compute a result folder's runs again, and say which are identical, agree or differ")
  .argument("<dir>")
  .option("--sample <n>", "check only this many runs", parseCount)
  .option("--workers <n>", "worker threads (default: one for each core)", parseCount)
  .action(async (folder, flags) => (await import("./commands/verify.js")).verify(folder, flags));

program
  .command("merge")
  .description("join the shards of a study, and build its report")
  .argument("<dir...>")
  .requiredOption("--out <dir>", "the result folder")
  .option("--no-report", "write the CSV files only")
  .action(async (folders, flags) => (await studies()).merge(folders, flags));

program
  .command("list")
  .description("show the directions, strategies, starts, generators and shipped studies")
  .option("--plugin <file>", "show what this file adds too; may be repeated", append)
  .action(async (flags) => (await import("./commands/list.js")).list(flags));

program
  .command("init")
  .description("write a commented starter config")
  .argument("[file]", "where to write it", "config.yaml")
  .action(async (file) => (await import("./commands/init.js")).init(file));

program
  .command("slurm-task", { hidden: true })
  .argument("<dir>")
  .argument("<i/k>", "", parseShard)
  .action(async (folder, shard) => (await studies()).slurmTask(folder, shard));

// With a listener, a file-size quota is a failed write like any full disk, and does not kill the process.
process.on("SIGXFSZ", () => {});
outliveTerminal();
// A solve never yields, so what a full pipe did not take would pile up in memory. Node has no public switch for this.
(process.stdout as { _handle?: { setBlocking?(on: boolean): void } })._handle?.setBlocking?.(true);
// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) =>
  process.exit(error.code === "EPIPE" ? undefined : EXIT.failed),
);

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT.refused;
    return;
  }
  const isDiskFull = /ENOSPC|EDQUOT|EFBIG/.test(messageOf(error));
  warn(
    isDiskFull ? "the disk is full. Finished runs are kept: make room, and the same command resumes" : messageOf(error),
    "error",
  );
  if (process.env.CENTRALPATH_DEBUG) console.error(error);
  process.exitCode = error instanceof InputError ? EXIT.refused : EXIT.failed;
}

fitAddressSpace()
  .then(() => program.parseAsync())
  .catch(fail);

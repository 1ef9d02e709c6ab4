// The solvers that are Python modules. Each is run by its adapter in examples/adapters.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { resolve } from "node:path";
import { formatCbf } from "../../../formats/cbf/cbf-writer.js";
import { parseSolution } from "../../../formats/sdpa/csdp-solution.js";
import { InputError } from "../../../solver/errors/errors.js";
import type { Settings } from "../../../solver/parameters/parameters.js";
import { packagePath } from "../../installation/installation.js";
import { findProgram, findPrograms } from "../find-program.js";
import { accountInJson, SOLUTION_FILE, type Tolerances } from "../program.js";
import { assignments, MOST_ITERATIONS, type Peer, tolerancesOf } from "./peer.js";

interface Module {
  readonly name: string;
  /** What else its adapter imports. */
  readonly needs: readonly string[];
  readonly install: string;
  readonly options?: readonly string[];
  readonly integers?: readonly string[];
  /** The options that set its goal. */
  settings(tolerances: Tolerances, timeLimit?: number): Settings;
}

interface Python {
  readonly path: string;
  /** Of the module. */
  readonly version: string;
}

/** Debian's packages are for this one, which another Python on the PATH often hides. */
const SYSTEM_PYTHON = "/usr/bin/python3";
const found = new Map<string, Python>();

/** The first Python that imports the module: the one that CENTRALPATH_PYTHON names, those on the PATH, or the system's. */
function pythonWith({ name, needs, install }: Module): Python {
  const { CENTRALPATH_PYTHON: named, PATH } = process.env;
  const key = JSON.stringify([name, named, PATH]);
  const known = found.get(key);
  if (known) return known;
  const chosen = named ? [findProgram(named) ?? resolve(named)] : [];
  const probe = `import ${[name, ...needs].join(", ")}; print(${name}.__version__)`;
  for (const path of new Set([...chosen, ...["python3", "python"].flatMap(findPrograms), SYSTEM_PYTHON])) {
    // Python looks for modules in the working folder first, and a probe must run none of the user's files.
    const safely = `import sys; sys.path = [folder for folder in sys.path if folder]; ${probe}`;
    const { status, stdout, error } = spawnSync(path, ["-c", safely], { cwd: tmpdir(), encoding: "utf8" });
    if (error && chosen.includes(path)) throw new InputError(`CENTRALPATH_PYTHON names ${named}, which cannot be run`);
    if (status !== 0) continue;
    const python = { path, version: stdout.trim() };
    found.set(key, python);
    return python;
  }
  throw new InputError(
    `no Python here has the module ${name}: install it (${install}), or set CENTRALPATH_PYTHON to a Python that has it`,
  );
}

function pythonPeer(module: Module): Peer {
  const { name, options, integers, settings } = module;
  const script = `run_${name}.py`;
  const sources = (): Record<string, string> =>
    Object.fromEntries(
      [script, "conic.py"].map((file) => [file, readFileSync(packagePath("examples", "adapters", file), "utf8")]),
    );
  return {
    name,
    options,
    integers,
    format: "cbf",
    installation: () => JSON.stringify([pythonWith(module).version, sources()]),
    whyUnsupported: () => undefined,
    call(request) {
      const all = { ...settings(tolerancesOf(request), request.timeLimit), ...request.options };
      return {
        path: pythonWith(module).path,
        args: [script, "problem.cbf", SOLUTION_FILE, ...assignments(all)],
        files: { ...sources(), "problem.cbf": formatCbf(request.problem) },
      };
    },
    read: (text, problem) => parseSolution("its solution", text, problem),
    account: accountInJson,
  };
}

/** Its conelp, a self-dual method with the NT scaling. */
export const cvxopt = pythonPeer({
  name: "cvxopt",
  needs: [],
  install: "Debian: python3-cvxopt; or pip install cvxopt",
  options: ["abstol", "reltol", "feastol", "maxiters", "refinement", "kktreg", "kktsolver", "show_progress"],
  integers: ["maxiters", "refinement"],
  settings: ({ gap, feasibility }) => ({ abstol: gap, reltol: gap, feastol: feasibility, maxiters: MOST_ITERATIONS }),
});

/** A first-order method, by operator splitting. */
export const scs = pythonPeer({
  name: "scs",
  needs: ["scipy"],
  install: "pip install scs; or conda-forge: scs",
  // It has one tolerance for all. A first-order method needs any number of iterations, so only a time limit lifts its cap.
  settings({ gap, feasibility }, timeLimit = Infinity) {
    const tolerance = Math.min(gap, feasibility);
    return { eps_abs: tolerance, eps_rel: tolerance, ...(timeLimit < Infinity && { max_iters: 1e9 }) };
  },
});

/** An interior-point method on a homogeneous embedding. */
export const clarabel = pythonPeer({
  name: "clarabel",
  needs: ["scipy"],
  install: "pip install clarabel; or conda-forge: clarabel",
  settings: ({ gap, feasibility }) => ({
    tol_gap_abs: gap,
    tol_gap_rel: gap,
    tol_feas: feasibility,
    max_iter: MOST_ITERATIONS,
    max_threads: 1,
  }),
});

// A config with its grids expanded and every name checked. It is plain data: the manifest stores it as it is.

import type { Goal } from "../../solver/check/verdict.js";
import type { Backend } from "../../solver/linalg/backend.js";
import type { Settings } from "../../solver/parameters/parameters.js";
import type { Hunt, NamedCheck, Refutation } from "./hunt.js";
import type { Pinned } from "./released.js";

/** A problem file, a bundled plug-in or a file of a command. The result folder keeps a copy of it under its hash. */
export interface Input {
  /** As the config names it. */
  readonly name: string;
  readonly sha256: string;
}

interface SourceBase {
  /** Sources that differ only in n share a family, and a growth curve. */
  readonly family: string;
  readonly n: number;
  readonly instances: number;
  /** The entry's own, in place of the study's. */
  readonly seed?: number;
  /** Whether its entry has a label, and so gets runs of its own. Released manifests lack it, as they lack those runs. */
  readonly isLabelled?: true;
}

/** One point in a generator's grid, which gives a problem for each instance. */
export interface GeneratedSource extends SourceBase {
  readonly generator: string;
  /** Every parameter, evaluated. */
  readonly settings: Settings;
  /** The parameter that numbers the family's problems, if they are not one problem at several sizes. */
  readonly index?: string;
  /** False if the generator says that it gives no point to start from. */
  readonly hasPoint?: false;
  /** Whether n is only a plug-in's word, so that a row takes the order of the problem itself. Released manifests lack it. */
  readonly isOrderAssumed?: true;
}

/**
 * What is known of a problem. `rounding` is how far the true value may be from the digits that were given.
 * Plain `infeasible` is either kind.
 */
export type Optimum =
  | { readonly value: number; readonly rounding: number; readonly precise?: string }
  | "infeasible"
  | "primal-infeasible"
  | "dual-infeasible";

/** A problem file, or a graph file with the problem to pose on it. */
export interface FileSource extends SourceBase {
  readonly file: Input;
  readonly as?: string;
  /** Whether the file holds a point to start from. */
  readonly hasPoint?: true;
  /** From the entry's `optima`. It is no part of a run's key. */
  readonly optimum?: Optimum;
  /** Whether an earlier entry has the file under another label, so that its name needs its family's too. */
  readonly isRepeat?: true;
  /** For a hunt's problem that is about the first steps of one solver: that solver's place, and how many. */
  readonly onlyFor?: { readonly solver: number; readonly steps: number };
  /** For the problem that a hunt found, the tightest check of its claim. */
  readonly nearest?: NamedCheck;
  /** For a counterexample, what it shows, and the family of its hunt. */
  readonly refutes?: Refutation & { readonly family: string };
}

/** Where some of a study's problems come from. */
export type Source = GeneratedSource | FileSource;

/** The solver and the steps to which a source is confined, if it is. */
export function confinementOf(source: Source): FileSource["onlyFor"] {
  return "file" in source ? source.onlyFor : undefined;
}

/** The formats in which a command can be given its problem. */
export const COMMAND_FORMATS = ["sdpa", "cbf"] as const;

/** A user's own program. */
export interface Command {
  /** With their placeholders. */
  readonly words: readonly string[];
  readonly format: (typeof COMMAND_FORMATS)[number];
  /** Those that it names and its `sources`, by their paths from the config. */
  readonly files: readonly Input[];
}

/** One point in the grid of a config's `solvers`: a method or an external program, with its goal. */
export interface Solver {
  readonly label: string;
  /** As for a source. */
  readonly isLabelled?: true;
  readonly goal: Goal;
  /** Larger problems are not run. */
  readonly maxN?: number;
  /** The direction, the strategy, and whatever else the config gives. */
  readonly given: Settings;
  /** The whole method, for a problem with a feasible point and for one without. Format 1 lacks it. */
  readonly methods?: { readonly withPoint: Pinned; readonly withoutPoint: Pinned };
  readonly external?: string;
  readonly command?: Command;
  /** Whether the external program stops at the goal. In a released study it went on to its own tolerance. */
  readonly sameGoal?: true;
  /** An outside program's own options, at this point of their grid. */
  readonly options?: Settings;
}

/** Whether a solver is an outside program, and none of our methods. */
export function isProgram({ external, command }: Solver): boolean {
  return external !== undefined || command !== undefined;
}

/** What a pivot table can say of the runs in a cell. */
export const STATISTICS = ["mean", "median", "geomean", "min", "max", "solved", "failed"] as const;

/** How a table sums up the runs in a cell. */
export type Statistic = (typeof STATISTICS)[number];

interface TableBase {
  readonly name: string;
  readonly caption?: string;
  /** Whether a table's caption has TeX between dollar signs. */
  readonly math?: true;
  /** Keeps the runs that have one of these values in each column. */
  readonly where: Readonly<Record<string, readonly string[]>>;
}

/** A config's table of one statistic, with the runs grouped into rows and columns. */
export interface PivotRequest extends TableBase {
  readonly rows: readonly string[];
  readonly columns: readonly string[];
  /** With lists, a cell holds several numbers: each value under the statistic in the same place. */
  readonly value: string | readonly string[];
  readonly statistic: Statistic | readonly Statistic[];
}

/** A config's table of some columns of iterations.csv, step by step. */
export interface IterationTableRequest extends TableBase {
  readonly perIteration: readonly string[];
}

/** A config's chart of `y` against `x`. Where `y` is no measured number but `color` is, it is a heat map. */
export interface ChartRequest extends TableBase {
  readonly x: string;
  readonly y: string;
  readonly color?: string;
  readonly facet?: string;
  readonly statistic: (typeof STATISTICS)[number];
}

/** The settings of the serial timing pass. */
export interface Timing {
  readonly warmup: number;
  readonly repeats: number;
  readonly seconds: number;
}

/** The settings of a Slurm job array. */
export interface Cluster {
  readonly partition?: string;
  readonly account?: string;
  readonly time?: string;
  readonly memory?: string;
  readonly array: number;
  readonly cpus: number;
}

/** All that a config asks for. */
export interface Study {
  readonly name: string;
  /** It heads the report. */
  readonly question?: string;
  /** What the report compares. Older manifests lack it, and mean iterations. */
  readonly measures?: "iterations" | "time" | "accuracy";
  readonly seed: number;
  /** Whether each run's solution is kept. */
  readonly solutions?: boolean;
  readonly timeLimit?: number;
  readonly kernels: Backend;
  /** The trace keeps every step of this many, and the last; 0 keeps none. */
  readonly trace: number;
  readonly plugins: readonly Input[];
  readonly sources: readonly Source[];
  readonly solvers: readonly Solver[];
  readonly tables: readonly (PivotRequest | IterationTableRequest)[];
  readonly charts?: readonly ChartRequest[];
  readonly hunts?: readonly Hunt[];
  readonly timing?: Timing;
  readonly slurm: Cluster;
}

/** A study, and the way to the bytes of its inputs. */
export interface LoadedStudy {
  readonly study: Study;
  bytesOf(input: Input): Uint8Array;
}

/** The plug-ins, problem files and commands' files that a result folder must keep copies of. */
export function inputsOf({ plugins, sources, solvers }: Study): Input[] {
  const programs = solvers.flatMap(({ command }) => command?.files ?? []);
  return [...plugins, ...programs, ...sources.flatMap((source) => ("file" in source ? [source.file] : []))];
}

/** In place of its hash, a problem has this until its hunt is over. */
export const TO_BE_FOUND = "";

/** Whether a hunt has yet to give this source its problem. */
export function isToBeFound(source: Source): source is FileSource {
  return "file" in source && source.file.sha256 === TO_BE_FOUND;
}

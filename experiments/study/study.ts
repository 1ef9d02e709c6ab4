// A config with its grids expanded and every name checked. It is plain data: the manifest stores it as it is.
import type { Goal } from "../../solver/check/verdict.js";
import type { Backend } from "../../solver/linalg/backend.js";
import type { Settings } from "../../solver/parameters/parameters.js";

/** A problem file or a bundled plug-in. The result folder keeps a copy of it under its hash. */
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
}

export interface GeneratedSource extends SourceBase {
  readonly generator: string;
  /** Every parameter, evaluated. */
  readonly settings: Settings;
}

export interface FileSource extends SourceBase {
  readonly file: Input;
  readonly as?: string;
}

export type Source = GeneratedSource | FileSource;

export interface Solver {
  readonly label: string;
  readonly goal: Goal;
  /** Larger problems are not run. */
  readonly maxN?: number;
  /** The direction, the strategy, and whatever else the config gives. */
  readonly given: Settings;
  readonly external?: string;
}

export const STATISTICS = ["mean", "median", "geomean", "min", "max", "solved", "failed"] as const;

interface TableBase {
  readonly name: string;
  readonly caption?: string;
  /** Keeps the runs that have one of these values in each column. */
  readonly where: Readonly<Record<string, readonly string[]>>;
}

export interface PivotRequest extends TableBase {
  readonly rows: readonly string[];
  readonly columns: readonly string[];
  readonly value: string;
  readonly statistic: (typeof STATISTICS)[number];
}

export interface IterationTableRequest extends TableBase {
  readonly perIteration: readonly string[];
}

export interface Timing {
  readonly warmup: number;
  readonly repeats: number;
  readonly seconds: number;
}

export interface Cluster {
  readonly partition?: string;
  readonly account?: string;
  readonly time?: string;
  readonly memory?: string;
  readonly array: number;
  readonly cpus: number;
}

export interface Study {
  readonly name: string;
  readonly seed: number;
  readonly timeLimit?: number;
  readonly kernels: Backend;
  /** The trace keeps every step of this many, and the last; 0 keeps none. */
  readonly trace: number;
  readonly plugins: readonly Input[];
  readonly sources: readonly Source[];
  readonly solvers: readonly Solver[];
  readonly tables: readonly (PivotRequest | IterationTableRequest)[];
  readonly timing?: Timing;
  readonly slurm: Cluster;
}

/** A study, and the way to the bytes of its inputs. */
export interface LoadedStudy {
  readonly study: Study;
  bytesOf(input: Input): Uint8Array;
}

export function inputsOf({ plugins, sources }: Study): Input[] {
  return [...plugins, ...sources.flatMap((source) => ("file" in source ? [source.file] : []))];
}

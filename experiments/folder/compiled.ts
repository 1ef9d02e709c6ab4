// It imports nothing, since the published types reach it and must not need those of Node.

/** A finished result folder, in brief. */
export interface Compiled {
  readonly folder: string;
  /** How many rows runs.csv has. */
  readonly runs: number;
  /** How many runs ended in each status. */
  readonly statuses: Readonly<Record<string, number>>;
  /** Failed claims of the theorems, over all runs. */
  readonly violations: number;
  /** The first few claims that failed, each with a run and a step. */
  readonly broken: readonly string[];
  /** The plug-ins' theorems that some run was held against. */
  readonly applied: readonly string[];
  /** Runs whose audit ended early. */
  readonly inconclusive: number;
  /** The cause for each run that the machine kept from finishing. The study is complete only if there is none. */
  readonly passingFaults: readonly string[];
  /** The cause for each run that failed in the timing pass, or whose own account of its time was set aside. */
  readonly timingNotes: readonly string[];
  /** Where results went that these replace. */
  readonly archive?: string;
}

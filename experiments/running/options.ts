import type { Shard } from "../planning/shards.js";

/** How far a study has come. Every run is solved first; with `timing` in the config, a serial pass then times it. */
export interface StudyProgress {
  readonly pass: "hunting" | "solving" | "timing";
  /** Of the runs that this call has to do. A hunt comes before them, and counts its evaluations. */
  readonly done: number;
  readonly total: number;
}

/** Where and how to run a study. What it computes is the config's to say. */
export interface StudyOptions {
  /** The result folder; by default results/NAME. It must be new, empty, or a result folder already. */
  readonly out?: string;
  /** Worker threads; by default one for each core. */
  readonly workers?: number;
  /** Discards the folder's results and computes all again. */
  readonly fresh?: boolean;
  /** Runs only this part of the study; `centralpath merge` joins the parts. */
  readonly shard?: Shard;
  /** Stops the study and rejects its promise. Finished runs are kept, so the same call resumes. */
  readonly signal?: AbortSignal;
  /** Called as a pass begins, and after each of its runs. */
  readonly onProgress?: (progress: StudyProgress) => void;
  /** Hears of what is odd but no reason to stop. By default nothing is said. */
  readonly onWarning?: (message: string) => void;
}

/** The reason to abort with when only this process must end. What it started on a cluster goes on. */
export const HANG_UP = new Error("the terminal was closed");

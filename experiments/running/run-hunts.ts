// Runs a study's hunts on worker threads. Each finished leg goes to the journal, so a hunt resumes by replaying them.

import { availableParallelism } from "node:os";
import { Journal } from "../folder/journal.js";
import { prepareFolder } from "../folder/ownership.js";
import { withFinds } from "../hunting/finds.js";
import { scheduleOf, search } from "../hunting/search.js";
import { shareAddressSpace } from "../installation/address-space.js";
import type { PlannedStudy } from "../planning/plan-study.js";
import { sha256 } from "../study/hash.js";
import type { Hunt, Leg, Summit } from "../study/hunt.js";
import type { LoadedStudy } from "../study/study.js";
import type { Assignment } from "./connection.js";
import type { StudyOptions } from "./options.js";
import { Thread } from "./thread.js";

/** Threads that climb legs in the order of asking. They start only when needed. */
class Climbers {
  private readonly threads: Thread[] = [];
  private readonly idle: Thread[] = [];
  private readonly waiting: ((thread: Thread) => void)[] = [];
  private isStopped = false;

  constructor(
    private readonly assignment: Assignment,
    private readonly share: { threads: number; matrixMib: number },
  ) {}

  async climb(leg: Leg): Promise<Summit> {
    const thread = this.idle.pop() ?? (await this.another());
    const { summit } = await thread.reply(Infinity, { kind: "climb", leg });
    if (!summit) throw new Error("a worker sent no result");
    const next = this.waiting.shift();
    if (next) next(thread);
    else this.idle.push(thread);
    return summit;
  }

  /** Rejects the legs under way. */
  readonly stop = (): Promise<unknown> => {
    this.isStopped = true;
    return Promise.allSettled(this.threads.map((thread) => thread.end()));
  };

  private async another(): Promise<Thread> {
    if (this.isStopped) throw new Error("the hunt was stopped");
    if (this.threads.length === this.share.threads) return new Promise((resolve) => this.waiting.push(resolve));
    const thread = new Thread(this.assignment, this.share.matrixMib);
    this.threads.push(thread);
    await thread.reply(Infinity);
    return thread;
  }
}

/** Covers all that could change where a leg ends. */
function keyOf({ study, versions }: PlannedStudy, hunt: Hunt, leg: Omit<Leg, "hunt">): string {
  const { blocks, m, objective, claim, maxIterations, solver, against = solver } = hunt;
  const methods = [solver, against].map((at) => [study.solvers[at].methods, study.solvers[at].goal]);
  const task = [blocks, m, objective, claim, maxIterations, methods, leg];
  return sha256(JSON.stringify([versions.code, study.plugins, study.kernels, task])).slice(0, 24);
}

/** Searches in a folder that is held, and returns the study with the problems found. */
export async function runHunts(
  planned: PlannedStudy,
  { workers = availableParallelism(), signal, onProgress, onWarning = () => {} }: StudyOptions,
): Promise<LoadedStudy> {
  const { folder } = planned;
  const study = { ...planned.study, sources: [] };
  const { hunts = [], seed } = study;
  prepareFolder(folder, { ...planned, study });
  const journal = new Journal(folder);
  const climbers = new Climbers({ study, folder, mode: "parallel" }, shareAddressSpace(workers));
  let [done, total] = [
    0,
    hunts
      .flatMap(scheduleOf)
      .flat(2)
      .reduce((sum, count) => sum + count),
  ];

  async function climb(hunt: number, leg: Omit<Leg, "hunt">): Promise<Summit> {
    const key = keyOf(planned, hunts[hunt], leg);
    const known = journal.get(key)?.summit;
    if (known) {
      total -= leg.evaluations;
      return known;
    }
    signal?.throwIfAborted();
    const summit = await climbers.climb({ ...leg, hunt });
    journal.add({ key, cells: {}, trace: [], claims: "", timing: {}, summit });
    done += leg.evaluations;
    onProgress?.({ pass: "hunting", done, total });
    return summit;
  }

  signal?.addEventListener("abort", climbers.stop);
  try {
    const found = await Promise.all(hunts.map((hunt, at) => search(hunt, seed, (leg) => climb(at, leg))));
    return withFinds(planned, found, folder, onWarning);
  } catch (error) {
    throw signal?.aborted ? signal.reason : error;
  } finally {
    signal?.removeEventListener("abort", climbers.stop);
    await climbers.stop();
  }
}

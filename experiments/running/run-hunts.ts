// Runs a study's hunts on worker threads. Each finished task goes to the journal, so a hunt resumes by replaying them.

import { availableParallelism } from "node:os";
import { InputError } from "../../solver/errors/errors.js";
import { Journal } from "../folder/journal.js";
import { prepareFolder } from "../folder/ownership.js";
import { type Find, withFinds } from "../hunting/finds.js";
import { scheduleOf, search } from "../hunting/search.js";
import { shareAddressSpace } from "../installation/address-space.js";
import type { PlannedStudy } from "../planning/plan-study.js";
import { sha256 } from "../study/hash.js";
import { type Hunt, type HuntOutcome, type HuntTask, isSmooth, type Leg, type Summit } from "../study/hunt.js";
import type { LoadedStudy } from "../study/study.js";
import type { Assignment } from "./connection.js";
import type { StudyOptions } from "./options.js";
import { Thread } from "./thread.js";

/** Threads that do tasks in the order of asking. They start only when needed. */
class Climbers {
  private readonly threads: Thread[] = [];
  private readonly idle: Thread[] = [];
  private readonly waiting: ((thread: Thread) => void)[] = [];
  private isStopped = false;

  constructor(
    private readonly assignment: Assignment,
    private readonly share: { threads: number; matrixMib: number },
  ) {}

  async perform(task: HuntTask): Promise<HuntOutcome> {
    const thread = this.idle.pop() ?? (await this.another());
    const outcome = await thread.reply(Infinity, { kind: "hunt", task });
    const next = this.waiting.shift();
    if (next) next(thread);
    else this.idle.push(thread);
    return outcome;
  }

  /** Rejects the tasks under way. */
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

/** Covers all that could change what comes of a task. */
function keyOf({ study, versions }: PlannedStudy, hunt: Hunt, work: object): string {
  const { solver, against = solver, orders, evaluations: _, family: __, randomFamily: ___, ...terms } = hunt;
  const methods = [solver, against].map((at) => [study.solvers[at].methods, study.solvers[at].goal]);
  return sha256(JSON.stringify([versions.code, study.plugins, study.kernels, terms, orders[0], methods, work])).slice(
    0,
    24,
  );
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

  async function outcomeOf(task: HuntTask): Promise<HuntOutcome> {
    const { hunt, ...work } = task;
    const [key, evaluations] = [keyOf(planned, hunts[hunt], work), "leg" in task ? task.leg.evaluations : 0];
    const known = journal.get(key);
    if (known) {
      total -= evaluations;
      return known;
    }
    signal?.throwIfAborted();
    const outcome = await climbers.perform(task);
    if (outcome.refusal) throw new InputError(outcome.refusal);
    journal.add({ key, cells: {}, trace: [], claims: "", timing: {}, ...outcome });
    done += evaluations;
    if (evaluations > 0) onProgress?.({ pass: "hunting", done, total });
    return outcome;
  }

  async function findsOf(hunt: Hunt, at: number): Promise<Find[]> {
    const climb = async (leg: Leg): Promise<Summit> => {
      const { summit } = await outcomeOf({ hunt: at, leg });
      if (!summit) throw new Error("a worker sent no result");
      return summit;
    };
    const finds = (await search(hunt, seed, climb)).map(async (ending) => {
      const { conclusion } = isSmooth(hunt) || ending.summit.lead ? await outcomeOf({ hunt: at, ending }) : {};
      return { hunt, ...ending, ...conclusion };
    });
    return Promise.all(finds);
  }

  signal?.addEventListener("abort", climbers.stop);
  try {
    return withFinds(planned, (await Promise.all(hunts.map(findsOf))).flat(), folder, onWarning);
  } catch (error) {
    throw signal?.aborted ? signal.reason : error;
  } finally {
    signal?.removeEventListener("abort", climbers.stop);
    await climbers.stop();
  }
}

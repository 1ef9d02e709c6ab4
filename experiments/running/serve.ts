// A worker thread's side of its talk with the main thread.

import { type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import type { ProgramCall, ProgramExit } from "../external/launch.js";
import { storedStudy } from "../folder/manifest.js";
import { hunter } from "../hunting/tasks.js";
import type { Library } from "../plugins/catalogue.js";
import { loadCatalogue } from "../plugins/catalogue.js";
import type { HuntJob, Job, Reply, WorkerData } from "./connection.js";
import { jobRunner } from "./job-runner.js";

/** Loads the study, says that it is ready, and then answers each job with its record. */
export function serve(port: MessagePort, data: WorkerData, library: Library): void {
  const send = (reply: Reply): void => port.postMessage(reply);
  function launch(call: ProgramCall): ProgramExit {
    Atomics.store(data.hasExited, 0, 0);
    send({ call });
    while (Atomics.load(data.hasExited, 0) === 0) Atomics.wait(data.hasExited, 0, 0);
    return receiveMessageOnPort(port)?.message;
  }
  const { study, folder } = data;
  const catalogue = loadCatalogue(study.plugins, storedStudy(folder, study).bytesOf, library);
  const run = jobRunner(data, catalogue, { scratch: data.scratch, launch }, (lines) => send({ lines }));
  const hunt = hunter(study, catalogue);
  port.on("message", (job: Job | HuntJob) => send(job.kind === "hunt" ? hunt(job.task) : { record: run(job) }));
  send({});
}

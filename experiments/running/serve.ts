// A worker thread's side of its talk with the main thread.
import { type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import type { ProgramCall, ProgramExit } from "../external/launch.js";
import type { Library } from "../plugins/catalogue.js";
import type { Job, Reply, WorkerData } from "./connection.js";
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
  const run = jobRunner(data, library, { scratch: data.scratch, launch });
  port.on("message", (job: Job) => send({ record: run(job) }));
  send({});
}

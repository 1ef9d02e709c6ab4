// The entry of a process that holds one worker thread, and passes its messages on. Text says why the thread ended.
import { inThread, type Reply, type ThreadStart } from "../experiments/running/connection.js";
import { messageOf } from "../solver/errors/errors.js";

const pass = (message: Reply | string): void => void process.send?.(message, () => {});

// A terminal signals the whole process group, and the parent decides what follows.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => {});
process.once("disconnect", () => process.kill(process.pid, "SIGKILL"));
process.once("message", (start: ThreadStart) => {
  process.on("message", inThread(start, pass, (cause) => pass(messageOf(cause))).send);
});

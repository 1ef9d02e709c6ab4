// A passing fault says something of the machine and nothing of the method, so its run is not done. It is known by its
// message, because that is all that runs.csv and the journals of earlier releases hold.
import { MACHINE_FAILED } from "../study/machine-fault.js";

const CAUSES = [
  // A run that needs more than WebAssembly's 4 GiB fails on every machine, and is a result.
  /out of memory(?!: the run needs more than the 4 GiB)/i,
  /WebAssembly\.Memory|allocation failed|(cannot|could not|failed to) allocate|bad_alloc|memory exhausted/i,
  /\bE(NOMEM|NOSPC|DQUOT|FBIG|MFILE|NFILE|AGAIN|IO|STALE)\b|no space left|, mkdtemp '/i,
  // The first release's words for a program that was killed as it iterated, or before it had printed anything.
  /^\w+ gave no solution: ?(Iter:.*|CSDP [\d.]+|\d+( [-+\d.e]+)+)?$/,
  // A thread exits with a code only if a plug-in tells it to.
  /^the worker crashed(?!: worker exited with code)/,
  new RegExp(`^${MACHINE_FAILED}`),
];

/** Whether a row of runs.csv, or a record's cells, tell of a lack of memory, a full disk or a killed process. */
export function isPassingFault({
  status,
  message,
}: {
  readonly status?: unknown;
  readonly message?: unknown;
}): boolean {
  return status === "error" && CAUSES.some((cause) => cause.test(String(message)));
}

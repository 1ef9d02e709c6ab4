// The programs that `external` can name. Their exit codes are not used: sdpa exits 0 on a parse error, and csdp's
// partial success can hide a gap of 1e-1.
import { InputError } from "../../solver/errors/errors.js";
import type { Settings } from "../../solver/parameters/parameters.js";
import { csdp } from "./peers/csdp.js";
import { dsdp } from "./peers/dsdp.js";
import type { Peer } from "./peers/peer.js";
import { clarabel, cvxopt, scs } from "./peers/python.js";
import { sdpa } from "./peers/sdpa.js";
import type { Program } from "./program.js";
import { tidied } from "./tidy.js";

/** Each program, by its name in a config. */
export const EXTERNALS: Record<string, Peer> = { csdp, sdpa, dsdp, cvxopt, scs, clarabel };

/** The program that `external` names. */
export function externalProgram(name: string): Program {
  const peer = tidied(EXTERNALS[name], EXTERNALS[name].format === "cbf");
  return {
    ...peer,
    whyUnsupported: (problem) =>
      problem.b.every((side, i) => side === 0 && problem.entries.starts[i + 1] === problem.entries.starts[i + 2])
        ? `${name} takes no problem without constraints`
        : peer.whyUnsupported(problem),
  };
}

/** A larger one wraps around in a C program. */
const LARGEST_INT = 0x7fffffff;

/** The option's value. It throws unless the program would use it: most pass over an unknown one in silence. */
export function checkOption(name: string, key: string, value: unknown): Settings[string] {
  const { options, integers, format } = EXTERNALS[name];
  if (options && !options.includes(key))
    throw new InputError(`${name} has no option "${key}": its options are ${options.join(", ")}`);
  if (integers?.includes(key) && !(Number.isInteger(value) && Math.abs(Number(value)) <= LARGEST_INT))
    throw new InputError(`the option ${key} of ${name} must be an integer, of size at most ${LARGEST_INT}`);
  if (typeof value === "number" && Number.isFinite(value)) return value;
  if (format === "cbf" && (typeof value === "string" || typeof value === "boolean")) return value;
  const expected = format === "cbf" ? "a finite number, a text, true or false" : "a finite number";
  throw new InputError(`the option ${key} of ${name} must be ${expected}`);
}

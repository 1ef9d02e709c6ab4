import { type Part, refuseMisplaced } from "../parameters/misplaced.js";
import { findName } from "../parameters/names.js";
import { SAFEGUARDS } from "./safeguards.js";

/** Refuses a parameter that none of these methods has, and says which strategies or directions do have it. */
export function refuseForeignKey(
  key: string,
  methods: readonly { readonly direction?: Part; readonly strategy: Part }[],
  known: { readonly directions: readonly Part[]; readonly strategies: readonly Part[] },
): void {
  if (findName(key, Object.keys(SAFEGUARDS))) return;
  refuseMisplaced(key, {
    strategy: [methods.map(({ strategy }) => strategy), known.strategies],
    direction: [methods.flatMap(({ direction }) => direction ?? []), known.directions],
  });
}

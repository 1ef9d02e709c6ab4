// A parameter given to a part that lacks it is no misspelling, so its refusal names the parts that have it.
import { findName } from "./names.js";
import { type Parameters, SettingError } from "./parameters.js";

/** A direction, a strategy or a generator. */
export interface Part {
  readonly name: string;
  readonly parameters: Parameters;
}

/** For each kind of part, such as "strategy": those that the user chose, and all that there are. */
type Kinds = Readonly<Record<string, readonly [chosen: readonly Part[], known: readonly Part[]]>>;

/** Refuses a key that some known part has, and no chosen one. Any other key passes. */
export function refuseMisplaced(key: string, kinds: Kinds): void {
  const has = ({ parameters }: Part): boolean => findName(key, Object.keys(parameters)) !== undefined;
  if (Object.values(kinds).some(([chosen]) => chosen.some(has))) return;
  const namesOf = (parts: readonly Part[]): string => [...new Set(parts.map(({ name }) => name))].join(" or ");
  const causes = Object.entries(kinds)
    .filter(([, [, known]]) => known.some(has))
    .map(([kind, [chosen, known]]) => {
      const instead = chosen.length > 0 ? `not ${namesOf(chosen)}` : `and this method takes no ${kind}`;
      return `the ${kind} ${namesOf(known.filter(has))}, ${instead}`;
    });
  if (causes.length > 0) throw new SettingError(key, `${key} needs ${causes.join("; or ")}`);
}

import { distance } from "fastest-levenshtein";
import { InputError } from "../errors/errors.js";

/** A study can have thousands of labels. */
const MOST_LISTED = 100;

function folded(name: string): string {
  return name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[-_\s]/g, "");
}

/** The known name that `name` spells, whatever its letter case, hyphens and underscores. */
export function findName<Name extends string>(name: string, known: readonly Name[]): Name | undefined {
  return known.find((candidate) => folded(candidate) === folded(name));
}

/** Like `findName`, but refuses an unknown name and suggests the nearest. */
export function requireName<Name extends string>(what: string, name: string, known: readonly Name[]): Name {
  const found = findName(name, known);
  if (found !== undefined) return found;
  throw new InputError(`unknown ${what} "${name.slice(0, 60)}"; ${suggestion(name, known)}`);
}

/** Refuses a key that `owner` would not look at. One whose value is undefined says nothing. */
export function requireKeys(owner: string, given: unknown, known: readonly string[]): void {
  const [key] = Object.entries(given ?? {}).find(([key, value]) => value !== undefined && !known.includes(key)) ?? [];
  if (key !== undefined) throw new InputError(`${owner} has no key "${key.slice(0, 60)}"; ${suggestion(key, known)}`);
}

/** The known name that is nearest to a wrong one, if any is near, and then the known ones. */
export function suggestion(name: string, known: readonly string[]): string {
  const shown = name.slice(0, 60);
  const away = (candidate: string): number => distance(folded(shown), folded(candidate));
  // Two swapped letters count as two edits, so among equals the name with the same letters wins.
  const letters = (text: string): string => [...folded(text)].sort().join("");
  const isAnagram = (candidate: string): number => Number(letters(candidate) === letters(shown));
  const [nearest] = known.toSorted((a, b) => away(a) - away(b) || isAnagram(b) - isAnagram(a));
  const isNear =
    nearest !== undefined &&
    Number.isNaN(Number(name)) &&
    away(nearest) <= (shown.length > 1 ? Math.max(2, shown.length / 3) : 0);
  const hint = isNear ? `did you mean "${nearest}"? Known` : "known";
  const more = known.length > MOST_LISTED ? ` and ${known.length - MOST_LISTED} more` : "";
  return `${hint}: ${known.slice(0, MOST_LISTED).join(", ")}${more}`;
}

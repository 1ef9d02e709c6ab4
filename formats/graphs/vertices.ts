// Which vertices a listing has, and in which order.
import { whyTooLarge } from "../../solver/problem/size-limit.js";
import { lookalikes, quoted } from "../text/text.js";
import { isCount, type Listing, type Messages } from "./listing.js";

/** The vertices in their order. `indexOf` is NaN or out of range for a word that is none of them. */
export interface Vertices {
  readonly n: number;
  indexOf(word: string): number;
  nameOf(index: number): string;
}

/** Numbers that reach this far, and of which less than this share is used, are identifiers. */
const [LARGE_NUMBER, SPARSE] = [1000, 0.1];

const withoutZeros = (word: string): string => word.replace(/^0+(?=\d)/, "");

function numbered(n: number, base: number): Vertices {
  return {
    n,
    indexOf: (word) => (isCount(word) ? Number(word) - base : Number.NaN),
    nameOf: (index) => String(index + base),
  };
}

/** These names, and then as many isolated vertices as make n. */
function named(names: readonly string[], n = names.length, spelling = (word: string): string => word): Vertices {
  const indices = new Map(names.map((name, index) => [name, index]));
  return {
    n,
    indexOf: (word) => indices.get(spelling(word)) ?? Number.NaN,
    nameOf: (index) => names[index] ?? `unnamed ${index + 1 - names.length}`,
  };
}

/** The number of vertices that a comment states, unless the edges belie it. */
function statedCount({ edges, remark }: Listing, used: number, { warn }: Messages): number | undefined {
  if (!remark) return undefined;
  const { n, m = edges.length, line } = remark;
  const isWhole = [m, 2 * m, m / 2].includes(edges.length);
  if (!isWhole) warn(`line ${line} states ${m} edges, but the file has ${edges.length}`);
  if (used === n) return n;
  const isBelieved = isWhole && used < n;
  const outcome = isBelieved ? "the others are read as isolated" : "that line is ignored";
  warn(`line ${line} states ${n} vertices, and the edges have ${used}; ${outcome}`);
  return isBelieved ? n : undefined;
}

function warnOfNames(names: readonly string[], { warn }: Messages): void {
  const alike = lookalikes(names);
  if (alike) warn(`${alike}, and are read as two vertices`);
  const words = names.filter((name) => !/^-?\d+$/.test(name));
  const odd = names.find((name) => /^(NA|NaN|nan|None|NULL|null|#N\/A|\d\.\d+E\+\d+)$/.test(name));
  const stray = odd ?? (words.length === 1 && names.length > 3 ? words[0] : undefined);
  if (stray) warn(`${quoted(stray)} is read as the name of one vertex`);
}

/** Numbers from 1, or from 0 if there is a 0; identifiers in their numerical order; names as they appear. */
export function verticesOf(listing: Listing, messages: Messages): Vertices {
  const { edges, header } = listing;
  const labels = [...new Set(edges.flatMap(({ words }) => words.slice(0, 2)))];
  if (!header && !labels.every(isCount)) {
    warnOfNames(labels, messages);
    return named(labels, statedCount(listing, labels.length, messages));
  }
  const last = labels.reduce((most, word) => Math.max(most, Number(word) || 0), 0);
  const base = labels.some((word) => Number(word) === 0) && (!header || last < header.n) ? 0 : 1;
  if (header) return numbered(header.n, base);

  // As text, since a double cannot tell 64-bit identifiers apart.
  const ids = [...new Set(labels.map(withoutZeros))].sort((a, b) => a.length - b.length || (a < b ? -1 : 1));
  if (ids.length < labels.length) messages.warn("numbers that differ only in leading zeros are read as one vertex");
  const span = last + 1 - base;
  const stated = statedCount(listing, ids.length, messages);
  if (stated !== undefined) return span <= stated ? numbered(stated, base) : named(ids, stated, withoutZeros);
  if (span === ids.length) return numbered(span, base);
  const gaps = `the edges use ${ids.length} of the numbers from ${base} to ${ids.at(-1)}`;
  if ((last >= LARGE_NUMBER && ids.length < SPARSE * span) || whyTooLarge([span], 0, 0, span * span)) {
    messages.warn(`${gaps}; the gaps are not read as vertices`);
    return named(ids, ids.length, withoutZeros);
  }
  messages.warn(
    `${gaps}; the gaps are read as isolated vertices, each of which adds 1 to ϑ. To leave them out, start the file with "# Nodes: ${ids.length}"`,
  );
  return numbered(span, base);
}

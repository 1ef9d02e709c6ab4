// Which colour and which symbol each method of a study has.

import type { Name } from "./names.js";

/** The sizes of the charts' two palettes. */
const [COLOURS, SYMBOLS] = [8, 12];
/** Each further word in which two names differ makes it this much less likely that a chart shows both. */
const FALL = 4;
/** A print in grey has only the symbols, so a colour repeats much sooner than a symbol. */
const SYMBOL_WEIGHT = 100;

/** A place in the palette of colours, and one in that of symbols. */
export type Look = readonly [colour: number, symbol: number];

/** Looks for series that are not one method, such as families. A method takes one only when all others are gone. */
export const SPARE_LOOKS = Array.from({ length: SYMBOLS }, (_, k): Look => [k % COLOURS, (k + 1) % SYMBOLS]);

const LOOKS = Array.from({ length: COLOURS * SYMBOLS }, (_, k): Look => [k % COLOURS, Math.floor(k / COLOURS)]);

function wordsApart(a: Name, b: Name): number {
  const common = a.filter(({ text }) => b.some((word) => word.text === text)).length;
  return Math.max(a.length, b.length) - common;
}

/** A look for each name. Where colours or symbols must repeat, they do so between the names that are least alike. */
export function looksOf(names: readonly Name[]): Look[] {
  const uses = new Map<Look, number>(
    LOOKS.map((look) => [look, SPARE_LOOKS.some((spare) => String(spare) === String(look)) ? 0.5 : 0]),
  );
  const looks: Look[] = [];
  for (const name of names) {
    const [byColour, bySymbol] = [COLOURS, SYMBOLS].map((size) => new Array<number>(size).fill(0));
    for (const [at, [colour, symbol]] of looks.entries()) {
      const likeness = FALL ** -wordsApart(name, names[at]);
      byColour[colour] += likeness;
      bySymbol[symbol] += likeness;
    }
    const clash = ([colour, symbol]: Look): number => byColour[colour] + SYMBOL_WEIGHT * bySymbol[symbol];
    const fewest = Math.min(...uses.values());
    const best = LOOKS.filter((look) => uses.get(look) === fewest).reduce((a, b) => (clash(b) < clash(a) ? b : a));
    uses.set(best, fewest + 1);
    looks.push(best);
  }
  return looks;
}

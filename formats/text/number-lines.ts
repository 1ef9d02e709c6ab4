// Reads a text as lines that begin with numbers. Braces, brackets and commas are spaces; the first word that is not a
// number ends a line's data.
import { isPrecise } from "../../solver/digits/data-arithmetic.js";
import { type Real, rounded } from "../../solver/digits/words.js";
import { InputError } from "../../solver/errors/errors.js";
import { parseReal, quoted } from "./text.js";

const [WORD, SPACE, COMMENT, END] = [0, 1, 2, 3];
const KINDS = new Uint8Array(128);
for (const character of " \t\v\f\x1a,;{}()[]") KINDS[character.charCodeAt(0)] = SPACE;
for (const character of '"*#%!=') KINDS[character.charCodeAt(0)] = COMMENT;
KINDS["\n".charCodeAt(0)] = END;
const [NO_BREAK_SPACE, BYTE_ORDER_MARK, DIGIT_ZERO] = [0xa0, 0xfeff, 48];
/** Integers of up to this many digits are exact when summed digit by digit. */
const EXACT_DIGITS = 15;

/** A cursor over the lines of a text, which gives the numbers on each and can refuse a line by its number. */
export class NumberLines {
  /** The numbers of the present line are the first `count`. */
  readonly numbers: number[] = [];
  /** The same with their lower words. */
  readonly reals: Real[] = isPrecise() ? [] : this.numbers;
  count = 0;
  line = 0;
  private start = 0;
  private stop = 0;
  private end = -1;

  constructor(
    readonly path: string,
    private readonly text: string,
  ) {}

  /** Moves to the next line that is neither blank nor a comment. `parse` reads the words that are not plain integers. */
  advance(parse = parseReal): boolean {
    const { text, numbers, reals } = this;
    while (this.end < text.length - 1) {
      let at = this.end + 1;
      let count = 0;
      this.start = at;
      this.line++;
      for (;;) {
        while (this.kindAt(at) === SPACE) at++;
        this.stop = at;
        let integer = 0;
        for (; this.kindAt(at) === WORD; at++) {
          const digit = text.charCodeAt(at) - DIGIT_ZERO;
          integer = digit >= 0 && digit <= 9 ? 10 * integer + digit : Number.NaN;
        }
        if (at === this.stop) break;
        const real = integer >= 0 && at - this.stop <= EXACT_DIGITS ? integer : parse(text.slice(this.stop, at));
        const value = rounded(real);
        if (Number.isNaN(value)) break;
        if (!Number.isFinite(value)) throw this.refusal(`${quoted(text.slice(this.stop, at))} is too large a number`);
        if (reals !== numbers) reals[count] = real;
        numbers[count++] = value;
      }
      const end = this.kindAt(at) === END ? at : text.indexOf("\n", at);
      this.end = end < 0 ? text.length : end;
      this.count = count;
      if (count > 0 || this.kindAt(this.stop) === WORD) return true;
    }
    return false;
  }

  /** The present line. */
  get whole(): string {
    return this.text.slice(this.start, this.end);
  }

  /** What follows its numbers. */
  get rest(): string {
    return this.text.slice(this.stop, this.end).trim();
  }

  /** Whether that is a word, not a comment. */
  get endsInWord(): boolean {
    return this.kindAt(this.stop) === WORD;
  }

  refusal(cause: string): InputError {
    return InputError.at(this.path, this.line, cause);
  }

  private kindAt(at: number): number {
    if (at >= this.text.length) return END;
    const code = this.text.charCodeAt(at);
    if (code < KINDS.length) return KINDS[code];
    return code === NO_BREAK_SPACE || code === BYTE_ORDER_MARK ? SPACE : WORD;
  }
}

// A text in LaTeX, with its formulas in mathematics. It is plain ASCII and needs no package, so any engine compiles it.
import { captionParts } from "./math-caption.js";
import { valueLabel, withExponents } from "./notation.js";
import { greekLetter, MATH } from "./symbols.js";
import { formulaIn, type Notation, termsOf } from "./typed-formula.js";

/** Some LaTeX, and an upper bound on its width in points, in Computer Modern at 8 pt. */
interface Box {
  readonly latex: string;
  readonly width: number;
}

/** The width of a space, in the same measure. */
export const SPACE = 2.9;
/** A wider word may be broken between any two letters, and a narrower one only at a hyphen or the like. */
export const LONGEST_WORD = 72;

const TEXT = new Map<string, string>([
  ...[..."&%$#_{}"].map((character) => [character, `\\${character}`] as const),
  ...Object.entries({
    "\\": "\\textbackslash{}",
    "~": "\\textasciitilde{}",
    "^": "\\textasciicircum{}",
    "`": "\\textasciigrave{}",
    "–": "--",
    "—": "---",
    "…": "\\dots{}",
    '"': "''",
    "‘": "`",
    "’": "'",
    "‚": ",",
    "“": "``",
    "”": "''",
    "„": ",,",
    "€": "\\texteuro{}",
    "™": "\\texttrademark{}",
    "‰": "\\textperthousand{}",
  }),
  ...Object.entries({
    ß: "ss",
    ł: "l",
    Ł: "L",
    ı: "i",
    ø: "o",
    Ø: "O",
    æ: "ae",
    Æ: "AE",
    œ: "oe",
    Œ: "OE",
    "§": "S",
    "†": "dag",
    "‡": "ddag",
  }).map(([character, command]) => [character, `\\${command}{}`] as const),
]);
const ACCENTS = new Map(
  [..."\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327"].map((mark, at) => [
    mark,
    "`'^~=u.\"rHvdc"[at],
  ]),
);

/** Between two characters that TeX would join into another, as it does -- into a dash. */
const LIGATURE = /(?<=[-–—])(?=[-–—])|(?<=['’"”])(?=['’"”])|(?<=[!?‘“])(?=[‘“])|(?<=,)(?=,)/;

/** A word of symbols, numbers and single letters, at least one of which marks it as mathematics. */
const FORMULA =
  /^(?!.*[a-zA-Z]{2})(?=.*[Α-ω√×=⁰¹²³⁴-⁹]|\d*n$|O\()[a-zA-Z\dΑ-Ωα-ω√×·−+=/(). ⁰¹²³⁴-⁻ᐟ˙₀-₉]+(?<! )$|^⟨[A-Z],[A-Z]⟩$/;
/** One character, or an exponent, or a root with its letter. */
const SYMBOL = /[⁰¹²³⁴-⁻][⁰¹²³⁴-⁻ᐟ˙]{0,9}|√[a-z](?![a-z])|./gsu;
/** No symbol is wider than the first class that it is in. */
const WIDTHS: readonly (readonly [RegExp, number])[] = [
  [/^[⁰¹²³⁴-⁻]/, 4.2],
  [/^[ .,:;'!il[\]]/, 2.9],
  [/^[-()fjrstI]/, 3.4],
  [/^[\d/*?–acegz$]/, 4.26],
  [/^[bdhknopquvxy]/, 4.73],
  [/^[α-ω₀-₉_{}]/, 5.9],
  [/^[A-LN-VX-Zmw#&=+%ΓΔΘΛΞΠΣΥΦΨΩ]/, 7.1],
  [/^[ -;@-~]/, 8.8],
];
const [WIDEST_SYMBOL, UNKNOWN_SYMBOL] = [11.4, 62];

function inMathematics(symbol: string): string | undefined {
  const raised = withExponents(symbol, (exponent) => `{}^{${exponent}}`);
  if (raised !== symbol) return raised;
  return /^√./.test(symbol) ? `\\sqrt{${symbol[1]}}` : MATH.get(symbol);
}

function boxOf(symbol: string): Box {
  const [letter, mark, more] = symbol.normalize("NFD");
  const width = symbol.length * (WIDTHS.find(([kind]) => kind.test(letter))?.[1] ?? WIDEST_SYMBOL);
  if (ACCENTS.has(mark) && !more && /[a-z]/i.test(letter)) return { latex: `\\${ACCENTS.get(mark)}{${letter}}`, width };
  const formula = inMathematics(symbol);
  const latex = formula ? `$${formula}$` : (TEXT.get(symbol) ?? (/[ -~]/.test(symbol) ? symbol : undefined));
  if (latex) return { latex: latex.replace(" ", "~"), width };
  return { latex: `$<$U+${symbol.codePointAt(0)?.toString(16).toUpperCase()}$>$`, width: UNKNOWN_SYMBOL };
}

/** The boxes of the printable ASCII characters, of which most tables consist. */
const COMMON = new Map(
  Array.from({ length: 95 }, (_, k) => String.fromCodePoint(32 + k)).map((symbol) => [symbol, boxOf(symbol)]),
);

function joined(boxes: readonly Box[]): Box {
  return {
    latex: boxes.map(({ latex }) => latex).join(""),
    width: boxes.reduce((total, { width }) => total + width, 0),
  };
}

function symbolsOf(text: string): Box[] {
  return text
    .split(LIGATURE)
    .flatMap((part, at) => [
      ...(at > 0 ? [{ latex: "{}", width: 0 }] : []),
      ...(part.match(SYMBOL) ?? []).map((symbol) => COMMON.get(symbol) ?? boxOf(symbol)),
    ]);
}

function formulaOf(text: string): Box {
  const symbols = text.match(SYMBOL) ?? [];
  const latex = symbols
    .map((symbol) => (inMathematics(symbol) ?? symbol).replace(/^\\[a-z]+$/i, "$& "))
    .join("")
    .replace(/(?<=[a-z\d)]){}(?=\^)/gi, "")
    .replace(/(?<!=) (?![a-z\d=])/gi, "");
  // Italic letters are wider, and operators have space around them.
  const extra = symbols.reduce((total, symbol) => total + (/[+=]/.test(symbol) ? 4 : /[a-z]/i.test(symbol) ? 2 : 0), 0);
  return { latex: `$${latex}$`, width: joined(symbols.map(boxOf)).width + extra };
}

/** A formula with a wider term is set as text, which can break anywhere. */
const WIDEST_TERM = 170;
/** It keeps a fraction clear of the lines above and below. */
const STRUT = "\\rule[-1.3ex]{0pt}{4.2ex}";

const LATEX: Notation = {
  name(name) {
    const letter = MATH.get(greekLetter(name) ?? name);
    return letter
      ? `${letter} `
      : name.length > 1
        ? `\\,\\mathit{${name.replace(/_/g, "\\_").replace(/[α-ω]/, (own) => `${MATH.get(own)} `)}}\\,`
        : name;
  },
  call: (name) => (name === "atan" ? "\\arctan" : `\\${name}`),
  operator: (sign) => (sign === "·" ? "\\cdot " : sign),
  brackets: (inner) => (/\\(frac|int)/.test(inner) ? `\\left(${inner}\\right)` : `(${inner})`),
  power: (base, exponent) => `${base}^{${exponent}}`,
  root: (inner) => `\\sqrt{${inner}}`,
  fraction: (above, below) => `\\frac{${above}}{${below}}`,
  integral: (limit, integrand, variable) => `\\int_1^{${limit}}${integrand}\\,d${variable}`,
};

/** It writes a mark for every point of width, so that the length of a formula bounds its width. */
const marks = (points: number): string => ".".repeat(Math.ceil(points));
const measure = (text: string): number => text.replace(/[^.]/g, marks(4.3)).length;
const RULER: Notation = {
  name: (name) => marks(greekLetter(name) ? 7 : name === "t" ? 4 : name.length * 8 + (name.length > 1 ? 4 : 0)),
  call: (name) => marks(5 * name.length + 10),
  operator: () => marks(12),
  brackets: (inner) => marks(measure(inner) + 12),
  power: (base, exponent) => marks(measure(base) + measure(exponent) + 1),
  root: (inner) => marks(measure(inner) + 10),
  fraction: (above, below) => marks(Math.max(measure(above), measure(below)) + 3),
  integral: (_, integrand) => marks(measure(integrand) + 30),
};

/** A typed formula, alone or as in "ψ = …". It is whole if it fits the limit, and otherwise in its terms. */
function typedPieces(word: string, limit: number): Box[] | undefined {
  const [, name = "", typed, punctuation] = /^(?:(.+)[ \u00a0]=[ \u00a0])?(.*?)([.,:;]*)$/.exec(word) ?? [];
  const tree = typed ? formulaIn(typed) : undefined;
  if (!tree) return undefined;
  const widths = termsOf(tree, RULER).map((text) => measure(text.replace(/(?<=\d)\.(?=\d)/g, "0")));
  if (Math.max(...widths) > WIDEST_TERM) return undefined;
  const terms = termsOf(tree, LATEX).map((latex, at) => ({ latex: latex.trim(), width: widths[at] }));
  const set = ({ latex, width }: Box): Box => ({ latex: `$${latex}${latex.includes("\\frac") ? STRUT : ""}$`, width });
  const isSymbol = /^[a-zα-ω]$/.test(name);
  const lead = isSymbol ? [{ latex: `${MATH.get(name) ?? name} = `, width: 22 }] : [];
  const words = name && !isSymbol ? symbolsOf(`${name}\u00a0=\u00a0`.replaceAll("\u00a0", " ")) : [];
  const whole = joined([...words, set(joined([...lead, ...terms])), ...symbolsOf(punctuation)]);
  if (whole.width <= limit) return [whole];
  const pieces = terms.map(({ latex, width }, at) => set({ latex: at > 0 ? `{}${latex}` : latex, width }));
  return [
    ...lead.map(({ latex, width }) => set({ latex: `${latex}{}`, width })),
    ...(words.length > 0 ? piecesOf(`${name} = `, limit) : []),
    ...pieces.slice(0, -1),
    joined([...pieces.slice(-1), ...symbolsOf(punctuation)]),
  ];
}

/** A word whole, or where it is wider than `limit` in pieces, between which a line may break. */
function piecesOf(word: string, limit: number): Box[] {
  const [, core, punctuation] = /^(.*?)([.,:;]*)$/.exec(word) ?? [];
  const symbols = symbolsOf(word);
  const whole = joined(FORMULA.test(core) ? [formulaOf(core), ...symbolsOf(punctuation)] : symbols);
  if (whole.width <= limit) return [whole];
  const parts = word.split(/(?<=[-_/ ])/);
  if (parts.length > 1) return parts.flatMap((part) => piecesOf(part, limit));
  return whole.width <= LONGEST_WORD ? [whole] : symbols;
}

/** Laying out a table measures each cell many times, and cells share their words. */
const wholeWords = new Map<string, Box[]>();
const MOST_REMEMBERED = 50_000;

function wordOf(word: string, limit: number): Box[] {
  const within = (width: number): Box[] => typedPieces(word, width) ?? piecesOf(word, width);
  if (wholeWords.size > MOST_REMEMBERED) wholeWords.clear();
  const whole = wholeWords.get(word) ?? within(Infinity);
  wholeWords.set(word, whole);
  return whole[0].width <= limit ? whole : within(limit);
}

/** The words of a text, in pieces where they are wider than `limit`. A setting such as "ρ = 2" is one word. */
export function wordsOf(text: string, limit = Infinity): Box[][] {
  return text
    .normalize("NFC")
    .replace(/\s+/g, " ")
    .replace(/(?<=^|[ [(])(-?\d(?:\.\d+)?)e([-+]\d+)(?=$|[ ,;)\]]|\.$|\. )/g, (_, digits, power) =>
      `${digits}×${valueLabel(`10^${Number(power)}`)}`.replace(/^1×/, ""),
    )
    .replace(/(?<=^|[ [(])-(?=\d)/g, "−")
    .replace(/\bn\^(\([\d/]+\)|-?\d+(\.\d+)?)/g, valueLabel)
    .split(/(?<! =) (?!= )/)
    .map((word) => wordOf(word, limit));
}

/** A text in LaTeX. A word wider than `limit` may break. */
export function latexOf(text: string, limit = Infinity): string {
  return (
    wordsOf(text, limit)
      .map((pieces) => pieces.map(({ latex }) => latex).join("\\allowbreak{}"))
      .join(" ")
      // After \\ or a rule, a [ or a * would be read as that command's option.
      .replace(/^[[*(]/, "{$&}")
  );
}

/** The same for a text whose author put TeX between dollar signs. That goes in as it is, with its symbols spelled out. */
export function latexWithMath(text: string, limit: number): string {
  const spelled = (tex: string): string =>
    tex.replace(/[^ -~]/gu, (symbol) => `${inMathematics(symbol) ?? `\\mbox{${latexOf(symbol)}}`} `);
  return captionParts(text)
    .map((part, at) => (at % 2 ? `$${spelled(part)}$` : latexOf(part, limit)))
    .join("");
}

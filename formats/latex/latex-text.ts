// A text in LaTeX, with its formulas in mathematics. It is plain ASCII and needs no package, so any engine compiles it.
import { valueLabel, withExponents } from "./notation.js";

/** Some LaTeX, and an upper bound on its width in points, in Computer Modern at 8 pt. */
interface Box {
  readonly latex: string;
  readonly width: number;
}

/** The width of a space, in the same measure. */
export const SPACE = 2.9;
/** A wider word may be broken between any two letters, and a narrower one only at a hyphen or the like. */
export const LONGEST_WORD = 72;

const GREEK =
  "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma sigma tau upsilon varphi chi psi omega";
const GREEK_CAPITALS = "A B Gamma Delta E Z H Theta I K Lambda M N Xi O Pi P S Sigma T Upsilon Phi X Psi Omega";
const alphabet = (names: string, first: number) =>
  names.split(" ").map((name, k) => [String.fromCodePoint(first + k), name[1] ? `\\${name}` : name] as const);

const MATH = new Map<string, string>([
  ...alphabet(GREEK, 0x3b1),
  ...alphabet(GREEK_CAPITALS, 0x391),
  ...[..."₀₁₂₃₄₅₆₇₈₉"].map((subscript, k) => [subscript, `{}_${k}`] as const),
  ...Object.entries({
    "≤": "\\le",
    "≥": "\\ge",
    "×": "\\times",
    "±": "\\pm",
    "‖": "\\|",
    "⟨": "\\langle",
    "⟩": "\\rangle",
    "−": "-",
    ϑ: "\\vartheta",
    "√": "\\surd",
    "∞": "\\infty",
    "<": "<",
    ">": ">",
    "|": "|",
    "·": "\\cdot",
    "÷": "\\div",
    "°": "{}^\\circ",
    "′": "{}'",
    "″": "{}''",
    "‴": "{}'''",
    "½": "\\frac12",
    "¼": "\\frac14",
    "⌈": "\\lceil",
    "⌉": "\\rceil",
    "⪰": "\\succeq",
    "∘": "\\circ",
    ᾱ: "\\bar\\alpha",
    ᵀ: "{}^T",
    ᵢ: "{}_i",
    "←": "\\gets",
    "₊": "{}_+",
    "₋": "{}_-",
    "≈": "\\approx",
    "≠": "\\ne",
    "→": "\\to",
    "∈": "\\in",
    ℓ: "\\ell",
    ϵ: "\\epsilon",
    ϕ: "\\phi",
    µ: "\\mu",
    "•": "\\bullet",
    "«": "\\ll",
    "»": "\\gg",
    "‹": "<",
    "›": ">",
  }),
]);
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
const FORMULA = /^(?!.*[a-zA-Z]{2})(?=.*[Α-ω√×=⁰¹²³⁴-⁹]|\d*n$|O\()[a-zA-Z\dΑ-Ωα-ω√×·−+=/(). ⁰¹²³⁴-⁻ᐟ˙₀-₉]+(?<! )$/;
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
    .map((word) => piecesOf(word, limit));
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

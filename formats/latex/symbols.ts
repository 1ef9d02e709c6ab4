// The symbols of mathematics, with their names in LaTeX.

const GREEK =
  "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma sigma tau upsilon varphi chi psi omega";
const GREEK_CAPITALS = "A B Gamma Delta E Z H Theta I K Lambda M N Xi O Pi P S Sigma T Upsilon Phi X Psi Omega";
const alphabet = (names: string, first: number) =>
  names.split(" ").map((name, k) => [String.fromCodePoint(first + k), name[1] ? `\\${name}` : name] as const);

/** Each symbol with its LaTeX. */
export const MATH = new Map<string, string>([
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

const SYMBOLS = new Map([
  ...[...MATH].reverse().map(([symbol, latex]) => [latex, symbol] as const),
  ...Object.entries({
    "\\leq": "≤",
    "\\geq": "≥",
    "\\neq": "≠",
    "\\sum": "Σ",
    "\\int": "∫",
    "\\dots": "…",
    "\\ll": "≪",
    "\\gg": "≫",
  }),
]);

/** The symbol for a command, such as θ for `\theta`. */
export function symbolOf(command: string): string | undefined {
  return SYMBOLS.get(command);
}

/** The Greek letter with this name, if there is one. */
export function greekLetter(name: string): string | undefined {
  const symbol = symbolOf(`\\${name}`);
  return symbol && /\p{Script=Greek}/u.test(symbol) ? symbol : undefined;
}

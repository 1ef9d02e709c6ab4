// A table for \input, which needs booktabs and nothing else. The text is plain ASCII, so any engine compiles it.
import { numericColumns, type Table } from "./table.js";

/** A float cannot break across pages, so a longer table becomes several. */
const ROWS_A_PAGE = 40;

const GREEK =
  "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi {}o pi rho varsigma sigma tau upsilon varphi chi psi omega";
const MATH = {
  "≤": "\\le",
  "≥": "\\ge",
  "×": "\\times",
  "±": "\\pm",
  "‖": "\\|",
  "⟨": "\\langle",
  "⟩": "\\rangle",
  "₀": "_0",
  "−": "-",
  ϑ: "\\vartheta",
  Φ: "\\Phi",
  "√": "\\surd",
  "∞": "\\infty",
  "<": "<",
  ">": ">",
  "|": "|",
  "·": "\\cdot",
  "÷": "\\div",
  "°": "^\\circ",
  "¹": "^1",
  "²": "^2",
  "³": "^3",
  µ: "\\mu",
  "•": "\\bullet",
  "«": "\\ll",
  "»": "\\gg",
  "‹": "<",
  "›": ">",
};
const SYMBOLS = new Map<string, string>([
  ...[..."&%$#_{}"].map((character) => [character, `\\${character}`] as const),
  ...GREEK.split(" ").map(
    (name, k) => [String.fromCodePoint(0x3b1 + k), `$${name[0] === "{" ? "" : "\\"}${name}$`] as const,
  ),
  ...Object.entries(MATH).map(([character, command]) => [character, `$${command}$`] as const),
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
  Object.entries({
    "\u0300": "`",
    "\u0301": "'",
    "\u0302": "^",
    "\u0303": "~",
    "\u0308": '"',
    "\u030a": "r",
    "\u030c": "v",
    "\u0327": "c",
  }),
);

/** Between two characters that TeX would join into another, as it does -- into a dash. */
const LIGATURE = /(?<=[-–—])(?=[-–—])|(?<=['’"”])(?=['’"”])|(?<=[!?‘“])(?=[‘“])|(?<=,)(?=,)/;

function escapeCharacter(character: string): string {
  const [letter, mark, more] = character.normalize("NFD");
  if (ACCENTS.has(mark) && !more && /[a-z]/i.test(letter)) return `\\${ACCENTS.get(mark)}{${letter}}`;
  return (
    SYMBOLS.get(character) ??
    (/[ -~]/.test(character)
      ? character
      : `<U+${character.codePointAt(0)?.toString(16).toUpperCase()}>`.replace(/[<>]/g, "$$$&$$"))
  );
}

function escapeLatex(text: string): string {
  const order = /^O\((√n|n|n\^(-?[\d.]+))\)$/.exec(text);
  if (order) return `$O(${order[2] ? `n^{${order[2]}}` : order[1].replace("√", "\\sqrt ")})$`;
  const escaped = text
    .replace(/\s+/g, " ")
    .split(LIGATURE)
    .map((part) => [...part].map(escapeCharacter).join(""))
    .join("{}");
  // After \\ or a rule, a [ or a * would be read as that command's option.
  return escaped.replace(/(^|[ [])-(?=\d)/g, "$1$$-$$").replace(/^[[*(]/, "{$&}");
}

/** A booktabs table, as several floats if it is longer than a page. */
export function toLatex(table: Table): string {
  const line = (cells: readonly string[]): string => `${cells.map(escapeLatex).join(" & ")} \\\\`;
  const alignment = numericColumns(table).map((isNumeric) => (isNumeric ? "r" : "l"));
  const floats = Array.from({ length: Math.max(1, Math.ceil(table.rows.length / ROWS_A_PAGE)) }, (_, page) => [
    "\\begin{table}",
    "\\centering\\small",
    `\\caption{${escapeLatex(page === 0 ? `${table.title}. ${table.caption}` : `${table.title}, continued.`)}}`,
    `\\begin{tabular}{${alignment.join("")}}`,
    "\\toprule",
    line(table.header),
    "\\midrule",
    ...table.rows.slice(page * ROWS_A_PAGE, (page + 1) * ROWS_A_PAGE).map(line),
    "\\bottomrule",
    "\\end{tabular}",
    "\\end{table}\n",
  ]);
  return ["% Needs \\usepackage{booktabs}.", ...floats.flat()].join("\n");
}

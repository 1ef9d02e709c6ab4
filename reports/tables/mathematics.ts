// Formulas for the page. Whatever a user typed is escaped, and only the tags written here are markup.
import { greekLetter, symbolOf } from "../../formats/latex/symbols.js";
import { formulaIn, type Notation, termsOf } from "../../formats/latex/typed-formula.js";

const SIGNS = { "+": " + ", "-": " − ", "·": "·" };

/** Raises an exponent. Marks that are not seen make a copy of it read n^(2/3) or 10^−6. */
export function exponentHtml(html: string): string {
  const copied = (mark: string): string => `<span class="copied">${mark}</span>`;
  return `<sup>${/^−?\d+$/.test(html) ? copied("^") + html : copied("^(") + html + copied(")")}</sup>`;
}

const HTML: Notation = {
  name: (name) => `<i>${greekLetter(name) ?? name}</i>${name.length > 1 ? "\u200a" : ""}`,
  call: (name) => `\u200a${name}`,
  operator: (sign) => SIGNS[sign],
  brackets: (inner) => `(${inner})`,
  power: (base, exponent) => base + exponentHtml(exponent.replaceAll(" ", "")),
  integral: (limit, integrand, variable) => `∫<sub>1</sub>${exponentHtml(limit)}${integrand}\u200ad${variable}`,
};

/** A word as HTML, if it is a formula in t. Its names are letters and digits, so they need no escaping. */
export function formulaHtml(word: string): string | undefined {
  const tree = /(?<![a-z])(t|delta)(?![a-z])|\^/.test(word) && word !== "t" ? formulaIn(word) : undefined;
  return tree && termsOf(tree, HTML).join("");
}

/** Commands that only choose a typeface or a size. */
const SILENT = /^\\(left|right|[bB]igg?[lr]?|math[a-z]+|text[a-z]*|operatorname|!)$/;
const UPRIGHT = /^\\(log|ln|exp|min|max|sin|cos|tan|det|[ ,;:{}$%#&_])$/;

/** The common part of TeX's mathematics, legibly. An unknown command stays as it was typed. */
export function texHtml(tex: string, escaped: (text: string) => string): string {
  const tokens: string[] = tex.match(/\\[a-z]+|\\.|./gisu) ?? [];
  const tight = (html: string): string => (/^([\d.]+|\p{L})$/u.test(html) ? html : `(${html})`);
  const group = (): string => {
    let html = "";
    while (tokens.length > 0 && tokens[0] !== "}") html += next();
    tokens.shift();
    return html;
  };
  const argument = (): string => {
    while (tokens[0] === " ") tokens.shift();
    return next();
  };
  const next = (): string => {
    const token = tokens.shift() ?? "";
    if (token === "{") return group();
    if (token === "^") return exponentHtml(argument());
    if (token === "_") return `<sub>${argument()}</sub>`;
    if (token === "\\sqrt" && tokens[0] !== "[")
      return `√${tight(argument())}${/^[\w\\]/.test(tokens[0] ?? "") ? " " : ""}`;
    if (/^\\[dt]?frac$/.test(token)) {
      const quotient = `${tight(argument())}/${tight(argument())}`;
      return /^[\w(]|^\\[a-z]/.test(tokens.find((other) => other !== " ") ?? "") ? `(${quotient})` : quotient;
    }
    if (SILENT.test(token)) return "";
    if (UPRIGHT.test(token)) return escaped(token.slice(1).replace(/[,;:]/, " "));
    return escaped(token === "-" ? "−" : (token[0] === "\\" && symbolOf(token)) || token);
  };
  return group();
}

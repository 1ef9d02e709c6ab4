// A formula that a user typed, such as ψ, set as mathematics. It is read back from its label, with the solver's own grammar.
import type jsep from "jsep";
import { FUNCTIONS } from "../../solver/kernel-functions/jet.js";
import { LONGEST_EXPRESSION, parse } from "../../solver/parameters/syntax.js";
import { withExponents } from "./notation.js";

type Node = jsep.CoreExpression;

/** How a format writes each construct. */
export interface Notation {
  name(name: string): string;
  call(name: string): string;
  operator(sign: "+" | "-" | "·"): string;
  brackets(inner: string): string;
  power(base: string, exponent: string): string;
  /** Without this, a root is √ and brackets. */
  root?(inner: string): string;
  /** Without this, and inside another fraction or an exponent, a quotient has a slash. */
  fraction?(above: string, below: string): string;
  /** From 1 to the limit. */
  integral(limit: string, integrand: string, variable: string): string;
}

const RANKS: Readonly<Record<string, number>> = { "+": 1, "-": 1, "*": 2, "/": 2, "^": 3 };
const ATOM = 4;
/** What stands for t inside no, one and two integrals. */
const VARIABLES = ["t", "xi", "zeta"];

/** The names in a tree, or undefined if it is no formula. */
function namesIn(expression: jsep.Expression): string[] | undefined {
  const node = expression as Node;
  if (node.type === "Literal") return typeof node.value === "number" ? [] : undefined;
  if (node.type === "Identifier") return /^[a-zα-ω][a-z\d_]*$/.test(node.name) ? [node.name] : undefined;
  if (node.type === "UnaryExpression") return node.operator in RANKS ? namesIn(node.argument) : undefined;
  if (node.type === "CallExpression") {
    const name = String(node.callee.name);
    const isKnown = node.arguments.length === 1 && (FUNCTIONS.has(name) || name === "integral");
    return isKnown ? namesIn(node.arguments[0]) : undefined;
  }
  if (node.type !== "BinaryExpression" || !(node.operator in RANKS)) return undefined;
  const [left, right] = [namesIn(node.left), namesIn(node.right)];
  return left && right && [...left, ...right];
}

/** The formula that `valueLabel` wrote as this word, if it is one. Words such as "t-test" and "n/a" are not. */
export function formulaIn(word: string): jsep.Expression | undefined {
  if (word.length > 2 * LONGEST_EXPRESSION || !/(?<![a-z])(t|n|delta)(?![a-z])/.test(word) || /\s/.test(word)) return;
  const typed = withExponents(word, (exponent) => `^(${exponent})`)
    .replace(/(?<![\w.])(\d[\d.]*(?:e[-+]?\d+)?)(?=[a-df-z√(])/g, "$1*")
    .replace(/√([\w.]+)/g, "sqrt($1)")
    .replaceAll("√", "sqrt")
    .replaceAll("·", "*")
    .replaceAll("−", "-");
  try {
    const tree = parse(typed);
    const names = namesIn(tree) ?? [];
    const hasVariable = names.some((name) => ["t", "n", "delta"].includes(name));
    const isProse = !/[+*^]|\w\(/.test(typed) && (word[0] === "(" || names.some((name) => !/^(t|n|delta)$/.test(name)));
    return hasVariable && (!isProse || (/^\(.*\).|\d/.test(word) && !/[a-z]{2}/.test(word))) && word !== "delta"
      ? tree
      : undefined;
  } catch {
    return undefined;
  }
}

/** The terms of a formula, each after the first with its sign. A line may break between them. */
export function termsOf(tree: jsep.Expression, notation: Notation): string[] {
  const set = (expression: jsep.Expression, isSmall: boolean, depth = 0): { text: string; rank: number } => {
    const node = expression as Node;
    const part = (inner: jsep.Expression, least = 0, small = isSmall): string => {
      const { text, rank } = set(
        inner,
        small,
        depth + Number(node.type === "CallExpression" && node.callee.name === "integral"),
      );
      return rank < least ? notation.brackets(text) : text;
    };
    const variable = (level: number): string => notation.name(VARIABLES[level] ?? "t");
    if (node.type === "Identifier")
      return { text: node.name === "t" ? variable(depth) : notation.name(node.name), rank: ATOM };
    if (node.type === "UnaryExpression")
      return { text: notation.operator(node.operator as "-").trim() + part(node.argument, 2), rank: 1 };
    if (node.type === "CallExpression") {
      const [name, [argument]] = [String(node.callee.name), node.arguments];
      if (name === "integral")
        return { text: notation.integral(variable(depth), part(argument, 2), variable(depth + 1)), rank: 1.5 };
      if (name === "sqrt") return { text: notation.root?.(part(argument)) ?? `√${part(argument, ATOM)}`, rank: 3 };
      return { text: notation.call(name) + notation.brackets(part(argument)), rank: 3 };
    }
    if (node.type !== "BinaryExpression") {
      const [digits, power] = String(node.value).split("e");
      if (!power) return { text: digits, rank: ATOM };
      const ten = notation.power("10", String(Number(power)).replace("-", notation.operator("-").trim()));
      return { text: digits === "1" ? ten : digits + notation.operator("·") + ten, rank: 2 };
    }
    const { operator, left, right } = node;
    const rank = RANKS[operator];
    if (operator === "^") return { text: notation.power(part(left, ATOM), part(right, 0, true)), rank };
    if (operator === "/" && notation.fraction && !isSmall)
      return { text: notation.fraction(part(left, 0, true), part(right, 0, true)), rank: 3 };
    // (1/2)t needs its brackets, so a slash ranks below a product.
    if (operator === "/") return { text: `${part(left, 1.8)}/${part(right, 3)}`, rank: 1.8 };
    if (operator !== "*") return { text: part(left) + notation.operator(operator as "+") + part(right, 1.5), rank };
    const [first, second] = [part(left, 2), part(right, 2)];
    // Side by side, 2·3 would be 23, 2·½ a mixed number, and √2·t the root of 2t.
    const isAmbiguous = /^(\d|\\frac)/.test(second) || /√[^()]*$/.test(first);
    return { text: first + (isAmbiguous ? notation.operator("·") : "") + second, rank };
  };
  const node = tree as Node;
  if (node.type !== "BinaryExpression" || RANKS[node.operator] > 1) return [set(tree, false).text];
  const { text, rank } = set(node.right, false);
  const last = notation.operator(node.operator as "+") + (rank < 1.5 ? notation.brackets(text) : text);
  return [...termsOf(node.left, notation), last];
}

// Arithmetic in n, such as `1/(2*sqrt(n))`. It is parsed and walked, never run as code.

import type jsep from "jsep";
import {
  decimal,
  difference,
  isPrecise,
  negative,
  precisely,
  product,
  ratio,
  root,
  sum,
} from "../digits/data-arithmetic.js";
import { type Real, rounded } from "../digits/words.js";
import { InputError, messageOf } from "../errors/errors.js";
import { exponential, floor, least, logarithm, power } from "./data-functions.js";
import { LONGEST_EXPRESSION, parse } from "./syntax.js";

const OPERATORS = new Map<string, (a: Real, b: Real) => Real>([
  ["+", sum],
  ["-", difference],
  ["*", product],
  ["/", ratio],
  ["^", power],
]);

const FUNCTIONS = new Map<string, (a: Real, b: Real) => Real>([
  ["sqrt", root],
  ["log", logarithm],
  ["ln", logarithm],
  ["exp", exponential],
  ["floor", floor],
  ["ceil", (x) => negative(floor(negative(x)))],
  ["round", (x) => (isPrecise() ? floor(sum(x, 0.5)) : Math.round(rounded(x)))],
  ["min", least],
  ["max", (a, b) => negative(least(negative(a), negative(b)))],
]);

function walk(expression: jsep.Expression, n: number): Real {
  const node = expression as jsep.CoreExpression;
  if (node.type === "Literal" && typeof node.value === "number") return isPrecise() ? decimal(node.raw) : node.value;
  if (node.type === "Identifier") {
    if (node.name.toLowerCase() === "n") return n;
    throw new Error(`it has the name "${node.name}"`);
  }
  if (node.type === "UnaryExpression" && (node.operator === "-" || node.operator === "+")) {
    return product(node.operator === "-" ? -1 : 1, walk(node.argument, n));
  }
  if (node.type === "BinaryExpression") {
    const operator = OPERATORS.get(node.operator);
    if (operator) return operator(walk(node.left, n), walk(node.right, n));
  }
  if (node.type === "CallExpression") {
    const called = FUNCTIONS.get(String(node.callee.name).toLowerCase());
    const values = node.arguments.map((argument) => walk(argument, n));
    if (called && values.length === called.length) return called(...(values as [Real, Real]));
  }
  throw new Error(`allowed are n, numbers, + - * / ^ and ${[...FUNCTIONS.keys()].join(", ")}`);
}

/** Every run evaluates its method's few expressions anew, and parsing costs far more than walking. */
const TREES = new Map<string, jsep.Expression>();
const MOST_TREES = 1000;

function treeOf(text: string): jsep.Expression {
  const tree = TREES.get(text) ?? parse(text);
  if (TREES.size >= MOST_TREES) TREES.clear();
  TREES.set(text, tree);
  return tree;
}

/** The value of an expression at the order n. */
export function evaluate(text: string, n: number): number {
  return rounded(precisely(() => evaluateDatum(text, n), false));
}

/** The same for a number of a problem's data, which keeps the digits that their arithmetic holds. */
export function evaluateDatum(text: string, n: number): Real {
  if (text.length > LONGEST_EXPRESSION) {
    throw new InputError(`an expression may have ${LONGEST_EXPRESSION} characters at most`);
  }
  try {
    return walk(treeOf(text), n);
  } catch (error) {
    throw new InputError(`"${text}" is not a number or an expression in n: ${messageOf(error)}`);
  }
}

/** Whether an expression mentions n. */
export function dependsOnOrder(text: string): boolean {
  return /\bn\b/i.test(text);
}

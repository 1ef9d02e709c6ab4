// Arithmetic in n, such as `1/(2*sqrt(n))`. It is parsed and walked, never run as code.
import type jsep from "jsep";
import { InputError, messageOf } from "../errors/errors.js";
import { exp, log, pow } from "../linalg/elementary.js";
import { LONGEST_EXPRESSION, parse } from "./syntax.js";

const OPERATORS = new Map<string, (a: number, b: number) => number>([
  ["+", (a, b) => a + b],
  ["-", (a, b) => a - b],
  ["*", (a, b) => a * b],
  ["/", (a, b) => a / b],
  ["^", pow],
]);

const FUNCTIONS = new Map<string, (a: number, b: number) => number>([
  ["sqrt", Math.sqrt],
  ["log", (x) => log(x)],
  ["ln", (x) => log(x)],
  ["exp", (x) => exp(x)],
  ["floor", Math.floor],
  ["ceil", Math.ceil],
  ["round", Math.round],
  ["min", Math.min],
  ["max", Math.max],
]);

function walk(expression: jsep.Expression, n: number): number {
  const node = expression as jsep.CoreExpression;
  if (node.type === "Literal" && typeof node.value === "number") return node.value;
  if (node.type === "Identifier") {
    if (node.name.toLowerCase() === "n") return n;
    throw new Error(`it has the name "${node.name}"`);
  }
  if (node.type === "UnaryExpression" && (node.operator === "-" || node.operator === "+")) {
    return (node.operator === "-" ? -1 : 1) * walk(node.argument, n);
  }
  if (node.type === "BinaryExpression") {
    const operator = OPERATORS.get(node.operator);
    if (operator) return operator(walk(node.left, n), walk(node.right, n));
  }
  if (node.type === "CallExpression") {
    const called = FUNCTIONS.get(String(node.callee.name).toLowerCase());
    const values = node.arguments.map((argument) => walk(argument, n));
    if (called && values.length === called.length) return called(...(values as [number, number]));
  }
  throw new Error(`allowed are n, numbers, + - * / ^ and ${[...FUNCTIONS.keys()].join(", ")}`);
}

/** The value of an expression at the order n. */
export function evaluate(text: string, n: number): number {
  if (text.length > LONGEST_EXPRESSION) {
    throw new InputError(`an expression may have ${LONGEST_EXPRESSION} characters at most`);
  }
  try {
    return walk(parse(text), n);
  } catch (error) {
    throw new InputError(`"${text}" is not a number or an expression in n: ${messageOf(error)}`);
  }
}

/** Whether an expression mentions n. */
export function dependsOnOrder(text: string): boolean {
  return /\bn\b/i.test(text);
}

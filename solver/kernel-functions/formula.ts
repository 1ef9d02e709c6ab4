// A formula in t, such as `(t^2-1)/2 + (t^(1-q)-1)/(q-1)`. It is parsed and walked, never run as code.
import type jsep from "jsep";
import { InputError, messageOf } from "../errors/errors.js";
import { exp } from "../linalg/elementary.js";
import { LONGEST_EXPRESSION, parse } from "../parameters/syntax.js";
import { integralOf } from "./integral.js";
import {
  composition,
  exponential,
  FUNCTIONS,
  type Jet,
  logarithm,
  power,
  product,
  quotient,
  type Smooth,
  sum,
} from "./jet.js";

/** The value of each name but the variable. */
type Lookup = (name: string) => number;

/** Each integral within another multiplies the work by ten. */
const DEEPEST_INTEGRAL = 2;

/** A formula that has been read. */
export interface Formula {
  /** In lower case, and without spaces. */
  readonly spelling: string;
  /** The names in it, but for functions and constants. */
  readonly names: readonly string[];
  /** It as a function of its variable. */
  bind(lookup: Lookup): Smooth;
}

/** A part of a formula: a number unless it depends on t. */
type Term = number | Smooth;

const CONSTANTS = new Map([
  ["pi", Math.PI],
  ["π", Math.PI],
  ["e", exp(1)],
]);

const OPERATORS = new Map<string, (f: Jet, g: Jet) => Jet>([
  ["+", (f, g) => sum(f, g)],
  ["-", (f, g) => sum(f, g, -1)],
  ["*", product],
  ["/", (f, g) => (Number.isFinite(g[0]) ? quotient(f, g) : product(f, [0, 0, 0, 0]))],
  ["^", (f, g) => composition(exponential, product(g, composition(logarithm, f)))],
]);

function smooth(term: Term): Smooth {
  if (typeof term !== "number") return term;
  const constant: Jet = [term, 0, 0, 0];
  return () => constant;
}

function applied(outer: Smooth, inner: Term): Term {
  return typeof inner === "number" ? outer(inner)[0] : (t) => composition(outer, inner(t));
}

function combined(operator: string, left: Term, right: Term): Term {
  if (operator === "^" && typeof right === "number") return applied(power(right), left);
  const [operation, f, g] = [OPERATORS.get(operator), smooth(left), smooth(right)];
  if (!operation) throw new Error(`it has the operator ${operator}`);
  const whole: Smooth = (t) => operation(f(t), g(t));
  return typeof left === "number" && typeof right === "number" ? whole(1)[0] : whole;
}

/** `depth` counts the integrals around this part. */
function termOf(expression: jsep.Expression, variable: string, lookup: Lookup, depth = 0): Term {
  const node = expression as jsep.CoreExpression;
  const part = (inner: jsep.Expression, deeper = 0): Term => termOf(inner, variable, lookup, depth + deeper);
  if (node.type === "Literal" && typeof node.value === "number") return node.value;
  if (node.type === "Identifier" && /^\p{L}[\p{L}\d_]*$/u.test(node.name))
    return node.name === variable ? (t) => [t, 1, 0, 0] : (CONSTANTS.get(node.name) ?? lookup(node.name));
  if (node.type === "UnaryExpression") return combined(node.operator, 0, part(node.argument));
  if (node.type === "BinaryExpression") return combined(node.operator, part(node.left), part(node.right));
  if (node.type === "CallExpression" && node.arguments.length === 1) {
    const called = FUNCTIONS.get(String(node.callee.name));
    if (called) return applied(called, part(node.arguments[0]));
    if (node.callee.name === "integral") {
      if (depth === DEEPEST_INTEGRAL) throw new Error(`integrals may be nested ${DEEPEST_INTEGRAL} deep at most`);
      return integralOf(smooth(part(node.arguments[0], 1)));
    }
  }
  const functions = [...FUNCTIONS.keys(), "integral"].join(", ");
  throw new Error(`write every product with *, and use only names, numbers, pi, e, + - * / ^ and ${functions}`);
}

/** Reads a formula, or refuses it with the cause. One in t must have t; one in another variable may be a constant. */
export function readFormula(text: string, variable = "t"): Formula {
  if (text.length > LONGEST_EXPRESSION)
    throw new InputError(`a formula may have ${LONGEST_EXPRESSION} characters at most`);
  // A formula that is copied from a paper has its own minus and root signs.
  const typed = text.toLowerCase().replaceAll("−", "-").replaceAll("**", "^").replace(/\s/g, " ");
  const plain = typed.replace(/√(\p{L}|[\d.]+)/gu, "sqrt($1)").replaceAll("√(", "sqrt(");
  try {
    const [tree, names] = [parse(plain), new Set<string>()];
    const term = termOf(tree, variable, (name) => names.add(name).size);
    if (typeof term === "number" && variable === "t") throw new Error("it has no t");
    return {
      spelling: plain.replaceAll(" ", ""),
      names: [...names],
      bind: (lookup) => smooth(termOf(tree, variable, lookup)),
    };
  } catch (error) {
    throw new InputError(`"${text}" is not a formula in ${variable}: ${messageOf(error)}`);
  }
}

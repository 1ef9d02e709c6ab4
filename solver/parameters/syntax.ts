// The grammar of expressions in n and of formulas in t.
import jsep from "jsep";

/** In characters. This also bounds the depth of the parser's recursion. */
export const LONGEST_EXPRESSION = 200;

jsep.addBinaryOp("^", 11, true);

function gobblePower(parser: jsep.HookScope): jsep.Expression {
  const left = parser.gobbleToken() || parser.throwError("Expected an operand");
  parser.gobbleSpaces();
  if (parser.char !== "^") return left;
  parser.index++;
  return { type: "BinaryExpression", operator: "^", left, right: gobblePower(parser) };
}

// Left to itself the parser reads -a^b as (-a)^b, and mathematicians do not.
jsep.hooks.add("gobble-token", function (found) {
  const operator = this.char;
  if (operator !== "-" && operator !== "+") return;
  this.index++;
  found.node = { type: "UnaryExpression", operator, argument: gobblePower(this), prefix: true };
});

/** The tree of a text, in which `**` is a power too. It throws the parser's own errors. */
export function parse(text: string): jsep.Expression {
  return jsep(text.replaceAll("**", "^"));
}

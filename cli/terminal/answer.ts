// The answer of a solve, for a person at a terminal.
import type { Answer } from "../../generators/answers/answer.js";
import type { Cut } from "../../generators/answers/hyperplane-rounding.js";
import type { Problem } from "../../solver/problem/problem.js";
import { escapeControls } from "./output.js";

/** A longer table, or a longer list of vertices, would push the status off the screen. */
const [MOST_ROWS, MOST_VERTICES] = [50, 200];
const WHERE = "--json prints them, and so does --solution FILE.csv";

/** In quotes unless it is one plain word. */
function shownName(name: string): string {
  return /^[^\s"\p{C}]+$/u.test(name) ? name : escapeControls(JSON.stringify(name));
}

/** A double, or the text of a wide number. */
type Value = number | string;

/** The default tolerance supports no more than seven digits. A wide number has all of its own. */
function shownValue(value: Value): string {
  return typeof value === "string" ? value : String(Number(value.toPrecision(7)));
}

function table(titles: [string, string], rows: [name: string, value: Value][], where = WHERE): string[] {
  if (rows.length === 0) return [];
  if (rows.length > MOST_ROWS) return ["", `${rows.length} ${titles[0]}s with their ${titles[1]}s: ${where}`];
  const cells = [titles, ...rows.map(([name, value]) => [shownName(name), shownValue(value)])];
  const width = Math.max(10, ...cells.map(([name]) => name.length));
  return ["", ...cells.map(([name, value]) => `${name.padEnd(width)}  ${value}`)];
}

function cutLines({ weight, sides, trials, seed }: Cut): string[] {
  const isShort = sides[0].length + sides[1].length <= MOST_VERTICES;
  return [
    "",
    `cut         ${Number(weight.toPrecision(12))}, the best of ${trials} hyperplanes from seed ${seed}`,
    ...(isShort
      ? sides.map((side, at) => `side ${at + 1}      ${side.map(shownName).join(" ")}`.trimEnd())
      : [`sides       ${sides[0].length} and ${sides[1].length} vertices: ${WHERE}`]),
  ];
}

/** The lines that show an answer, in the file's order, or that say where to find a long one. */
export function answerLines({ statement }: Problem, answer: Answer): string[] {
  const { cut, preciseVariables: variables = answer.variables, preciseDuals: duals = answer.duals } = answer;
  const x: readonly Value[] = answer.preciseX ?? answer.x ?? [];
  if (cut) return cutLines(cut);
  if (!(statement && variables && duals)) {
    const entries = x.map((value, i): [string, Value] => [`x${i + 1}`, value]);
    return table(["variable", "value"], entries, "--json prints them, as x");
  }
  const inOrder = (items: readonly { name: string }[], values: Record<string, Value>): [string, Value][] =>
    items.map(({ name }) => [name, values[name]]);
  return [
    ...table(["variable", "value"], inOrder(statement.variables, variables)),
    ...table(["row", "dual"], inOrder(statement.rows, duals)),
  ];
}

// A counterexample as a paragraph for \input, which needs amsmath: the problem, its start, the step, and what fails.

import { matrixOf } from "../../formats/json/json-problem.js";
import { latexOf } from "../../formats/latex/latex-text.js";
import { valueLabel } from "../../formats/latex/notation.js";
import { largestMagnitude } from "../../solver/linalg/vector.js";
import { SAFEGUARDS } from "../../solver/method/safeguards.js";
import type { Blocks, Problem } from "../../solver/problem/problem.js";
import { orderOf } from "../../solver/problem/problem.js";
import { STAYS_INSIDE } from "../../solver/theory/audit.js";
import type { Refutation } from "../study/hunt.js";
import type { Pinned } from "../study/released.js";
import type { RecordedStep } from "./recorded-step.js";

/** The digits of a computed number. Below this share of its matrix, it is rounding. */
const [SHOWN_DIGITS, NEGLIGIBLE] = [4, 1e-13];
/** A line of a matrix holds about so many characters, with a column's gaps counted as three. */
const LINE = 52;

type Format = (value: number) => string;

const exactly: Format = (value) => String(value).replace(/e\+?(-?\d+)/, " \\times 10^{$1}");
const roughly = (value: number, digits = SHOWN_DIGITS): string => exactly(Number(value.toPrecision(digits)));

/** The direct sum of the blocks, over as many lines as it needs. */
function directSum({ blocks, repeats }: Problem, matrix: Blocks, isExact: boolean): string {
  const noise = NEGLIGIBLE * Math.max(...matrix.map(largestMagnitude));
  const format: Format = isExact ? exactly : (value) => roughly(Math.abs(value) < noise ? 0 : value);
  let used = 0;
  const terms = blocks.map((size, at) => {
    const [order, cells] = [Math.abs(size), Array.from(matrix[at], format)];
    const rows = Array.from({ length: order }, (_, i) => cells.slice(i * order, (i + 1) * order));
    const body =
      order === 1
        ? `(${cells[0]})`
        : `\\left(\\begin{array}{${"r".repeat(order)}} ${rows.map((row) => row.join(" & ")).join(" \\\\ ")} \\end{array}\\right)`;
    const copies = (repeats?.[at] ?? 1) > 1 ? `^{\\oplus ${repeats?.[at]}}` : "";
    const width =
      3 +
      order * (3 + Math.max(...cells.map((cell) => cell.replace(/\\times|[ {}^]/g, "").length))) +
      copies.length / 4;
    const breaks = at > 0 && used + width > LINE;
    used = (breaks ? 0 : used) + width;
    return `${at === 0 ? "" : breaks ? " \\\\\n    &\\quad \\oplus " : " \\oplus "}${body}${copies}`;
  });
  return terms.join("");
}

function vector(values: Float64Array, format: Format): string {
  return `(${Array.from(values, (value) => format(value)).join(", ")})`;
}

function display(lines: readonly string[]): string {
  return `\\begin{align*}\n${lines.map((line) => `  ${line}`).join(", \\\\\n")}.\n\\end{align*}`;
}

/** The strategy, and the settings of the method proper. */
function methodInWords({ strategy, start: _, ...settings }: Pinned): string {
  const own = Object.entries(settings).filter(([key, value]) => value !== null && !(key in SAFEGUARDS));
  const listed = own.map(([key, value]) => latexOf(`${key} = ${valueLabel(String(value))}`)).join(", ");
  return `the strategy ${latexOf(String(strategy))}${listed && ` with ${listed}`}`;
}

function stepInWords(problem: Problem, number: number, step: RecordedStep): string[] {
  const { from, direction, mu, primalLength, dualLength } = step;
  const lines = ({ X, y, S }: RecordedStep["from"], prefix: string): string[] => [
    `${prefix}X &\\approx ${directSum(problem, X, false)}`,
    `${prefix}y &\\approx ${vector(y, roughly)}`,
    `${prefix}S &\\approx ${directSum(problem, S, false)}`,
  ];
  // A predictor names the μ that it reaches, and not its direction's.
  const aim = step.notes?.kind === "predictor" ? "is a predictor, which aims at 0 and reaches" : "aims at";
  const lengths = [...new Set([primalLength, dualLength])].map((length) => `$${roughly(length)}$`);
  const length =
    lengths.length > 1
      ? `the primal length ${lengths[0]} and the dual length ${lengths[1]}`
      : `the length ${lengths[0]}`;
  return [
    ...(number > 1 ? [`Step ${number} begins at`, display(lines(from, ""))] : []),
    `${number > 1 ? "It" : "The first step"} ${aim} $\\mu = ${roughly(mu)}$, and has ${length} along`,
    display(lines(direction, "\\Delta ")),
  ];
}

function faultInWords({ step, check, failure }: Refutation): string {
  if (!check) return `At step ${step} the run ends ${latexOf(String(failure))}.`;
  const { claim, lesser, greater, equal } = check;
  const opening = `So the claim \`\`${latexOf(claim)}'' fails at step ${step}`;
  if (claim === STAYS_INSIDE)
    return `${opening}: the step is $${roughly(lesser)}$ times as long as the longest that does.`;
  let digits = SHOWN_DIGITS;
  while (digits < 17 && roughly(lesser, digits - 1) === roughly(greater, digits - 1)) digits++;
  const [left, right] = [lesser, greater].map((side) =>
    Number.isFinite(side) ? `$${roughly(side, digits)}$` : "not finite",
  );
  return `${opening}: its left side is ${left}, and should be ${equal ? "equal to" : "at most"} its right side, which is ${right}.`;
}

/** Without `step`, the method has a start of its own, or the run takes no such step. */
export function counterexampleLatex(
  problem: Problem,
  method: Pinned,
  refutation: Refutation,
  step?: RecordedStep,
): string {
  const { blocks, repeats, b, firstMu } = problem;
  const matrix = (k: number): string => directSum(problem, matrixOf(problem, k), true);
  const copies = repeats ? " Here $B^{\\oplus r}$ stands for $r$ copies of the block $B$." : "";
  const start =
    method.start === "feasible"
      ? `from $X = S = C$ and $y = 0$${firstMu ? `, with $\\mu_0 = ${exactly(firstMu)}$` : ""}`
      : `from the ${latexOf(String(method.start))} start`;
  const lines = [
    "% A counterexample found by centralpath. It needs \\usepackage{amsmath}.",
    "\\begin{sloppypar}",
    `Minimise $\\langle C, X \\rangle$ subject to $\\langle A_i, X \\rangle = b_i$ and $X \\succeq 0$, of order $n = ${orderOf(blocks, problem)}$, where`,
    display([
      `C &= ${matrix(0)}`,
      ...Array.from(b, (_, i) => `A_{${i + 1}} &= ${matrix(i + 1)}`),
      `b &= ${vector(b, exactly)}`,
    ]),
    `${copies} Run ${methodInWords(method)}, ${start}.`.trim(),
    ...(step ? stepInWords(problem, refutation.step, step) : []),
    faultInWords(refutation),
    `This was computed with ${refutation.digits} digits.`,
    "\\end{sloppypar}",
  ];
  return `${lines.join("\n")}\n`;
}

// min cᵀx + constant, where x lies in some cones and Ax + b in others. It becomes our primal or our dual, whichever has
// fewer constraints.

import { datumAt, difference, negative, product, setDatum, sum } from "../digits/data-arithmetic.js";
import { type Real, realAt } from "../digits/words.js";
import { boosted, ConeLayout } from "./cone-layout.js";
import type { ConeRun, ConicProgram, ConicStatement } from "./conic-statement.js";
import { EntryList } from "./entry-list.js";
import { offsetTerms, type Problem, type Solution, type Terms } from "./problem.js";
import { refuseIfTooLarge } from "./size-limit.js";
import { type Square, squaresOf, withRotatedCones } from "./squares.js";
import type { Triplets } from "./triplets.js";

/** The distinct unknowns of some runs: a symmetric matrix has its lower triangle, and a free row none. */
class Numbering {
  readonly layout: ConeLayout;
  private readonly firsts = [0];

  constructor(
    runs: readonly ConeRun[],
    private readonly ignored: ConeRun["kind"],
  ) {
    this.layout = new ConeLayout(runs);
    for (const [at, { kind, size }] of runs.entries())
      this.firsts.push(
        this.firsts[at] + (kind === ignored ? 0 : kind === "semidefinite" ? (size * (size + 1)) / 2 : size),
      );
  }

  get count(): number {
    return this.firsts[this.firsts.length - 1];
  }

  /** The number of a coordinate, or −1 if it has none. */
  of(coordinate: number): number {
    const run = this.layout.runOf(coordinate);
    const { kind, size } = this.layout.runs[run];
    const j = coordinate - this.layout.firsts[run];
    if (kind !== "semidefinite") return kind === this.ignored ? -1 : this.firsts[run] + j;
    const [row, column] = [Math.max(j % size, Math.floor(j / size)), Math.min(j % size, Math.floor(j / size))];
    return this.firsts[run] + (row * (row + 1)) / 2 + column;
  }
}

function countOf(runs: readonly ConeRun[], wanted: ConeRun["kind"]): number {
  return runs.reduce((total, { kind, size }) => total + (kind === wanted ? size : 0), 0);
}

/** A coordinate that is fixed at 0 lies in no block, but has its place in the answer. Those of equations count in m. */
function checkedRuns(runs: ConeRun[], m: number, { count }: Triplets): ConeRun[] {
  refuseIfTooLarge([...new ConeLayout(runs).blocks, -Math.max(0, countOf(runs, "zero") - m)], m, count);
  return runs;
}

/** What is free needs no slack. */
function slackOf(run: ConeRun): ConeRun {
  return run.kind === "free" ? { ...run, kind: "zero" } : run;
}

/** X holds x and the slacks s, and the constraints are Ax − s = −b. */
function asPrimal(
  { variables, constraints, data, constant, maximise }: ConicProgram,
  rows: Numbering,
  layout: ConeLayout,
): Problem {
  const sign = maximise ? -1 : 1;
  const [list, b] = [new EntryList(data.count + rows.count), new Float64Array(rows.count)];
  for (let at = 0; at < data.count; at++) {
    const value = datumAt(data.values, at);
    const i = data.rows[at] < 0 ? -1 : rows.of(data.rows[at]);
    if (data.rows[at] < 0) layout.add(list, 0, data.columns[at], product(sign, value));
    else if (i >= 0 && data.columns[at] < 0) setDatum(b, i, difference(datumAt(b, i), value));
    else if (i >= 0) layout.add(list, i + 1, data.columns[at], value);
  }
  for (const [at, { kind }] of constraints.entries()) {
    if (kind === "free" || kind === "zero") continue;
    for (let row = rows.layout.firsts[at]; row < rows.layout.firsts[at + 1]; row++)
      layout.add(list, rows.of(row) + 1, layout.firsts[variables.length] + row, -1);
  }
  const terms: Terms = { sign, ...offsetTerms(constant), swapsSides: false };
  return { ...layout.shape, b, entries: list.finish(b.length), terms, conic: { runs: layout.runs, variables } };
}

/** y is x, and S holds Ax + b and x. The multiplier of an equation is free, and a free row has none. */
function asDual(
  { variables, constraints, data, constant, maximise }: ConicProgram,
  unknowns: Numbering,
  layout: ConeLayout,
): Problem {
  const sign = maximise ? 1 : -1;
  const [list, b] = [new EntryList(data.count + unknowns.count), new Float64Array(unknowns.count)];
  for (let at = 0; at < data.count; at++) {
    const value = datumAt(data.values, at);
    const i = data.columns[at] < 0 ? -1 : unknowns.of(data.columns[at]);
    if (data.columns[at] < 0) layout.add(list, 0, data.rows[at], value);
    else if (i >= 0 && data.rows[at] < 0) setDatum(b, i, sum(datumAt(b, i), product(sign, value)));
    else if (i >= 0) layout.add(list, i + 1, data.rows[at], negative(value));
  }
  for (const [at, { kind }] of variables.entries()) {
    if (kind === "free" || kind === "zero") continue;
    for (let column = unknowns.layout.firsts[at]; column < unknowns.layout.firsts[at + 1]; column++)
      layout.add(list, unknowns.of(column) + 1, layout.firsts[constraints.length] + column, -1);
  }
  const terms: Terms = { sign, ...offsetTerms(constant), swapsSides: true };
  return { ...layout.shape, b, entries: list.finish(b.length), terms, conic: { variables } };
}

/** The program as a problem, and the boost of each of its runs. */
function posed(program: ConicProgram, side?: "primal"): { problem(): Problem; boostOf(square: Square): number } {
  const { variables, constraints, data } = program;
  const [rows, unknowns] = [new Numbering(constraints, "free"), new Numbering(variables, "zero")];
  // Presolve removes one constraint for each free variable of ours.
  const isDual = !side && unknowns.count - countOf(constraints, "zero") < rows.count - countOf(variables, "free");
  const multiplierOf = (run: ConeRun): ConeRun => (run.kind === "zero" ? { ...run, kind: "free" } : slackOf(run));
  const pose = (layout: ConeLayout): Problem =>
    isDual ? asDual(program, unknowns, layout) : asPrimal(program, rows, layout);
  const plain = isDual
    ? checkedRuns([...constraints.map(multiplierOf), ...variables.map(slackOf)], unknowns.count, data)
    : checkedRuns([...variables, ...constraints.map(slackOf)], rows.count, data);
  const runs = boosted(plain, pose);
  const firsts = isDual
    ? { constraints: 0, variables: constraints.length }
    : { variables: 0, constraints: variables.length };
  return {
    problem: (): Problem => pose(new ConeLayout(runs)),
    boostOf: ({ run, pairs }: Square): number => runs[firsts[pairs[0].side] + run].boost ?? 1,
  };
}

/** A square whose two terms have roots within this ratio is left as its author wrote it. */
const TOLERATED_BOOST = 100;

/** The program as one of our problems, with its objective and its status in its own terms. */
export function conicProblem(program: ConicProgram, side?: "primal"): Problem {
  const [plain, squares] = [posed(program, side), squaresOf(program)];
  const { boostOf } = squares.length > 0 ? posed(withRotatedCones(program, squares), side) : plain;
  const lopsided = squares.filter((square) => Math.max(boostOf(square), 1 / boostOf(square)) > TOLERATED_BOOST);
  if (lopsided.length === 0) return plain.problem();
  const { substitution, ...twin } = withRotatedCones(program, lopsided);
  const { conic, ...problem } = posed(twin, side).problem();
  return { ...problem, conic: conic && { ...conic, substitution } };
}

/** The author's variables at a solution, with every entry of a matrix, in the data's arithmetic. */
export function conicVariables({ runs, variables, substitution }: ConicStatement, { X, y }: Solution): Real[] {
  const unknowns = new Numbering(variables, "zero");
  const { length } = unknowns.layout;
  const held = runs
    ? new ConeLayout(runs).coordinatesOf(X, 0, length)
    : Array.from({ length }, (_, j) => (unknowns.of(j) < 0 ? 0 : realAt(y, unknowns.of(j))));
  return held.map(
    (own, j) =>
      substitution?.get(j)?.reduce<Real>((total, [at, factor]) => sum(total, product(factor, held[at])), 0) ?? own,
  );
}

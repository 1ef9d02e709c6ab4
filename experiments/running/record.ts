// From a run's result and trace to its record in the journal.

import type { TraceRow } from "../../solver/loop/trace.js";
import type { Result } from "../../solver/method/result.js";
import { describeSettings } from "../../solver/parameters/parameters.js";
import type { Execution } from "../external/execute.js";
import { type Cell, DIMACS_COLUMNS, type RunCells, type TimingCells } from "../folder/columns.js";
import { csvText } from "../folder/csv.js";
import type { RunRecord } from "../folder/journal-line.js";

/** The record of a run that has no result to show. */
export function bareRecord(status: string, message: string, facts: RunCells = {}, timing: TimingCells = {}): RunRecord {
  return {
    cells: { ...facts, status, message: message.replace(/\s+/g, " ").slice(0, 500) },
    trace: [],
    claims: "",
    timing,
  };
}

/** How far such a run came depends on the clock, so its row says nothing of that. */
export function timeLimitRecord(facts: RunCells, timing?: TimingCells): RunRecord {
  return bareRecord("time-limit", "the time limit was reached", facts, timing);
}

/** Rows that are sent ahead at a time. Most runs have fewer. */
const BATCH_ROWS = 500;

/** Keeps every `stride`th row of a trace, and the last. A kept row has the y of the dropped ones too, as a path needs all. */
export class TraceText {
  /** The time spent on turning rows into text, which is no part of the solve. */
  writingMs = 0;
  private readonly kept: Cell[][] = [];
  private dropped?: TraceRow;
  private count = 0;
  private path: string[] = [];

  constructor(
    private readonly id: string,
    private readonly stride: number,
    private readonly sendAhead: (lines: string) => void,
  ) {}

  add(row: TraceRow): void {
    if (row.y) this.path.push(Array.from(row.y, (entry) => Number(entry.toPrecision(4))).join(":"));
    // A plug-in may go on changing its notes.
    if (this.count++ % this.stride > 0) this.dropped = { ...row, notes: { ...row.notes } };
    else this.keep(row);
    if (this.kept.length <= BATCH_ROWS) return;
    const began = performance.now();
    this.sendAhead(csvText(this.kept.splice(0, BATCH_ROWS)));
    this.writingMs += performance.now() - began;
  }

  /** The lines that were not sent ahead. They include the last, so only a run without a trace has none. */
  rest(): string[] {
    if (this.dropped) this.keep(this.dropped);
    return this.count > 0 ? [csvText(this.kept)] : [];
  }

  private keep(row: TraceRow): void {
    const notes = row.y ? { ...row.notes, y: this.path.join("/") } : row.notes;
    this.kept.push([
      this.id,
      row.iteration,
      row.phase,
      row.mu,
      row.gap,
      row.objective,
      row.primalResidual,
      row.dualResidual,
      row.error,
      row.primalLength,
      row.dualLength,
      row.proximity,
      row.barrier,
      describeSettings(notes ?? {}).replace(/[\r\n]/g, " "),
      row.cgSteps,
    ]);
    this.dropped = undefined;
    this.path = [];
  }
}

/** The record of a run that returned a result. `facts` are the cells that describe its problem. */
export function recordOf(id: string, result: Result, facts: RunCells, trace: string[], timing: TimingCells): RunRecord {
  const { status, message, iterations, findings } = result;
  if (status === "time-limit") return timeLimitRecord(facts, timing);
  if (status === "unsupported" || status === "error") return bareRecord(status, message, facts);
  const claims = findings?.claims ?? [];
  const errors = result.defect === undefined ? result.dimacs : undefined;
  const cells: RunCells = {
    ...bareRecord(status, message, facts).cells,
    iterations,
    outer_iterations: result.outerIterations,
    setup_iterations: result.setupIterations,
    cg_steps: result.cgSteps,
    objective: result.objective,
    precise_objective: result.preciseObjective,
    cone_order: result.order,
    initial_gap: result.initialGap,
    final_gap: result.finalGap,
    gap: result.gap,
    max_dimacs: result.defect === undefined ? result.maxDimacs : undefined,
    ...Object.fromEntries(DIMACS_COLUMNS.map((column, at) => [column, errors?.[at]])),
    certificate_defect: result.defect,
    theorem: findings?.theorem,
    proven_exponent: findings?.order,
    bound: findings?.bound,
    bound_ratio: findings?.bound ? iterations / findings.bound : undefined,
    no_bound: findings?.noBound,
    audited_iterations: findings?.audited,
    inconclusive: findings?.theorem === undefined ? undefined : Number(findings.inconclusive),
    violations: findings?.violations ?? 0,
    recheck: findings?.recheck?.verdict,
    recheck_digits: findings?.recheck?.digits,
    least_slack: Math.min(...claims.map(({ leastSlack }) => leastSlack)),
    safeguards: result.safeguards.join("; "),
  };
  const claimRows = claims.map((record) => [
    ...[id, record.claim, record.checks, record.leastSlack, record.iteration],
    ...[record.violations, record.firstViolation, Number(record.universal)],
  ]);
  // JSON has no NaN or Infinity, and the CSV shows them as empty.
  const finite = Object.entries(cells).filter(([, cell]) => typeof cell !== "number" || Number.isFinite(cell));
  return { cells: Object.fromEntries(finite), trace, claims: csvText(claimRows), timing, applied: findings?.applied };
}

/** Adds what a program said and took, which is kept even if it failed. */
export function withExecution(record: RunRecord, execution: Execution | undefined, timing: TimingCells): RunRecord {
  if (!execution) return record;
  const [own_status, version] = [execution.account.status, execution.account.version].map((text) =>
    text?.replace(/[\s\p{Cc}]+/gu, " ").slice(0, 200),
  );
  return { ...record, cells: { ...record.cells, own_status, version }, timing, log: execution.log };
}

// Many programs cannot read a block of size 0, or a constraint that says 0 = 0. They get the problem without these.
// Nothing else is presolved for them.
import { dropRows } from "../../solver/presolve/dependent-rows.js";
import { type Reduction, unchanged } from "../../solver/presolve/reduction.js";
import { type Blocks, type Problem, zeroBlocks } from "../../solver/problem/problem.js";
import type { Program } from "./program.js";

/** The problem with only these blocks, in this order. The others must be empty. */
function withBlocks(problem: Problem, kept: readonly number[]): Reduction {
  const { blocks, secondOrder, entries } = problem;
  if (kept.length === blocks.length && kept.every((block, at) => block === at)) return unchanged(problem);
  const places = new Map(kept.map((block, at) => [block, at]));
  const restored = (own: Blocks): Blocks => zeroBlocks(blocks).map((zero, at) => own[places.get(at) ?? -1] ?? zero);
  return {
    problem: {
      ...problem,
      blocks: kept.map((block) => blocks[block]),
      secondOrder: secondOrder && kept.map((block) => secondOrder[block]),
      entries: { ...entries, block: entries.block.map((block) => places.get(block) ?? 0) },
    },
    restore: ({ X, y, S }) => ({ X: restored(X), y, S: restored(S) }),
    notes: [],
  };
}

function tidy(problem: Problem, matricesFirst: boolean): Reduction {
  const { blocks, b, entries, start } = problem;
  const isVoid = (i: number): boolean =>
    b[i] === 0 && entries.value.subarray(entries.starts[i + 1], entries.starts[i + 2]).every((value) => value === 0);
  const rows = dropRows(problem, new Set([...b.keys()].filter(isVoid)));
  const kept = [...blocks.keys()].filter((block) => blocks[block] !== 0);
  if (matricesFirst) kept.sort((one, other) => Math.sign(blocks[other]) - Math.sign(blocks[one]));
  const rest = withBlocks(rows.problem, kept);
  const [X, S] = [start?.X, start?.S].map((matrix) => (matrix ? kept.map((block) => matrix[block]) : []));
  return {
    problem: { ...rest.problem, start: start && { X, y: start.y.filter((_, i) => !isVoid(i)), S } },
    restore: (solution) => rows.restore(rest.restore(solution)),
    notes: rows.notes,
  };
}

/**
 * The program, given tidy problems. A CBF file lists its matrices apart from its scalars, so `matricesFirst` numbers
 * the blocks in that order.
 */
export function tidied(program: Program, matricesFirst: boolean): Program {
  return {
    ...program,
    call: (request) => program.call({ ...request, problem: tidy(request.problem, matricesFirst).problem }),
    read(text, stated) {
      const { problem, restore } = tidy(stated, matricesFirst);
      return restore(program.read(text, problem));
    },
  };
}

// An SDPT3 problem in a MAT file: min Σ⟨C{p},X{p}⟩ with Σ At{p}ᵀ svec(X{p}) = b, and X{p} in the cone of row p of blk.

import { product, root } from "../../solver/digits/data-arithmetic.js";
import type { Real } from "../../solver/digits/words.js";
import { InputError } from "../../solver/errors/errors.js";
import { ConeLayout } from "../../solver/problem/cone-layout.js";
import type { ConeRun } from "../../solver/problem/conic-statement.js";
import { sedumiProblem } from "../../solver/problem/sedumi.js";
import { refuseIfTooLarge } from "../../solver/problem/size-limit.js";
import { Triplets } from "../../solver/problem/triplets.js";
import { quoted } from "../text/text.js";
import type { MatMatrix } from "./mat-file.js";
import type { MatReader, Named } from "./mat-variables.js";
import { countOf, isEmpty, realMatrix, sizesOf, textOf, vectorOf } from "./mat-variables.js";
import { transposed } from "./sedumi.js";

const KINDS = new Map<string, ConeRun["kind"]>([
  ["s", "semidefinite"],
  ["q", "second-order"],
  ["l", "nonnegative"],
  ["u", "free"],
]);

type Add = (coordinate: number, value: Real) => void;

/** A row of blk. Its matrices lie along the diagonal of one, and their upper triangles follow each other in svec. */
class Block {
  readonly layout: ConeLayout;
  private readonly isMatrix: boolean;
  /** Where each run begins along the diagonal, and in svec. */
  private readonly diagonal: ConeLayout;
  private readonly svec: ConeLayout;

  constructor(kind: ConeRun["kind"], sizes: readonly number[]) {
    const spans = (length: (size: number) => number): ConeLayout =>
      new ConeLayout(sizes.map((size) => ({ kind: "zero", size: length(size) })));
    this.isMatrix = kind === "semidefinite";
    this.layout = new ConeLayout(sizes.map((size) => ({ kind, size })));
    this.diagonal = spans((size) => size);
    this.svec = spans((size) => (this.isMatrix ? (size * (size + 1)) / 2 : size));
  }

  /** Whether the matrix has the shape of X{p}. */
  fits({ rows, columns }: MatMatrix): boolean {
    const order = this.diagonal.length;
    return this.isMatrix
      ? rows === order && columns === order
      : rows * columns === order && Math.min(rows, columns) === 1;
  }

  /** Reads data in the shape of X{p}. */
  readWhole(named: Named, add: Add): void {
    const [matrix, { diagonal, layout }] = [realMatrix(named), this];
    if (!this.fits(matrix) && !isEmpty(matrix))
      throw new InputError(
        `${named.name} is ${matrix.rows} by ${matrix.columns}, and its block has the order ${diagonal.length}`,
      );
    matrix.visitEntries((row, column, value) => {
      if (value === 0) return;
      if (!this.isMatrix) return add(row + column, value);
      const run = diagonal.runOf(row);
      if (diagonal.runOf(column) !== run) throw new InputError(`${named.name} is not zero outside the blocks of blk`);
      const first = diagonal.firsts[run];
      add(layout.firsts[run] + row - first + (column - first) * layout.runs[run].size, value);
    });
  }

  /** Reads At{p}, which has a column for each of m constraints, or its transpose. */
  readColumns(named: Named, m: number, addTo: (constraint: number) => Add): void {
    const [given, svec, layout] = [realMatrix(named), this.svec, this.layout];
    refuseIfTooLarge([], m, given.stored);
    const At = given.rows === svec.length && given.columns === m ? given : transposed(given);
    if ((At.rows !== svec.length || At.columns !== m) && !isEmpty(At))
      throw new InputError(
        `${named.name} is ${given.rows} by ${given.columns}, where blk and b ask for ${svec.length} by ${m}`,
      );
    At.visitEntries((at, constraint, value) => {
      if (!this.isMatrix) return addTo(constraint)(at, value);
      const run = svec.runOf(at);
      const place = at - svec.firsts[run];
      const j = Math.floor((Math.sqrt(8 * place + 1) - 1) / 2);
      const i = place - (j * (j + 1)) / 2;
      // svec holds √2 A_ij, and this one coordinate must give 2 A_ij X_ij.
      addTo(constraint)(layout.firsts[run] + i + j * layout.runs[run].size, i === j ? value : product(root(2), value));
    });
  }
}

/** The items of a cell array. SDPT3 takes a lone matrix for a cell that holds it. */
function* itemsOf({ name, value }: Named): Generator<Named> {
  if (value.kind !== "cells") return yield { name, value };
  let at = 0;
  for (const item of value.items()) yield { name: `${name}{${++at}}`, value: item };
}

function blocksOf(blk: Named): Block[] {
  const { value } = blk;
  if (value.kind !== "cells" || value.columns < 2)
    throw new InputError(`${blk.name} must be a cell array with a row such as {'s', 10} for each block`);
  refuseIfTooLarge([], value.rows);
  const [kinds, blocks]: [ConeRun["kind"][], Block[]] = [[], []];
  for (const item of itemsOf(blk)) {
    if (kinds.length < value.rows) {
      const kind = KINDS.get(textOf(item));
      if (!kind)
        throw new InputError(`${item.name} is ${quoted(textOf(item))}, and the kinds of block are s, q, l and u`);
      kinds.push(kind);
    } else if (blocks.length < value.rows) {
      const sizes = sizesOf(item);
      if (!sizes.every((size) => Number.isSafeInteger(size) && size > 0))
        throw new InputError(`${item.name} must hold integers ≥ 0`);
      blocks.push(new Block(kinds[blocks.length], sizes));
    } else if (!isEmpty(item.value))
      throw new InputError(`${item.name} declares constraints of low rank, which are not read: write them out in At`);
  }
  return blocks;
}

/** The constraints are At{p} in svec form, or a matrix A{p,k} for each block and constraint. */
export const readSdpt3: MatReader = (variables, objective) => {
  const blocks = blocksOf(variables.required("blk"));
  const [A, C, b] = [
    variables.required("At", "A", "Avec", "AA"),
    variables.required("C", "c"),
    variables.required("b"),
  ];
  const m = countOf(realMatrix(b));
  const layout = new ConeLayout(blocks.flatMap((block) => block.layout.runs));
  refuseIfTooLarge(layout.blocks, m);
  const [ofA, ofC] = [A, C].map(({ value }) => (value.kind === "cells" ? countOf(value) : 1));
  const isTable =
    A.value.kind === "cells" && ofA === blocks.length * m && (A.value.rows === blocks.length || blocks.length === 1);
  if (ofC !== blocks.length || (ofA !== blocks.length && !isTable))
    throw new InputError(
      `${(ofC === blocks.length ? A : C).name} must have a row of cells for each of the ${blocks.length} rows of blk`,
    );

  const data = new Triplets();
  const firsts = [0];
  for (const [p, block] of blocks.entries()) firsts.push(firsts[p] + block.layout.length);
  const into =
    (p: number, row: number): Add =>
    (coordinate, value) =>
      data.add(row, firsts[p] + coordinate, value);
  vectorOf(b, m).forEach((value, row) => void data.add(row, -1, -value));
  for (const [p, item] of [...itemsOf(C)].entries()) blocks[p].readWhole(item, into(p, -1));
  let at = 0;
  for (const item of itemsOf(A)) {
    const [p, k] = [at % blocks.length, Math.floor(at++ / blocks.length)];
    // With one constraint, only the shape tells the two forms apart.
    if (isTable && (m > 1 || blocks[p].fits(realMatrix(item)))) blocks[p].readWhole(item, into(p, k));
    else blocks[p].readColumns(item, m, (constraint) => into(p, constraint));
  }
  const orders = layout.runs.map(({ size }) => size);
  return { problem: sedumiProblem(layout.runs, m, data, objective), sides: [m, layout.length, ...new Set(orders)] };
};

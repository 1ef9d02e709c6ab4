// What the reader of each graph format hands on: the edges as the file spells them, and what it says about them.
import type { InputError } from "../../solver/errors/errors.js";
import { parseNumber } from "../text/text.js";

/** The words or cells of a line, and its number from 1. */
export interface Line {
  readonly words: readonly string[];
  readonly number: number;
}

/** The numbers of vertices and edges that a file states, and where. */
export interface Counts {
  readonly n: number;
  readonly m?: number;
  readonly line: number;
}

/** A graph in its file's words. Each edge is two vertices and perhaps a weight. */
export interface Listing {
  readonly edges: readonly Line[];
  /** Counts that are part of the format, and so are binding. */
  readonly header?: Counts;
  /** Counts from a comment, which may be out of date. */
  readonly remark?: Counts;
  /** DIMACS files count an edge that they list in both directions as one or as two. */
  readonly isDimacs?: boolean;
  readonly isDirected?: boolean;
}

/** How a reader speaks about its file. */
export interface Messages {
  refuse(line: number | undefined, cause: string): InputError;
  warn(message: string): void;
}

/** Whether the word spells a number. */
export const isNumber = (word: string): boolean => !Number.isNaN(parseNumber(word));

/** Whether the word is a whole number without a sign. */
export const isCount = (word: string): boolean => /^\d+$/.test(word);

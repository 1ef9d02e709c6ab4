import { InputError } from "../solver/errors/errors.js";
import { complement, type Graph } from "../solver/graphs/graph.js";
import { maxcutProblem, thetaProblem } from "../solver/graphs/relaxations.js";
import { requireKeys, requireName } from "../solver/parameters/names.js";
import { conicProblem } from "../solver/problem/conic-program.js";
import { remakeable } from "../solver/problem/precise.js";
import type { Problem } from "../solver/problem/problem.js";
import { whyTooLarge } from "../solver/problem/size-limit.js";
import { looksLikeCbf, parseCbf } from "./cbf/cbf.js";
import { parseGraph } from "./graphs/graph.js";
import { looksLikeJsonProblem, parseJsonProblem } from "./json/json-problem.js";
import { looksLikeMat } from "./mat/mat-file.js";
import { parseMatProblem } from "./mat/mat-problem.js";
import { looksLikeMps, parseMps } from "./mps/mps.js";
import { parseSdpa } from "./sdpa/sdpa.js";
import { decodeText, inflated, LARGEST_TEXT, readBytes } from "./text/text.js";
import { looksLikeOctaveText, OCTAVE_TEXT, whyUnread } from "./text/unread-formats.js";

/** What can be posed on a graph file. */
export const GRAPH_PROBLEMS = ["maxcut", "theta", "theta-complement"] as const;

/** How `readProblem` reads a file. An SDPA or MPS file needs none of these. */
export interface ReadOptions {
  /** Reads a graph, and poses this problem on it: maxcut, theta or theta-complement. */
  readonly as?: string;
  /** Hears of what is odd in the file but no reason to refuse it. By default nothing is said. */
  readonly onWarning?: (message: string) => void;
}

function refuseIfTooLarge(path: string, blocks: readonly number[], m: number, nonzeros?: number): void {
  const cause = whyTooLarge(blocks, m, nonzeros);
  if (cause) throw InputError.at(path, undefined, cause);
}

function graphProblem(path: string, graph: Graph, as: (typeof GRAPH_PROBLEMS)[number]): Problem {
  const { n, edges } = graph;
  refuseIfTooLarge(
    path,
    [n],
    { maxcut: n, theta: edges.length, "theta-complement": (n * (n - 1)) / 2 - edges.length }[as],
  );
  return as === "maxcut" ? maxcutProblem(graph) : thetaProblem(as === "theta" ? graph : complement(graph));
}

/** Whether the text reads as a graph, or has the marks of one. */
function looksLikeGraph(text: string): boolean {
  const head = text.slice(0, 10_000);
  const lines = head.split("\n").filter((line) => /^\s*[^\s#%]/.test(line));
  if (/^(p\s+\w+\s+\d+\s+\d+|%+MatrixMarket|\W*(source|from)\W+(target|to)\b)|\{'weight':/im.test(head)) return true;
  if (lines.length > 4 && lines.slice(2, -1).every((line) => /^\s*\d+[\s,]+\d+([\s,]+\S+)?\s*$/.test(line)))
    return true;
  try {
    return (
      parseGraph("", text.length > head.length ? head.slice(0, head.lastIndexOf("\n")) : text, () => {}).edges.length >
      0
    );
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function refuseUnread(path: string, text: string): void {
  const cause = whyUnread(text);
  if (cause) throw InputError.at(path, undefined, cause);
}

/** Names the file in whatever `read` refuses. */
function conicFile(path: string, format: string, as: string | undefined, read: () => Problem): Problem {
  try {
    if (as !== undefined)
      throw new InputError(`this is a ${format} file, not a graph: leave out --as (in a config, as:)`);
    return { ...read(), fromFile: true };
  } catch (error) {
    throw error instanceof InputError ? InputError.at(path, undefined, error.message) : error;
  }
}

type Reading = ReadOptions & Required<Pick<ReadOptions, "onWarning">>;

/** A wide run reads the source again, and its warnings have then been given. */
function fromSource({ as, onWarning = () => {} }: ReadOptions, read: (options: Reading) => Problem): Problem {
  return remakeable((isFirst) => read({ as, onWarning: isFirst ? onWarning : () => {} }));
}

/** A problem from a file's bytes, whatever their format; `path` is for messages. */
export function decodeProblem(path: string, raw: Uint8Array, options: ReadOptions = {}): Problem {
  const bytes = inflated(path, raw);
  if (!looksLikeMat(bytes)) return parseProblem(path, decodeText(path, bytes), options);
  return fromSource(options, ({ as, onWarning }) =>
    conicFile(path, "MAT", as, () =>
      parseMatProblem(bytes, LARGEST_TEXT, (message) => onWarning(`${path}: ${message}`)),
    ),
  );
}

/** The content decides the format; `path` is for messages. */
export function parseProblem(path: string, text: string, options: ReadOptions = {}): Problem {
  return fromSource(options, (reading) => textProblem(path, text, reading));
}

function textProblem(path: string, text: string, { as, onWarning }: Reading): Problem {
  if (looksLikeCbf(text)) {
    const program = parseCbf(path, text, onWarning);
    return conicFile(path, "CBF", as, () => conicProblem(program));
  }
  if (looksLikeJsonProblem(text)) {
    if (as === undefined) return parseJsonProblem(path, text);
    throw InputError.at(path, undefined, "this is a problem file, not a graph: leave out --as (in a config, as:)");
  }
  const isMps = looksLikeMps(text);
  if (as !== undefined) {
    const kind = requireName("graph problem", as, GRAPH_PROBLEMS);
    if (isMps)
      throw InputError.at(path, undefined, "this is an MPS file, not a graph: leave out --as (in a config, as:)");
    refuseUnread(path, text);
    return { ...graphProblem(path, parseGraph(path, text, onWarning), kind), fromFile: true };
  }
  // Its comments are SDPA's too, and its numbers might pass for a problem.
  if (looksLikeOctaveText(text)) throw InputError.at(path, undefined, OCTAVE_TEXT);
  try {
    const problem = (isMps ? parseMps : parseSdpa)(path, text, onWarning);
    refuseIfTooLarge(path, problem.blocks, problem.b.length, problem.entries.value.length);
    return { ...problem, fromFile: true };
  } catch (error) {
    if (isMps || !(error instanceof InputError)) throw error;
    // Only now, as the title of an SDPA file may say anything.
    refuseUnread(path, text);
    if (!looksLikeGraph(text)) throw error;
    throw new InputError(
      `${error.message}. If this is a graph, say what to pose on it with --as (in a config, as:): ${GRAPH_PROBLEMS.join(", ")}`,
    );
  }
}

/**
 * Reads a problem from an SDPA file (sparse or dense), an MPS file (free or fixed), a CBF file, a MAT
 * file (SeDuMi, SDPT3 or a linear program), a hunt's JSON file, or, with `as`, a graph file. The file may be gzipped. Its content
 * decides the format, not its name.
 *
 * @throws InputError with the file, the line and the cause, if the file cannot be read or the problem is too large.
 * @example
 * const problem = readProblem("theta1.dat-s");
 * const cut = readProblem("graph.txt", { as: "maxcut" });
 */
export function readProblem(path: string, options?: ReadOptions): Problem {
  requireKeys("readProblem", options, ["as", "onWarning"]);
  return decodeProblem(path, readBytes(path), options);
}

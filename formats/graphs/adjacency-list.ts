// Adjacency lists, which give a vertex and all its neighbours on one line, and could pass for lists of edges.
import { cellsOf, plain } from "./cells.js";
import { isNumber, type Line, type Messages } from "./listing.js";

const CAUSE =
  "this is an adjacency list, which is not read: write one edge on each line. If these are edges, put commas between the columns and quote the names";

/** `1: 2 3`, or an entry of a Python dict. A second colon would belong to names, as in chr1:100 chr2:200. */
const ENTRY = /^[\s{]*("[^"]*"|[^:,;\t{"]+):([^:]*)$/;

const itemsOf = (list: string, delimiter?: string): string[] =>
  cellsOf(list.replace(/[()[\]{}']/g, ""), delimiter).filter(Boolean);

/** Refuses a file in which most lines are a vertex and a colon, and one goes on with a list. */
export function refuseColonLists(lines: readonly (readonly [string, number])[], { refuse }: Messages): void {
  const entries = lines.flatMap(([text, number]) => {
    const [, head, list] = ENTRY.exec(text) ?? [];
    return head ? { vertex: plain(head.replaceAll("'", "")), list, number } : [];
  });
  if (2 * entries.length < lines.length) return;
  const vertices = new Set(entries.map(({ vertex }) => vertex));
  const areWords = entries.length > 1 && entries.every(({ vertex }) => !/\s/.test(vertex));
  const found = entries.find(({ vertex, list }) => {
    if (vertices.has(plain(list))) return false;
    const items = itemsOf(list, list.includes(",") ? "," : undefined);
    if (items.length < 2) return /^\s*[[{]/.test(list);
    return (
      (areWords && /^[\s[{]/.test(list)) ||
      items.every((item) => vertices.has(item)) ||
      (entries.length === lines.length && [vertex, ...items].every(isNumber))
    );
  });
  if (found) throw refuse(found.number, CAUSE);
}

/** Refuses a table whose second column lists other vertices of the first, as in `1,"2 3"`. */
export function refuseListsInCells(edges: readonly Line[], { refuse }: Messages): void {
  const vertices = new Set(edges.map(({ words }) => words[0]));
  if (vertices.size < edges.length) return;
  const lists = edges.filter(({ words }) => words[1] && !vertices.has(words[1]));
  const isList = ({ words }: Line): boolean =>
    itemsOf(words[1]).every((item) => item !== words[0] && vertices.has(item));
  const found = lists.every(isList) && lists.find(({ words }) => itemsOf(words[1]).length > 1);
  if (found) throw refuse(found.number, CAUSE);
}

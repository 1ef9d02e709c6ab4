// A table that is wider than the screen scrolls. Its edge would show 1645 as 164, so a cell shows whole or not at all.

/** In pixels, as much of a cell as is only padding. */
const PADDING = 5;

function veilCutCells(frame: Element): void {
  const isWide = frame.scrollWidth > frame.clientWidth;
  if (!isWide && !frame.matches(".wide")) return;
  const start = frame.getBoundingClientRect().left;
  const right = start + frame.clientWidth;
  // The first column of a grouped table stays in place, and the others pass under it.
  const pinned = frame.querySelector(".grouped td")?.getBoundingClientRect().right;
  const left = pinned ?? start;
  const cells = [...frame.querySelectorAll(pinned ? ":is(th, td):not(:first-child)" : "th, td")];
  const isCut = cells.map((cell) => {
    const box = cell.getBoundingClientRect();
    const crosses = (edge: number): boolean => box.left + PADDING < edge && edge < box.right - PADDING;
    return box.width <= right - left && (crosses(left) || crosses(right));
  });
  for (const [at, cell] of cells.entries()) cell.classList.toggle("cut", isCut[at]);
  frame.classList.toggle("wide", isWide);
}

/** Veils the cut cells of every unfolded table in here. */
export function veilTables(root: ParentNode): void {
  for (const frame of root.querySelectorAll(".exhibit[open] > figure > .scroll:has(table)")) veilCutCells(frame);
}

/** Does so again whenever an edge moves. */
export function followTables(): void {
  addEventListener("resize", () => veilTables(document));
  document.addEventListener("toggle", ({ target }) => veilTables(target as Element), true);
  document.addEventListener(
    "scroll",
    ({ target }) => target !== document && veilTables((target as Element).parentNode as ParentNode),
    true,
  );
}

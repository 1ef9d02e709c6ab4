// Folds, and the reader's place among them. A chart is drawn only once it is unfolded.
import { draw } from "./exhibits.js";
import { veilTables } from "./wide-tables.js";

/** In pixels: the page unfolds nothing by itself that would make it longer. */
const MOST_HEIGHT = 6000;

/** Whether each fold was open when the reader last saw it, by id, so that it stays so under another filter. */
const choices = new Map<string, boolean>();
const drawings = new WeakMap<Element, Promise<void>>();

/** A filter changes how many parts a chart has, and so the number in its id. */
function kinOf(id: string): string[] {
  const stem = id.replace(/-\d+$/, "");
  if (!id.startsWith("charts/")) return [id];
  return id === stem ? [id, `${id}-1`] : id === `${stem}-1` ? [id, stem] : [id];
}

async function drawIn(fold: Element): Promise<void> {
  const place = fold.querySelector<HTMLElement>(":scope > figure .chart");
  if (!place) return veilTables(fold);
  if (!drawings.has(place)) drawings.set(place, draw(place));
  await drawings.get(place);
}

/** Unfolds the sections and then their leading exhibits, in order and as far as there is room. */
export async function unfold(root: ParentNode, mostHeight = MOST_HEIGHT, afterEach = () => {}): Promise<void> {
  const all = (selector: string) => [...root.querySelectorAll<HTMLDetailsElement>(selector)];
  const choiceOf = ({ id }: Element) =>
    kinOf(id)
      .map((kin) => choices.get(kin))
      .find((isOpen) => isOpen !== undefined);
  // What stays open takes its room first.
  const exhibits = all(".exhibit").sort((a, b) => Number(!choiceOf(a)) - Number(!choiceOf(b)));
  for (const fold of [...all(".section"), ...exhibits]) {
    const choice = choiceOf(fold);
    fold.open = choice ?? fold.matches(".section, .section[open] .leading");
    if (!fold.open) continue;
    await drawIn(fold);
    if (!choice && document.documentElement.scrollHeight > mostHeight) fold.open = false;
    afterEach();
    // Lets the browser show each chart before it draws the next.
    await new Promise((resume) => setTimeout(resume));
  }
}

/** Gives a function that scrolls back to what is now at the top of the screen, or else to its section. */
function bookmark(main: Element): () => void {
  if (main.getBoundingClientRect().top >= 0) return () => {};
  const [exhibit, section] = [".section[open] > .exhibit, .section[open] > [open] > .exhibit", ".section"].map(
    (kind) => {
      const folds = [...document.querySelectorAll(kind)].map((fold) => ({
        id: fold.id,
        box: fold.getBoundingClientRect(),
      }));
      return (
        folds.findLast(({ box }) => box.top <= 0 && box.bottom > 0) ??
        folds.find(({ box }) => box.top > 0 && box.top < innerHeight)
      );
    },
  );
  const marks = [
    ...(exhibit ? kinOf(exhibit.id).map((id) => ({ id, top: exhibit.box.top })) : []),
    ...(section ? [{ id: section.id, top: section.box.top }] : []),
  ];
  return () => {
    for (const { id, top } of marks) {
      const box = document.getElementById(id)?.getBoundingClientRect();
      // What has become too short to reach the screen is shown from its title.
      if (box) return scrollBy(0, box.top - (top + box.height > 0 ? top : 0));
    }
  };
}

/** Replaces the exhibits, and keeps the reader's place and what was unfolded. */
export async function replaceExhibits(main: Element, html: string): Promise<void> {
  const goBack = bookmark(main);
  for (const { id, open } of document.querySelectorAll<HTMLDetailsElement>("main details, #viewer"))
    if (open || choices.has(id)) for (const kin of kinOf(id)) choices.set(kin, open);
  main.innerHTML = html;
  await unfold(document, MOST_HEIGHT, goBack);
  goBack();
}

/** Unfolds an exhibit or a section with all that holds it, and scrolls there. */
export async function goTo(target: Element): Promise<void> {
  for (let fold = target.closest("details"); fold; fold = fold.parentElement?.closest("details") ?? null) {
    fold.open = true;
    choices.set(fold.id, true);
  }
  await drawIn(target);
  await unfold(target, Infinity);
  target.scrollIntoView();
}

/** Draws what the reader unfolds, and remembers it. */
export function followReader(): void {
  document.addEventListener(
    "toggle",
    ({ target }) => (target as HTMLDetailsElement).open && drawIn(target as Element),
    true,
  );
  document.addEventListener("click", ({ target }) => {
    const fold = (target as Element).closest("summary")?.parentElement as HTMLDetailsElement | undefined;
    if (fold?.id) choices.set(fold.id, !fold.open);
  });
}

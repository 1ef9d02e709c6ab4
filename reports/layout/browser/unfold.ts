// Folds and charts. A chart is drawn only once it is unfolded.
import type embed from "vega-embed";

declare const vegaEmbed: typeof embed;

/** In pixels: the page unfolds nothing by itself that would make it longer. */
const MOST_HEIGHT = 6000;
/** A chart is made for print. On a screen it may shrink and grow by these factors, and grow up to this width. */
const [SMALLEST, LARGEST, WIDEST] = [0.75, 1.7, 720];

/** What the reader has folded or unfolded, by id, so that it stays so under another filter. */
const choices = new Map<string, boolean>();
const drawings = new WeakMap<Element, Promise<void>>();

async function draw(place: HTMLElement): Promise<void> {
  await vegaEmbed(place, JSON.parse(String(place.nextElementSibling?.textContent)), {
    renderer: "svg",
    actions: false,
  });
  const svg = place.querySelector("svg") as SVGSVGElement;
  const width = Number(svg.getAttribute("width"));
  place.style.display = "block";
  svg.style.width = `clamp(${SMALLEST * width}px, 100%, ${Math.max(width, Math.min(LARGEST * width, WIDEST))}px)`;
}

async function drawIn(fold: Element): Promise<void> {
  const place = fold.querySelector<HTMLElement>(":scope > figure .chart");
  if (!place) return;
  if (!drawings.has(place)) drawings.set(place, draw(place));
  await drawings.get(place);
}

/** Unfolds the sections and then their leading exhibits, in order and as far as there is room. */
export async function unfold(root: ParentNode, mostHeight = MOST_HEIGHT): Promise<void> {
  const all = (selector: string) => [...root.querySelectorAll<HTMLDetailsElement>(selector)];
  for (const fold of [...all(".section"), ...all(".exhibit")]) {
    fold.open = choices.get(fold.id) ?? fold.matches(".section, .section[open] .leading");
    if (!fold.open) continue;
    await drawIn(fold);
    if (!choices.has(fold.id) && document.documentElement.scrollHeight > mostHeight) fold.open = false;
    // Lets the browser show each chart before it draws the next.
    await new Promise((resume) => setTimeout(resume));
  }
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

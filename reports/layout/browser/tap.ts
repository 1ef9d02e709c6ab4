// Vega shows a tooltip only while a pointer rests on a mark. A finger neither rests nor hits a mark that small.
import type { Bounds, TooltipHandler, View } from "vega";

/** In pixels, how far from a mark a tap may land. */
const REACH = 24;

interface Item {
  readonly x: number;
  readonly y: number;
  readonly bounds: Bounds;
  readonly tooltip?: unknown;
}

/** Vega keeps its scene in the elements that it draws. */
type Drawn = Element & { __data__: { mark: { marktype: string; items: Item[] } } };

function nearestTooltip(place: Element, { clientX, clientY }: MouseEvent): unknown {
  let nearest: { distance: number; tooltip?: unknown } = { distance: REACH };
  for (const first of place.querySelectorAll<Drawn>(".role-mark > :first-child")) {
    const toScreen = (first.parentNode as SVGGElement).getScreenCTM() as DOMMatrix;
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(toScreen.inverse());
    const { marktype, items } = first.__data__.mark;
    for (const item of items.filter(({ tooltip }) => tooltip)) {
      // Each point of a line has the bounds of the whole line.
      const isPoint = ["line", "area", "symbol"].includes(marktype);
      const { x1, x2, y1, y2 } = isPoint ? { x1: item.x, x2: item.x, y1: item.y, y2: item.y } : item.bounds;
      const distance = toScreen.a * Math.hypot(Math.max(x1 - x, 0, x - x2), Math.max(y1 - y, 0, y - y2));
      if (distance <= nearest.distance) nearest = { distance, tooltip: item.tooltip };
    }
  }
  return nearest.tooltip;
}

/** A tap on the chart shows the tooltip of the nearest mark, until the next touch anywhere. */
export function tooltipsByTap(place: Element, view: View): void {
  const show = (event: MouseEvent, tooltip?: unknown): void =>
    (view as unknown as { tooltip(): TooltipHandler }).tooltip()(undefined, event, undefined as never, tooltip);
  place.addEventListener("click", (event) => {
    show(event as MouseEvent, nearestTooltip(place, event as MouseEvent));
    document.addEventListener("pointerdown", (next) => show(next), { once: true });
  });
}

// The filters in the page's address, so that a view can be bookmarked and sent.
import { EXHIBIT_KEY, RUN_KEY } from "../links.js";

/** The ticked boxes, as axis=value. */
export function tickedIn(form: HTMLFormElement | null): URLSearchParams {
  return new URLSearchParams([...new FormData(form ?? undefined)].map(([axis, value]) => [axis, String(value)]));
}

/** The address of the ticked filters, and of the place that this link leads to. */
export function addressOf(form: HTMLFormElement | null, link = ""): string {
  return `#${[String(tickedIn(form)), link.slice(1)].filter(Boolean).join("&")}`;
}

/** Ticks the boxes that the address names, and no others. Gives its place, and the filters that this page does not have. */
export function readAddress(form: HTMLFormElement | null): { run?: string; exhibit?: string; unknown: string[] } {
  const asked = new URLSearchParams(location.hash.slice(1));
  for (const box of form?.querySelectorAll("input") ?? []) box.checked = asked.getAll(box.name).includes(box.value);
  const ticked = tickedIn(form);
  return {
    run: asked.get(RUN_KEY) ?? undefined,
    exhibit: asked.get(EXHIBIT_KEY) ?? undefined,
    unknown: [...asked]
      .filter(([key, value]) => ![RUN_KEY, EXHIBIT_KEY].includes(key) && !ticked.getAll(key).includes(value))
      .map((pair) => pair.join("=")),
  };
}

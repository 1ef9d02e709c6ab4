// An exhibit drawn for the screen, and saved as a file.
import type embed from "vega-embed";
import type { TopLevelSpec } from "vega-lite";
import { type Chart, PAGE_WIDTH } from "../../charts/chart.js";
import { printedSvg, widened } from "../../charts/svg.js";
import { toCsv } from "../../tables/formats.js";
import { toLatex } from "../../tables/latex.js";
import { type Exhibit, isChart } from "../contents.js";
import { tooltipsByTap } from "./tap.js";

declare const vegaEmbed: typeof embed;

const OPTIONS = { renderer: "svg", actions: false } as const;
/** A chart is made for print. On a screen it may shrink and grow by these factors, and its plots take the width that is left. */
const [SMALLEST, LARGEST] = [0.75, 1.6];

function exhibitAround(element: Element): Exhibit {
  return JSON.parse(String(element.closest("figure")?.querySelector(":scope > script")?.textContent));
}

/** Draws a chart across the width of its place. */
export async function draw(place: HTMLElement): Promise<void> {
  const room = (place.closest(".section") as HTMLElement).clientWidth;
  const spec = widened((exhibitAround(place) as Chart).spec, Math.max(0, Math.floor(room / LARGEST) - PAGE_WIDTH));
  const { view } = await vegaEmbed(place, spec, OPTIONS);
  tooltipsByTap(place, view);
  const svg = place.querySelector("svg") as SVGSVGElement;
  const width = Number(svg.getAttribute("width"));
  place.style.display = "block";
  svg.style.width = `clamp(${SMALLEST * width}px, 100%, ${LARGEST * width}px)`;
}

async function drawnAside(spec: TopLevelSpec): Promise<string> {
  const { view, finalize } = await vegaEmbed(document.createElement("div"), spec, OPTIONS);
  return view.toSVG().finally(finalize);
}

async function fileOf(exhibit: Exhibit, format: string): Promise<[ending: string, type: string, text: string]> {
  if (isChart(exhibit)) return ["svg", "image/svg+xml", await printedSvg(exhibit.spec, drawnAside)];
  return format === "CSV" ? ["csv", "text/csv", toCsv(exhibit)] : ["tex", "application/x-tex", toLatex(exhibit)];
}

/** Makes each download button save its exhibit, with the data that it shows and in its form for print. */
export function offerDownloads(): void {
  document.addEventListener("click", async ({ target }) => {
    const button = (target as Element).closest<HTMLElement>("[data-format]");
    if (!button) return;
    const exhibit = exhibitAround(button);
    const [ending, type, text] = await fileOf(exhibit, String(button.dataset.format));
    const href = URL.createObjectURL(new Blob([text], { type }));
    Object.assign(document.createElement("a"), { href, download: `${exhibit.name}.${ending}` }).click();
  });
}

// A chart at the width of a page or of a screen. The files and the page's script share this.
import type { TopLevelSpec } from "vega-lite";
import { PAGE_WIDTH } from "./chart.js";
import { withRaisedExponents } from "./text.js";

/** In points. Below this, narrowing a panel is given up. */
const LEAST_PANEL_WIDTH = 60;

/** The width and height of a drawn chart. */
export function sizeOf(svg: string): number[] {
  return ["width", "height"].map((side) => Number(new RegExp(`${side}="([\\d.]+)"`).exec(svg)?.[1]));
}

/** The chart with its plots wider by this much in all, or narrower. Its text keeps its size. */
export function widened(spec: TopLevelSpec, by: number): TopLevelSpec {
  if ("facet" in spec && "width" in spec.spec && typeof spec.spec.width === "number") {
    const width = spec.spec.width + Math.floor(by / Number(spec.columns ?? 1));
    return { ...spec, spec: { ...spec.spec, width } } as TopLevelSpec;
  }
  return "width" in spec && typeof spec.width === "number" ? { ...spec, width: spec.width + by } : spec;
}

/** The SVG for print, from what Vega draws. Panels give up the width that long labels take beyond the page. */
export async function printedSvg(spec: TopLevelSpec, draw: (spec: TopLevelSpec) => Promise<string>): Promise<string> {
  const svg = await draw(spec);
  const excess = sizeOf(svg)[0] - PAGE_WIDTH;
  // Slanted labels hang further out of a narrower panel, so one step may not be enough.
  if (excess > 0 && "facet" in spec && "width" in spec.spec && Number(spec.spec.width) > LEAST_PANEL_WIDTH)
    return printedSvg(widened(spec, -excess - Number(spec.columns ?? 1)), draw);
  // Vega makes a label that would overlap transparent, and in a PDF its exponent would still show.
  return withRaisedExponents(svg.replace(/<text [^>]* opacity="0"[^>]*>.*?<\/text>/g, ""));
}

import { inflateSync } from "node:zlib";
import { expect } from "vitest";

/** The text of a PDF's compressed streams. */
export function streamsOf(pdf: Buffer): string {
  return [...pdf.toString("latin1").matchAll(/\nstream\n(.*?)\nendstream/gs)]
    .map(([, bytes]) => inflateSync(Buffer.from(bytes, "latin1")).toString("latin1"))
    .join("\n");
}

/** The definitions of one channel anywhere in a spec, where it tells names apart. */
function channelsIn(spec, channel: string) {
  const views = [spec.spec, ...(spec.layer ?? [])].filter(Boolean);
  const own = spec.encoding?.[channel];
  return [
    ...(own?.field && own.type !== "quantitative" ? [own] : []),
    ...views.flatMap((view) => channelsIn(view, channel)),
  ];
}

/** A figure must fit the text block of LaTeX's `article`, have no text below 7 pt, and need no colour to be read. */
export function expectFitForPrint(spec, svg: string, pdf: Buffer): void {
  const [width, height] = /MediaBox \[0 0 (\S+) (\S+)\]/.exec(pdf.toString("latin1")).slice(1).map(Number);
  expect(width, spec.description).toBeLessThanOrEqual(345);
  expect(height, spec.description).toBeLessThanOrEqual(500);
  // One unit of the SVG is one point of the PDF, so the font sizes are the printed ones.
  expect(svg).toContain(`viewBox="0 0 ${width} ${height}"`);
  const sizes = [...svg.matchAll(/font-size="([\d.]+)px"/g)].map(([, size]) => Number(size));
  expect(sizes.length).toBeGreaterThan(0);
  expect(Math.min(...sizes), spec.description).toBeGreaterThanOrEqual(7);
  expect(svg.replace(/<[^>]*>/g, ""), "Unicode's raised digits print below 7 pt").not.toMatch(/[⁰¹²³⁴-⁹]/);
  expect(svg, "a hidden label").not.toMatch(/<text [^>]* opacity="0"/);
  const inGrey = [...channelsIn(spec, "shape"), ...channelsIn(spec, "strokeDash")].map(({ field }) => field);
  for (const { field, scale } of channelsIn(spec, "color")) {
    expect(inGrey, spec.description).toContain(field);
    const ranges = ["shape", "size", "strokeDash"].flatMap((channel) =>
      channelsIn(spec, channel).flatMap((own) => (own.field === field ? [own.scale.range] : [])),
    );
    const marks = scale.domain.map((_, at) => JSON.stringify(ranges.map((range) => range[at])));
    expect(new Set(marks).size, spec.description).toBe(scale.domain.length);
  }
}

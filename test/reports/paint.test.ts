import { buffer } from "node:stream/consumers";
import { expect, test } from "vitest";
import { documentWithFonts, measured } from "../../reports/charts/fonts.js";
import { paint } from "../../reports/charts/paint.js";

/** The PDF's operators, on one line. */
async function painted(svg: string): Promise<string> {
  const pdf = documentWithFonts({ size: [100, 100], margin: 0, compress: false });
  paint(pdf, svg);
  pdf.end();
  return (await buffer(pdf)).toString("latin1").replaceAll("\n", " ");
}

test("a shape keeps its place, colour, width, dashes and opacity, and a hidden one is left out", async () => {
  const pdf = await painted(
    '<g transform="translate(3,4)"><line x2="5" y2="6" stroke="rgb(255, 0, 0)" stroke-width="2" stroke-dasharray="4,2" opacity="0.5"/>' +
      '<path d="M7,7L9,9" fill="black" display="none"/></g>',
  );
  expect(pdf).toMatch(/q 1 0 0 1 3 4 cm q .*1 0 0 SCN .*2 w \[4 2\] 0 d 0 0 m 5 6 l S Q Q/);
  expect(pdf).toContain("/CA 0.5");
  expect(pdf).not.toContain("7 7 m");
});

test("each line of a text ends at its anchor, with its exponent raised", async () => {
  const pdf = await painted(
    '<text text-anchor="end" font-size="8px" fill="#000"><tspan>10<tspan dy="-2.5" font-size="7px">6</tspan></tspan>' +
      '<tspan x="0" dy="10">a&lt;b</tspan></text>',
  );
  const places = [...pdf.matchAll(/1 0 0 1 (\S+) (\S+) Tm/g)].flatMap(([, x, y]) => [Number(x), 100 - Number(y)]);
  const exponent = measured("6", 7, false);
  const wanted = [-measured("10", 8, false) - exponent, 0, -exponent, -2.5, -measured("a<b", 8, false), 7.5];
  expect(places).toEqual(wanted.map((place) => expect.closeTo(place, 4)));
});

test("what cannot be painted is refused", async () => {
  await expect(painted("<defs><clipPath/></defs>")).rejects.toThrow("<defs>");
});

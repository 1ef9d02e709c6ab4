// Paints on a PDF the little of SVG that Vega writes for our charts. A general converter took most of its time over
// style sheets and units, of which they have none.

type Attributes = Readonly<Record<string, string | undefined>>;
type Pdf = PDFKit.PDFDocument;

/** A text with all that is in it, or any other tag. Vega escapes the angle brackets in texts and attributes. */
const TAG = /<text([^>]*)(?<!\/)>(.*?)<\/text>|<(\/?\w+)([^>]*)>/gs;
const ENTITIES: Attributes = { amp: "&", lt: "<", gt: ">", quot: '"' };
/** The share of a line that lies before its anchor. */
const ANCHORS: Readonly<Record<string, number>> = { start: 0, middle: 0.5, end: 1 };

function attributesIn(tag: string): Attributes {
  const attributes: Record<string, string> = {};
  const parts = tag.split('"');
  for (let at = 1; at < parts.length; at += 2) attributes[parts[at - 1].slice(1, -1)] = parts[at];
  return attributes;
}

function numbersIn(list: string): number[] {
  return list.split(/[ ,]+/).map(Number);
}

function transform(pdf: Pdf, steps = ""): void {
  for (const [, name, list] of steps.matchAll(/(\w+)\(([^)]*)\)/g)) {
    const [x, y] = numbersIn(list);
    if (name === "translate") pdf.translate(x, y);
    else if (name === "rotate") pdf.rotate(x);
    else throw new Error(`a chart's PDF cannot have the transform ${name}`);
  }
}

/** Sets the colour and the opacity of the fill or the stroke. False if there is none. */
function setInk(pdf: Pdf, own: Attributes, part: "fill" | "stroke"): boolean {
  const colour = own[part];
  if (colour === undefined || colour === "none" || colour === "transparent") return false;
  const opacity = Number(own.opacity ?? 1) * Number(own[`${part}-opacity`] ?? 1);
  const value = colour.startsWith("rgb(") ? (numbersIn(colour.slice(4, -1)) as [number, number, number]) : colour;
  pdf[`${part}Color`](value, opacity < 1 ? opacity : undefined);
  return true;
}

function paintShape(pdf: Pdf, name: string, own: Attributes): void {
  if (own.display === "none" || !(own.fill || own.stroke) || (name === "path" && !own.d)) return;
  pdf.save();
  transform(pdf, own.transform);
  const width = Number(own["stroke-width"] ?? 1);
  const isFilled = setInk(pdf, own, "fill");
  const isStroked = width > 0 && setInk(pdf, own, "stroke");
  if (isStroked) pdf.lineWidth(width);
  if (isStroked && own["stroke-dasharray"]) pdf.addContent(`[${numbersIn(own["stroke-dasharray"]).join(" ")}] 0 d`);
  if (name === "path") pdf.path(String(own.d));
  else if (name === "line") pdf.moveTo(0, 0).lineTo(Number(own.x2), Number(own.y2));
  else pdf.rect(0, 0, Number(own.width), Number(own.height));
  pdf.addContent(isFilled ? (isStroked ? "B" : "f") : isStroked ? "S" : "n").restore();
}

interface Span {
  readonly text: string;
  readonly size: number;
  readonly y: number;
}

/** A tspan with an x starts a line. Any other goes on in it, perhaps raised and smaller. */
function linesIn(content: string, size: number): Span[][] {
  const lines: Span[][] = [[]];
  const sizes = [size];
  let y = 0;
  for (const [piece] of content.matchAll(/<[^>]*>|[^<]+/g)) {
    if (piece === "</tspan>") sizes.shift();
    else if (piece[0] === "<") {
      const own = attributesIn(piece.slice("<tspan".length));
      if (own.x !== undefined) lines.push([]);
      y += Number(own.dy ?? 0);
      if (!piece.endsWith("/>")) sizes.unshift(own["font-size"] ? Number.parseFloat(own["font-size"]) : sizes[0]);
    } else {
      const text = piece.replace(/[ \t\r\n]+/g, " ").replace(/&(\w+);/g, (whole, name) => ENTITIES[name] ?? whole);
      lines[lines.length - 1].push({ text, size: sizes[0], y });
    }
  }
  return lines;
}

function paintText(pdf: Pdf, own: Attributes, content: string): void {
  pdf.save().font(own["font-weight"] === "bold" ? "bold" : "plain");
  transform(pdf, own.transform);
  if (setInk(pdf, own, "fill"))
    for (const line of linesIn(content, Number.parseFloat(String(own["font-size"])))) {
      const widths = line.map(({ text, size }) => pdf.fontSize(size).widthOfString(text));
      let x = -ANCHORS[own["text-anchor"] ?? "start"] * widths.reduce((total, width) => total + width, 0);
      line.forEach(({ text, size, y }, at) => {
        pdf.fontSize(size).text(text, x, y, { lineBreak: false, baseline: "alphabetic" });
        x += widths[at];
      });
    }
  pdf.restore();
}

/** Paints a chart with the fonts `plain` and `bold`, one unit to a point. It throws at an element that it does not know. */
export function paint(pdf: Pdf, svg: string): void {
  for (const [, textTag, content, name, tag] of svg.matchAll(TAG)) {
    if (content !== undefined) paintText(pdf, attributesIn(textTag), content);
    else if (name === "path" || name === "line" || name === "rect") paintShape(pdf, name, attributesIn(tag));
    else if (name === "/g") pdf.restore();
    else if (name === "g") {
      if (tag.endsWith("/")) continue;
      const own = attributesIn(tag);
      transform(pdf.save(), own.transform);
      if (own["stroke-miterlimit"]) pdf.miterLimit(Number(own["stroke-miterlimit"]));
    } else if (!["svg", "/svg", "text"].includes(name)) throw new Error(`a chart's PDF cannot have a <${name}>`);
  }
}

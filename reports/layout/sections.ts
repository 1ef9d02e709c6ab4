// The sections as HTML. The page's script makes them again, with the same code, when a filter changes.
import { plural } from "../../formats/text/plural.js";
import { captionHtml, escapeHtml, htmlText, toHtml } from "../tables/formats.js";
import type { Table } from "../tables/table.js";
import { type Exhibit, isChart, type Section } from "./contents.js";
import { linkTo, RUN_KEY } from "./links.js";

/** Of a longer table, only its files have the rest. */
const MOST_ROWS = 1000;

interface Surroundings {
  /** What a filter gives is in no file, so its exhibits name none. */
  readonly hasFiles?: boolean;
  /** Whether the page can show a single run. */
  readonly hasViewer?: boolean;
}

function tableHtml(table: Table, hasViewer = false): string {
  const rest = table.rows.length - MOST_ROWS;
  const note =
    rest > 0 ? `<p class="note">This leaves out ${plural(rest, "more row")}. The downloads have all.</p>` : "";
  const links = hasViewer ? table.runIds?.map((id) => linkTo(RUN_KEY, id)) : undefined;
  const conclusion = table.conclusion ? `<p>${htmlText(table.conclusion)}</p>` : "";
  return `${conclusion}<div class="scroll">${toHtml({ ...table, rows: table.rows.slice(0, MOST_ROWS) }, links)}</div>${note}`;
}

/** An exhibit, folded under its title. The page's script unfolds a leading one if there is room, and draws and saves it from its JSON. */
export function exhibitHtml(
  exhibit: Exhibit,
  { leads, hasFiles, hasViewer, furtherParts = [] }: Surroundings & { leads?: boolean; furtherParts?: Exhibit[] } = {},
): string {
  const [folder, body, endings, formats] = isChart(exhibit)
    ? ["charts", '<div class="scroll"><div class="chart"></div></div>', "pdf,svg,vl.json", ["SVG"]]
    : ["tables", tableHtml(exhibit, hasViewer), "tex,md,csv", ["CSV", "LaTeX"]];
  const name = escapeHtml(`${folder}/${exhibit.name}`);
  const buttons = formats.map((format) => `<button type="button" data-format="${format}">${format}</button>`);
  const files = hasFiles ? ` <code>${name}.{${endings}}</code>` : "";
  return `<details class="exhibit${leads ? " leading" : ""}" id="${name}"><summary>${htmlText(exhibit.title)}</summary>
<figure>${body}<figcaption>${captionHtml(exhibit)}<p class="downloads">Download ${buttons.join(" ")}${files}</p></figcaption>
<script type="application/json">${JSON.stringify(exhibit).replaceAll("<", "\\u003c")}</script></figure>
${furtherParts.map((part) => exhibitHtml(part, { hasFiles })).join("\n")}</details>`;
}

/** Each exhibit with its further parts. A filter can leave a table without rows, which is dropped. */
function inParts(exhibits: readonly Exhibit[]): Exhibit[][] {
  const wholes: Exhibit[][] = [];
  for (const exhibit of exhibits)
    if (isChart(exhibit) && Number(exhibit.part) > 1 && wholes.length > 0) wholes[wholes.length - 1].push(exhibit);
    else if (isChart(exhibit) || exhibit.rows.length > 0) wholes.push([exhibit]);
  return wholes;
}

/** All sections, folded. */
export function sectionsHtml(sections: readonly Section[], surroundings: Surroundings): string {
  return sections
    .flatMap(({ title, exhibits, isAnswer }) => {
      const figures = inParts(exhibits).map(([first, ...furtherParts], at) =>
        exhibitHtml(first, { ...surroundings, leads: isAnswer || at === 0, furtherParts }),
      );
      if (figures.length === 0) return [];
      return `<details class="section" id="${escapeHtml(title.replaceAll(" ", "-"))}"><summary><h2>${escapeHtml(title)}</h2></summary>
${figures.join("\n")}</details>`;
    })
    .join("\n");
}

// The sections as HTML. The page's script makes them again, with the same code, when a filter changes.
import { captionHtml, escapeHtml, htmlText, toHtml } from "../tables/formats.js";
import { plural } from "../tables/verdict.js";
import { type Exhibit, isChart, type Section } from "./contents.js";

/** Of a longer table, only its files have the rest. */
const MOST_ROWS = 1000;
const ONLY_A_PART =
  "<b>Not everything fits in one chart. Choose what to see with the filters, or find all parts in the folder charts.</b>";

/** The filters take the place of a chart's further parts. They can also leave a table without rows. */
function isShown(exhibit: Exhibit): boolean {
  return isChart(exhibit) ? (exhibit.part ?? 1) === 1 : exhibit.rows.length > 0;
}

function bodyOf(exhibit: Exhibit): string {
  if (isChart(exhibit))
    return `<div class="scroll"><div class="chart"></div><script type="application/json">${JSON.stringify(exhibit.spec).replaceAll("<", "\\u003c")}</script></div>`;
  const rest = exhibit.rows.length - MOST_ROWS;
  const note = rest > 0 ? `<p class="note">This leaves out ${plural(rest, "more row")}.</p>` : "";
  const conclusion = exhibit.conclusion ? `<p>${htmlText(exhibit.conclusion)}</p>` : "";
  return `${conclusion}<div class="scroll">${toHtml({ ...exhibit, rows: exhibit.rows.slice(0, MOST_ROWS) })}</div>${note}`;
}

/** An exhibit, folded under its title. The page's script unfolds a leading one if there is room. */
export function exhibitHtml(exhibit: Exhibit, { leads = false, hasFiles = false } = {}): string {
  const name = escapeHtml(`${isChart(exhibit) ? "charts" : "tables"}/${exhibit.name}`);
  const files = hasFiles ? ` <code>${name}.{${isChart(exhibit) ? "pdf,svg,vl.json" : "tex,md,csv"}}</code>` : "";
  const rest = isChart(exhibit) && exhibit.part ? ` ${ONLY_A_PART}` : "";
  return `<details class="exhibit${leads ? " leading" : ""}" id="${name}"><summary>${htmlText(exhibit.title)}</summary>
<figure>${bodyOf(exhibit)}<figcaption>${captionHtml(exhibit)}${rest}${files}</figcaption></figure></details>`;
}

/** All sections, folded. What a filter gives is in no file, so its exhibits name none. */
export function sectionsHtml(sections: readonly Section[], hasFiles: boolean): string {
  return sections
    .map((section) => ({ ...section, exhibits: section.exhibits.filter(isShown) }))
    .filter(({ exhibits }) => exhibits.length > 0)
    .map(({ title, exhibits, isAnswer }) => {
      const figures = exhibits.map((exhibit, at) => exhibitHtml(exhibit, { leads: isAnswer || at === 0, hasFiles }));
      return `<details class="section" id="${escapeHtml(title.replaceAll(" ", "-"))}"><summary><h2>${escapeHtml(title)}</h2></summary>
${figures.join("\n")}</details>`;
    })
    .join("\n");
}

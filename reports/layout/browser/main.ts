// The script of report.html. `data-drawn` on the body says that it has nothing left to do.
import { settingLabel } from "../../data/labels.js";
import type { Results } from "../../data/results.js";
import type { RunRow } from "../../data/run-row.js";
import { contentsOf } from "../contents.js";
import { choiceOf } from "../filters.js";
import { linkTo, RUN_KEY } from "../links.js";
import type { PageData } from "../page-data.js";
import { sectionsHtml } from "../sections.js";
import { addressOf, readAddress, tickedIn } from "./address.js";
import { offerDownloads } from "./exhibits.js";
import { followReader, goTo, replaceExhibits, unfold } from "./unfold.js";
import { offerRuns } from "./viewer.js";
import { followTables } from "./wide-tables.js";

const main = document.querySelector("main") as HTMLElement;
const viewer = document.querySelector("#viewer") as HTMLElement;
const notice = document.querySelector("#notice") as HTMLElement;
const form = document.querySelector<HTMLFormElement>("#filters");
const packed = document.querySelector("#data")?.textContent;
const unfiltered = main.innerHTML;

function unpacked(text: string): Promise<PageData> {
  const bytes = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

/** Computes every exhibit from these runs alone. The page has only some iterates: enough for a curve, but not for a number. */
async function filteredHtml(runs: RunRow[], data: PageData, filters: URLSearchParams): Promise<string> {
  if (runs.length === 0) return "<p>No run matches all of these filters.</p>";
  const ids = new Set(runs.map(({ run_id }) => run_id));
  const claims = data.claims.filter(({ run_id }) => ids.has(String(run_id)));
  const eachSample: Results["eachIterate"] = async (wanted, visit) => {
    for (const run_id of new Set(wanted.map((run) => run.run_id)))
      for (const row of data.iterates[run_id] ?? []) visit({ ...row, run_id });
  };
  const sections = await contentsOf({ ...data, runs, claims, eachIterate: async () => {} }, eachSample);
  // A table that is taken away must say which runs it is about.
  const conditions = [...new Set(filters.keys())].map((axis) => settingLabel(axis, filters.getAll(axis).join(" or ")));
  const said = sections.map((section) => ({
    ...section,
    exhibits: section.exhibits.map((own) => ({
      ...own,
      caption: `${own.caption} Only runs with ${conditions.join(", ")}.`,
    })),
  }));
  return sectionsHtml(said, { hasViewer: true });
}

const data = packed ? await unpacked(packed) : undefined;
/** The filters under which the exhibits were made. */
let applied: string | undefined;

/** Makes the page show what its address says. */
async function followAddress(): Promise<void> {
  const { run, exhibit, unknown } = readAddress(form);
  const ticked = tickedIn(form);
  const axes = [...new Set(ticked.keys())];
  const runs =
    data?.runs.filter((one) => axes.every((axis) => ticked.getAll(axis).includes(choiceOf(one, axis)))) ?? [];
  const isRunKnown = runs.some(({ run_id }) => run_id === run);
  if (data && (String(ticked) !== applied || isRunKnown)) offerRuns(viewer, runs, data, run);
  if (String(ticked) !== applied) {
    const html = data && axes.length > 0 ? await filteredHtml(runs, data, ticked) : unfiltered;
    const status = `Computed from ${runs.length} of the ${data?.runs.length} runs. What needs every iterate is left out.`;
    form?.querySelector("output")?.replaceChildren(axes.length > 0 ? status : "");
    await replaceExhibits(main, html);
    applied = String(ticked);
  }
  const target = isRunKnown ? viewer : exhibit && document.getElementById(exhibit);
  if (!target) unknown.push(...[run, exhibit].filter((id) => id !== undefined));
  notice.textContent =
    unknown.length > 0 ? `The address names what this view does not have: ${unknown.join(", ")}.` : "";
  if (target) await goTo(target);
  else if (unknown.length > 0) notice.scrollIntoView({ block: "nearest" });
}

let [work, waiting] = [Promise.resolve(), 0];

/** One job at a time. Of those that wait, only the last is done, since it reads the address as it is by then. */
function refresh(): void {
  delete document.body.dataset.drawn;
  waiting++;
  work = work.then(async () => {
    await new Promise((resume) => setTimeout(resume));
    if (--waiting === 0) await followAddress().catch(reportError);
    if (waiting === 0) document.body.dataset.drawn = "true";
  });
}

function setAddress(address: string, how: "pushState" | "replaceState" = "replaceState"): void {
  history[how](null, "", address);
  refresh();
}

followReader();
followTables();
offerDownloads();
addEventListener("hashchange", refresh);
form?.addEventListener("change", () => setAddress(addressOf(form)));
form?.addEventListener("reset", () => setAddress("#"));
viewer?.addEventListener("change", () => {
  const place = viewer.querySelector("#run") as HTMLElement;
  history.replaceState(null, "", addressOf(form, linkTo(RUN_KEY, String(place.dataset.run))));
  unfold(place, Infinity);
});
document.addEventListener("click", (event) => {
  const link = (event.target as Element).closest<HTMLAnchorElement>('a[href^="#"]');
  if (!link || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  // What was found is about the whole study, so a link from there drops the filters.
  setAddress(link.closest("header") ? link.hash : addressOf(form, link.hash), "pushState");
});
document.addEventListener("keydown", ({ key }) => {
  const list = form?.querySelector<HTMLDetailsElement>("details[open]");
  if (key !== "Escape" || !list) return;
  list.open = false;
  list.querySelector("summary")?.focus({ preventScroll: true });
});
refresh();

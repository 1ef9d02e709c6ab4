// The script of report.html. `data-drawn` on the body says that it has nothing left to do.
import { contentsOf } from "../contents.js";
import { choiceOf } from "../filters.js";
import type { PageData } from "../page-data.js";
import { sectionsHtml } from "../sections.js";
import { followReader, unfold } from "./unfold.js";
import { offerRuns } from "./viewer.js";

const main = document.querySelector("main") as HTMLElement;
const viewer = document.querySelector("#viewer") as HTMLElement;
const form = document.querySelector<HTMLFormElement>("#filters");
const packed = document.querySelector("#data")?.textContent;
const unfiltered = main.innerHTML;

function unpacked(text: string): Promise<PageData> {
  const bytes = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

/** Computes every exhibit from the chosen runs alone. The page has only some iterates, so none is made from those. */
async function applyFilters(filters: HTMLFormElement, data: PageData): Promise<void> {
  const ticked = new FormData(filters);
  const axes = new Set(ticked.keys());
  const runs = data.runs.filter((run) => [...axes].every((axis) => ticked.getAll(axis).includes(choiceOf(run, axis))));
  const ids = new Set(runs.map(({ run_id }) => run_id));
  const claims = data.claims.filter(({ run_id }) => ids.has(String(run_id)));
  const status = filters.querySelector("output") as HTMLOutputElement;
  status.textContent = "";
  if (axes.size === 0) main.innerHTML = unfiltered;
  else if (runs.length === 0) main.innerHTML = "<p>No run matches all of these filters.</p>";
  else {
    main.innerHTML = sectionsHtml(await contentsOf({ ...data, runs, claims, eachIterate: async () => {} }), false);
    status.textContent = `Everything below is computed from ${runs.length} of the ${data.runs.length} runs. What needs every iterate is left out.`;
  }
  offerRuns(viewer, runs, data);
  await unfold(document);
}

let [work, waiting] = [Promise.resolve(), 0];

/** One job at a time. Of those that wait, only the last is done, since it reads the filters as they are by then. */
function enqueue(job: () => Promise<void>): void {
  delete document.body.dataset.drawn;
  waiting++;
  work = work.then(async () => {
    await new Promise((resume) => setTimeout(resume));
    if (--waiting === 0) await job().catch(reportError);
    if (waiting === 0) document.body.dataset.drawn = "true";
  });
}

followReader();
if (packed) {
  const data = await unpacked(packed);
  offerRuns(viewer, data.runs, data);
  for (const event of ["change", "reset"]) form?.addEventListener(event, () => enqueue(() => applyFilters(form, data)));
  document.addEventListener("click", ({ target }) => {
    for (const list of form?.querySelectorAll("details") ?? []) if (!list.contains(target as Node)) list.open = false;
  });
}
enqueue(() => unfold(document));

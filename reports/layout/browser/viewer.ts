// The section in which the reader chooses one run, and sees its iterates.
import { methodLabels } from "../../data/labels.js";
import type { RunRow } from "../../data/run-row.js";
import { runHtml } from "../one-run.js";
import type { PageData } from "../page-data.js";

/** Keeps the choice if it is still on offer. */
function offer(select: HTMLSelectElement, options: [value: string, text: string][], chosen = select.value): void {
  select.replaceChildren(
    ...[...new Map(options)].map(([value, text]) => new Option(text, value, false, value === chosen)),
  );
}

/** Offers these runs by method and problem, and shows the one with this id, or else the chosen one. */
export function offerRuns(viewer: HTMLElement, runs: readonly RunRow[], { iterates }: PageData, id?: string): void {
  const [methods, problems] = viewer.querySelectorAll("select");
  const place = viewer.querySelector("#run") as HTMLElement;
  const labels = methodLabels(runs);
  const asked = runs.find(({ run_id }) => run_id === id);
  const show = (problem?: string): void => {
    const own = runs.filter(({ method }) => method === methods.value);
    offer(
      problems,
      own.map((run) => [run.problem, run.problem]),
      problem,
    );
    const run = own.find((one) => one.problem === problems.value);
    place.dataset.run = run?.run_id;
    place.innerHTML = run ? runHtml(run, iterates[run.run_id] ?? []) : "";
  };
  offer(
    methods,
    runs.map((run) => [run.method, labels.of(run)]),
    asked?.method,
  );
  show(asked?.problem);
  for (const select of [methods, problems]) select.onchange = () => show();
}

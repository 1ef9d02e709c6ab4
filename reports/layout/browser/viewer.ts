// The section in which the reader chooses one run, and sees its iterates.
import { methodLabels } from "../../data/labels.js";
import type { RunRow } from "../../data/results.js";
import { runHtml } from "../one-run.js";
import type { PageData } from "../page-data.js";
import { unfold } from "./unfold.js";

/** Keeps the choice if it is still on offer. */
function offer(select: HTMLSelectElement, options: [value: string, text: string][]): void {
  const chosen = select.value;
  select.replaceChildren(
    ...[...new Map(options)].map(([value, text]) => new Option(text, value, false, value === chosen)),
  );
}

/** Offers these runs by method and problem, and shows the chosen one. */
export function offerRuns(viewer: HTMLElement, runs: readonly RunRow[], { iterates }: PageData): void {
  const [methods, problems] = viewer.querySelectorAll("select");
  const place = viewer.querySelector("#run") as HTMLElement;
  const labels = methodLabels(runs);
  const show = (): void => {
    const own = runs.filter(({ method }) => method === methods.value);
    offer(
      problems,
      own.map(({ problem }) => [problem, problem]),
    );
    const run = own.find(({ problem }) => problem === problems.value);
    place.innerHTML = run ? runHtml(run, iterates[run.run_id] ?? []) : "";
  };
  offer(
    methods,
    runs.map((run) => [run.method, labels.of(run)]),
  );
  show();
  viewer.onchange = () => {
    show();
    unfold(place, Infinity);
  };
}

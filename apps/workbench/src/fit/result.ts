// The outcome of the last fit: the verdict, the values, the warnings and the curves.
import { quantityLiteral } from "../case/literal.ts";
import { button, byId, element, fill, paragraphs, table } from "../dom.ts";
import { attempt, notify } from "../notice.ts";
import { FigureView } from "../plot/figure-view.ts";
import type { Figure, Fit, Panel, Section } from "../solver/protocol.ts";
import { fromShelf } from "../state/shelf.ts";
import { change, watch, work } from "../state/store.ts";
import { showTab } from "../tabs.ts";
import { fitBasis } from "./fit-source.ts";
import { tiedKeys } from "./fit-text.ts";
import { type FitOfRelease11, migrated } from "./migration.ts";
import { keyLabel } from "./run.ts";
import { withKey } from "./set-key.ts";

const tab = byId("fit");
let views: FigureView[] = [];

export function lastFit(): Fit | undefined {
  const stored = fromShelf(work().fit?.id ?? "") as Fit | FitOfRelease11 | undefined;
  return stored && ("summary" in stored ? stored : migrated(stored));
}

function sectionElements(
  { id, heading, sentences, headings, rows, warnings }: Section,
  isFailure = false,
): HTMLElement[] {
  const cells = rows.map((row) => row.map(keyLabel));
  return [
    ...(heading === "" ? [] : [element("h3", { id: id === "verdict" && id }, heading)]),
    ...sentences.map((text) => element("p", { class: isFailure && "error" }, text)),
    ...(rows.length === 0 ? [] : [table(headings, cells)]),
    ...paragraphs("warning", warnings),
  ];
}

function useValues({ parameters }: Fit): void {
  const wasCurrent = work().fit?.basis === fitBasis();
  let { caseText } = work();
  for (const { key, value, unit } of parameters) {
    for (const tied of new Set([key, ...tiedKeys(work().fitText, key)])) {
      caseText = withKey(caseText, tied, quantityLiteral(value, unit, 6));
    }
  }
  const { fit } = work();
  change({ caseText, fit: fit && wasCurrent ? { ...fit, basis: fitBasis(caseText) } : fit });
  showTab("curve");
  byId("curve-tab").focus();
  notify("The fitted values are now in the case.");
}

/** The library sets each curve's data above its residuals, with several curves to a row. */
function panelsByCurve({ panels, columns }: Figure): Panel[][] {
  const tops = panels.flatMap((top, index) => (Math.floor(index / columns) % 2 === 0 ? [{ top, index }] : []));
  const drawn = tops.filter(({ top }) => top.series.length > 0);
  return drawn.map(({ top, index }) => [top, ...panels.slice(index + columns, index + columns + 1)]);
}

function curveElement(panels: Panel[]): HTMLElement {
  const container = element("div");
  const view = new FigureView(container);
  views.push(view);
  view.show(panels);
  return element("section", {}, element("h3", {}, panels[0]?.title), container);
}

/** The curves and the button follow the first fit of the summary, which they belong to. */
function contentOf(fit: Fit): HTMLElement[] {
  const own = fit.summary.find(({ id }) => id === "parameters");
  return fit.summary.flatMap((section) => {
    if (section !== own) return sectionElements(section);
    return [
      element("div", { id: "fit-outcome" }, ...sectionElements(section, !fit.converged)),
      button("Put these values in the case", () => attempt(() => useValues(fit)), { class: "primary" }),
      element("div", { class: "fitted-curves" }, ...panelsByCurve(fit.figure).map(curveElement)),
    ];
  });
}

function showFit(): void {
  const fit = lastFit();
  for (const view of views) view.show([]);
  views = [];
  byId("no-fit").hidden = fit !== undefined;
  fill(byId("fit-content"), ...(fit ? contentOf(fit) : []));
}

function showWhetherStale(): void {
  if (!tab.hidden) byId("fit-stale").hidden = !lastFit() || work().fit?.basis === fitBasis();
}

export function setUpFitResult(): void {
  watch(["fit"], showFit);
  watch(["fit", "caseText", "fitText", "files"], showWhetherStale);
  tab.addEventListener("tabchange", showWhetherStale);
}

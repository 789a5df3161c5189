// Saves the case, the fit file, and the CSV, plot and report of what is in view. The library writes them all.
import { format } from "../case/rules.ts";
import { button, byId, element, onClick } from "../dom.ts";
import { fitSource } from "../fit/fit-source.ts";
import { lastFit } from "../fit/result.ts";
import { attempt, clearNotice, notify } from "../notice.ts";
import { shownCurve } from "../results/curve.ts";
import { shownProfiles } from "../results/profiles.ts";
import type { Figure, Fit } from "../solver/protocol.ts";
import { clerk, Solver } from "../solver/solver.ts";
import { caseSource, namedPaths, stemOf } from "../state/source.ts";
import { work } from "../state/store.ts";
import { remove, setValue } from "../toml/edit.ts";
import { sourceAt, valueAt } from "../toml/outline.ts";

const writer = new Solver();

function download(name: string, text: string): void {
  const address = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  element("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}

/** The case's text with the numbers of its table files, so that it runs in any folder. */
async function portableCase(): Promise<string> {
  const source = caseSource();
  if (namedPaths(source.text).length === 0) return source.text;
  const whole = await clerk.ask("wholeCase", source).catch(() => undefined);
  let { text } = source;
  for (const { table, choices } of format.keys.filter(({ kind }) => kind === "file")) {
    // A case with a mistake is saved as it stands.
    if (whole === undefined || valueAt(text, [table, "file"]) === undefined) continue;
    text = remove(text, [table, "file"]);
    for (const list of choices.split(" ")) text = setValue(text, [table, list], sourceAt(whole, [table, list]) ?? "[]");
  }
  return text;
}

/** Undefined unless the tab of the fit is in view. */
function fitInView(): Fit | undefined {
  if (byId("fit").hidden) return undefined;
  const fit = lastFit();
  if (!fit) throw new Error("There is no fit to save yet.");
  return fit;
}

async function saveResult(kind: "csv" | "report", extension: string): Promise<void> {
  const stem = stemOf(work().name);
  const fit = fitInView();
  if (fit) return download(`${stem}-fit.${extension}`, fit[kind]);
  notify(
    "Simulating for the file…",
    "note",
    button("Cancel", () => writer.cancel()),
  );
  const text = await writer.ask(kind, caseSource());
  clearNotice();
  download(`${stem}.${extension}`, text);
}

function figureInView(): [string, Figure | undefined] {
  if (!byId("profiles").hidden) return ["-profiles", shownProfiles()];
  return byId("fit").hidden ? ["", shownCurve()] : ["-fit", fitInView()?.figure];
}

async function savePlot(): Promise<void> {
  const [suffix, figure] = figureInView();
  if (!figure) throw new Error("There is no picture of the case as it stands, so nothing was saved.");
  download(`${stemOf(work().name)}${suffix}.svg`, await clerk.ask("svg", { figure }));
}

async function saveFitFile(): Promise<void> {
  const { name, text } = fitSource(await portableCase());
  download(name, text);
}

export function setUpSaving(): void {
  const actions = {
    "save-case": async () => download(work().name, await portableCase()),
    "save-csv": () => saveResult("csv", "csv"),
    "save-plot": savePlot,
    "save-report": () => saveResult("report", "html"),
    "save-fit-file": saveFitFile,
  };
  for (const [id, action] of Object.entries(actions)) onClick(id, () => attempt(action));
}

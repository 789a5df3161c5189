// The list of measured files, with what was read from each and the choices on how to read and fit it.
import { format } from "../case/rules.ts";
import { button, byId, element, fill, paragraphs, select } from "../dom.ts";
import { attempt } from "../notice.ts";
import { baseName } from "../state/source.ts";
import { change, work } from "../state/store.ts";
import { quoted, remove, setValue } from "../toml/edit.ts";
import { outlineOf, valueAt } from "../toml/outline.ts";
import { dataTables } from "./fit-text.ts";
import { withProgramOf } from "./program.ts";
import { type Curve, curves, onReadings, optionLabels } from "./readings.ts";

interface Option {
  field: keyof typeof optionLabels;
  /** Each is a value and its text. Without them, it is typed. */
  choices?: [string, string][];
  /** What holds if it is not given. */
  unset: string;
}

const named = (names: string[]) => names.map((name): [string, string] => [name, name]);

function optionsFor({ reading }: Curve): Option[] {
  const [anodic = "", cathodic = ""] = format.signs;
  const signs: Option["choices"] = [
    [anodic, "oxidation"],
    [cathodic, "reduction"],
  ];
  const options: Option[] = [
    { field: "scan_rate", unset: "from the file" },
    { field: "sign", choices: signs, unset: "from the file" },
    { field: "cycle", unset: "all" },
    { field: "baseline", choices: named(format.baselines.slice(1)), unset: "none" },
    { field: "record", choices: named(reading?.records ?? []), unset: "automatic" },
    { field: "sheet", choices: named(reading?.sheets ?? []), unset: "automatic" },
  ];
  return options.filter(({ choices }) => choices?.length !== 0);
}

function optionControl({ field, choices, unset }: Option, number: number): HTMLElement {
  const path = [...dataTables, number, field];
  const value = valueAt(work().fitText, path) ?? "";
  const shared = valueAt(work().fitText, ["fit", "defaults", field]) ?? unset;
  const attributes = { "data-focus": path.join(" ") };
  const control = choices
    ? select([["", shared], ...choices], value, attributes)
    : element("input", { type: "text", value, placeholder: shared, ...attributes });
  const edited = (text: string, typed: string) => {
    if (typed === "") return remove(text, path);
    return setValue(text, path, field === "cycle" && /^[1-9]\d*$/.test(typed) ? typed : quoted(typed));
  };
  control.addEventListener("change", () => {
    // Not at once: this rebuilds the list, and the browser may be moving the focus within it.
    setTimeout(() => void attempt(() => change({ fitText: edited(work().fitText, control.value.trim()) })));
  });
  return element("label", {}, element("span", {}, optionLabels[field]), control);
}

function card(curve: Curve, index: number): HTMLElement {
  const number = index + 1;
  const name = baseName(curve.file);
  const action = (text: string, act: () => unknown) =>
    button(text, () => attempt(act), { class: "quiet", "data-focus": `${text} ${String(number)}` });
  const removal = () => change({ fitText: remove(work().fitText, [...dataTables, number]) });
  const heading = [
    element("h3", {}, name),
    action("Use its program", async () => change({ caseText: await withProgramOf(number) })),
    action("Remove", removal),
  ];
  return element(
    "section",
    { class: "group", "aria-label": name },
    element("div", { class: "bar" }, ...heading),
    curve.problem === undefined
      ? element("p", {}, curve.reading?.summary ?? "Reading…")
      : element("p", { class: "error", role: "alert" }, curve.problem),
    ...paragraphs("note", curve.reading?.notes ?? []),
    element("div", { class: "options" }, ...optionsFor(curve).map((option) => optionControl(option, number))),
  );
}

export function setUpDataList(): void {
  onReadings(() => {
    byId("no-data").hidden = curves().length > 0;
    byId("about-programs").hidden = curves().length === 0;
    byId("fit-text-problem").hidden = outlineOf(work().fitText) !== undefined;
    fill(byId("data-list"), ...curves().map(card));
  });
}

// A key of the case that holds no number.
import { element, select } from "../dom.ts";
import { attempt } from "../notice.ts";
import { change, work } from "../state/store.ts";
import { quoted, remove, setValue } from "../toml/edit.ts";
import { fieldLabel, wholeLabel } from "./labels.ts";
import type { Field } from "./layout.ts";
import { ruleOf } from "./rules.ts";

function control({ kind, key, path, text = "" }: Field): HTMLElement {
  // These decide which other keys a case needs, so they are changed together with those.
  if (kind === "word") return element("span", { class: "word", title: "Change this under “Case text”" }, text);
  const attributes = { "aria-label": wholeLabel(path), "data-focus": `text ${key}` };
  const choices = ruleOf(path)?.choices.split(" ") ?? [];
  const phases = ["", ...choices].map((phase): [string, string] => [phase, phase === "" ? "both" : phase]);
  const made =
    kind === "phase"
      ? select(phases, text, attributes)
      : element("input", { type: "text", value: text, spellcheck: "false", ...attributes });
  const edited = (old: string) =>
    kind === "phase" && made.value === "" ? remove(old, path) : setValue(old, path, quoted(made.value));
  made.addEventListener("change", () => void attempt(() => change({ caseText: edited(work().caseText) })));
  return made;
}

export function wordRow(field: Field): HTMLElement {
  const label = element("span", { title: field.key }, fieldLabel(field.path));
  return element("div", { class: "row wide", "data-key": field.key }, label, control(field));
}

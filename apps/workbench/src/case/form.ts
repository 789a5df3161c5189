// The form with a field for each key of the case. It edits the case's text, and follows it.
import { button, byId, element, fill, paragraphs } from "../dom.ts";
import { attempt } from "../notice.ts";
import type { Quantity } from "../solver/protocol.ts";
import { clerk, type LibraryError } from "../solver/solver.ts";
import { caseSource } from "../state/source.ts";
import { isSliding, watch, work } from "../state/store.ts";
import { keyOf, outlineOf, type Path } from "../toml/outline.ts";
import { tableLabel } from "./labels.ts";
import { type Field, type Group, groupsOf } from "./layout.ts";
import { NumberRow } from "./number-row.ts";
import { removeTable } from "./structure.ts";
import { wordRow } from "./word-row.ts";

const form = byId("form");
let rows = new Map<string, NumberRow>();
let shownFields: Field[] = [];
let shownLayout = "";
let mistake: LibraryError | undefined;
let tableToFocus: Path | undefined;
let isRefreshing = false;

/** What the library last said of each key with its text. It serves on while a mistake elsewhere stops the library. */
let quantities = new Map<string, Quantity | null>();

function spelling({ key, text }: Field): string {
  return JSON.stringify([key, text]);
}

async function describe(fields: Field[]): Promise<void> {
  const numbers = fields.filter(({ kind }) => kind === "number");
  const keys = numbers.map(({ key }) => key);
  const described = await clerk.ask("describe", { ...caseSource(), keys }).catch(() => undefined);
  if (described) quantities = new Map(numbers.map((field, index) => [spelling(field), described[index] ?? null]));
}

function rowElement(field: Field, earlier: Map<string, NumberRow>): HTMLElement {
  if (field.kind !== "number") return wordRow(field);
  const row = earlier.get(field.key) ?? new NumberRow(field);
  rows.set(field.key, row);
  return row.element;
}

function groupElement({ table, fields, longLists }: Group, earlier: Map<string, NumberRow>): HTMLElement {
  const name = tableLabel(table);
  const removal = () => attempt(() => removeTable(table));
  const remover = table.length > 1 && button("Remove", removal, { class: "quiet", "aria-label": `Remove ${name}` });
  const notes = longLists.map((list) => `The long list ${keyOf(list)} is under “Case text”.`);
  return element(
    "section",
    { class: "group", "aria-label": name, "data-table": keyOf(table) },
    element("div", { class: "bar" }, element("h3", {}, name), remover),
    ...fields.map((field) => rowElement(field, earlier)),
    ...paragraphs("note", notes),
  );
}

function show(all: Group[]): void {
  const isShown = (field: Field) => field.text !== undefined || quantities.get(spelling(field));
  const groups = all.map((group) => ({ ...group, fields: group.fields.filter(isShown) }));
  const outlook = ({ kind, key, text }: Field) => (kind === "number" ? key : [key, text]);
  const layout = JSON.stringify(groups.map((group) => ({ ...group, fields: group.fields.map(outlook) })));
  if (layout !== shownLayout) {
    const earlier = rows;
    rows = new Map();
    fill(form, ...groups.map((group) => groupElement(group, earlier)));
  }
  shownLayout = layout;
  shownFields = groups.flatMap((group) => group.fields);
  for (const field of shownFields) rows.get(field.key)?.show(field, quantities.get(spelling(field)) ?? undefined);
  showTicks();
  markMistake(mistake);
}

async function refresh(): Promise<void> {
  if (isRefreshing) return;
  isRefreshing = true;
  form.ariaBusy = "true";
  for (let done: unknown; done !== work();) {
    done = work();
    const outline = outlineOf(work().caseText);
    const groups = outline ? groupsOf(outline) : [];
    byId("no-form").hidden = outline !== undefined;
    await describe(groups.flatMap((group) => group.fields));
    if (done === work()) show(groups);
  }
  isRefreshing = false;
  form.ariaBusy = "false";
  moveFocus();
}

function showTicks(): void {
  for (const row of rows.values()) row.showTick();
}

function moveFocus(): void {
  const groups = [...form.querySelectorAll<HTMLElement>(".group")];
  const group = groups.find(({ dataset }) => tableToFocus && dataset.table === keyOf(tableToFocus));
  tableToFocus = undefined;
  group?.scrollIntoView({ block: "center" });
  group?.querySelector("input")?.focus();
}

export function focusWhenShown(table: Path): void {
  tableToFocus = table;
  if (!isRefreshing) moveFocus();
}

/** Marks the fields that a message is about, by their key or else by their line. */
export function markMistake(error: LibraryError | undefined): void {
  if (!error && !mistake) return;
  mistake = error;
  const named = shownFields.filter(({ key }) => key === error?.key);
  const blamed = named.length > 0 ? named : shownFields.filter(({ line }) => error && line === error.line);
  for (const row of form.querySelectorAll<HTMLElement>(".row")) {
    const input = row.querySelector("input");
    if (input) input.ariaInvalid = String(blamed.some(({ key }) => key === row.dataset.key));
  }
}

export function setUpForm(): void {
  watch(["fitText"], showTicks);
  // A slider keeps its own row up to date, and the solver needs the time.
  watch(["caseText", "files"], () => void (isSliding() || refresh()));
  form.addEventListener("change", () => void (isSliding() && refresh()));
}

// The [fit] tables: which files are data, and which keys are free.
import { format } from "../case/rules.ts";
import { addTable, joined, quoted, remove, setValue, tablesUnder } from "../toml/edit.ts";
import { keyOf, membersOf, type Path, valueAt, valuesOf } from "../toml/outline.ts";

export const dataTables = ["fit", "data"];
const parameterTables = ["fit", "parameter"];

function entries(fitText: string, tables: Path, field: string): string[] {
  return membersOf(fitText, tables).map((number) => valueAt(fitText, [...tables, number, field]) ?? "");
}

export function dataFiles(fitText: string): string[] {
  return entries(fitText, dataTables, "file");
}

export function withDataFile(fitText: string, name: string): string {
  return addTable(fitText, [...dataTables, dataFiles(fitText).length + 1], [["file", quoted(name)]]);
}

export function freeKeys(fitText: string): string[] {
  return entries(fitText, parameterTables, "key").map((key) => key.replaceAll('"', ""));
}

export function withFreeKey(fitText: string, key: string, isFree: boolean): string {
  const keys = freeKeys(fitText);
  if (keys.includes(key) === isFree) return fitText;
  if (!isFree) return remove(fitText, [...parameterTables, keys.indexOf(key) + 1]);
  return addTable(fitText, [...parameterTables, keys.length + 1], [["key", quoted(key)]]);
}

export function withoutFreeKeys(fitText: string): string {
  return freeKeys(fitText).length === 0 ? fitText : remove(fitText, parameterTables);
}

/** The values that name a key of the case, in `key` or in `also`. */
function namingValues(fitText: string) {
  return valuesOf(fitText).filter(({ key }) => /^fit\.parameter\.\d+\.(key|also)\b/.test(key));
}

/** A free key, and those that take the same value. */
export function tiedKeys(fitText: string, key: string): string[] {
  const number = freeKeys(fitText).indexOf(key) + 1;
  const naming = namingValues(fitText).filter(({ path }) => path[2] === number);
  return naming.map(({ text }) => text.replaceAll('"', ""));
}

/** After a table has left the case: its keys are free no longer, and later entries have lower numbers. */
export function withoutTable(fitText: string, table: Path): string {
  const [kind, removed] = table;
  const isInside = (key: string) => key.replaceAll('"', "").startsWith(`${keyOf(table)}.`);
  const unticked = freeKeys(fitText)
    .filter(isInside)
    .reduce((text, key) => withFreeKey(text, key, false), fitText);
  return namingValues(unticked).reduceRight((edited, { path, text }) => {
    if (isInside(text)) return remove(edited, path);
    const [first, number, ...rest] = text.split(".");
    const moves = first === kind && typeof removed === "number" && Number(number) > removed;
    return moves ? setValue(edited, path, quoted([first, Number(number) - 1, ...rest].join("."))) : edited;
  }, unticked);
}

/** A fit file as its case and its [fit] tables. */
export function splitFitFile(text: string): { caseText: string; fitText: string } {
  if (membersOf(text, ["fit"]).length === 0) return { caseText: text, fitText: "" };
  return { caseText: remove(text, ["fit"]), fitText: tablesUnder(text, ["fit"]) };
}

/** The case without the keys of its program that the data always tell, which would only bring a warning. */
export function caseForFit(caseText: string): string {
  const read = format.readByFit[valueAt(caseText, ["program", "technique"]) ?? ""];
  const fromData = membersOf(caseText, ["program"]).filter((field) => read && !read.includes(String(field)));
  return fromData.reduce<string>((text, field) => remove(text, ["program", field]), caseText);
}

/** [fit] tables with only one of the curves, counted from 1. */
export function fitTextOfCurve(fitText: string, number: number): string {
  return joined(tablesUnder(fitText, ["fit", "defaults"]), tablesUnder(fitText, [...dataTables, number]));
}

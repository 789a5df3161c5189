// Writes a value into a case by the library's dotted key.
import { setValue } from "../toml/edit.ts";
import { keyOf, type Path, sourceAt, valuesOf } from "../toml/outline.ts";

/** As in the library, naming one phase of a value that is given once changes that phase alone. */
export function withKey(caseText: string, key: string, literal: string): string {
  const known = valuesOf(caseText).flatMap(({ path }) => path.map((_, depth): Path => path.slice(0, depth + 1)));
  const pathOf = (wanted: string) => (wanted === "" ? [] : known.find((path) => keyOf(path) === wanted));
  const [, stem = "", last = ""] = /^(?:(.*)\.)?(.*)$/.exec(key) ?? [];
  const [path, parent] = [pathOf(key), pathOf(stem)];
  if (path) return setValue(caseText, path, literal);
  if (!parent) throw new Error(`The case does not give ${key}, so no value was changed.`);
  const isValue = valuesOf(caseText).some((value) => value.key === stem);
  const both = isValue ? sourceAt(caseText, parent) : undefined;
  if (both === undefined) return setValue(caseText, [...parent, last], literal);
  const [oil, water] = last === "oil" ? [literal, both] : [both, literal];
  return setValue(caseText, parent, `{ oil = ${oil}, water = ${water} }`);
}

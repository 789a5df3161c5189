// What the keys and tables of a case are called on the page.
import type { Path } from "../toml/outline.ts";
import { fieldOf, ruleOf, tableOf, tableRuleOf } from "./rules.ts";

function inWords(name: string | number = ""): string {
  return String(name)
    .replace(/^./, (first) => first.toUpperCase())
    .replaceAll("_", " ");
}

export function fieldLabel(path: Path): string {
  const [field, part] = fieldOf(path);
  const label = ruleOf(path)?.label ?? "";
  const name = label === "" ? inWords(field) : label;
  if (part === undefined) return name;
  return typeof part === "number" ? `${name} ${String(part)}` : `${name}, ${part}`;
}

export function tableLabel(table: Path): string {
  const [kind, name] = table.slice(-2);
  const label = tableRuleOf(table)?.label ?? inWords(kind);
  return name === undefined ? label : `${label} ${String(name)}`;
}

export function wholeLabel(path: Path): string {
  return `${tableLabel(tableOf(path))}: ${fieldLabel(path)}`;
}

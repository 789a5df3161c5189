// The library's table of keys, and what it says of a path in a case.
import type { Format, KeyRule } from "../solver/protocol.ts";
import type { Path } from "../toml/outline.ts";

export let format: Format;

export function setFormat(fromLibrary: Format): void {
  format = fromLibrary;
}

/** The kind of table that a path lies in: the innermost. */
export function tableRuleOf(path: Path): Format["tables"][number] | undefined {
  return format.tables.findLast(({ name }) => name.split(".").every((part, index) => part === path[index]));
}

/** The table that a key is shown in. The temperature goes with the electrode. */
export function tableOf(path: Path): Path {
  if (path.length === 1) return ["electrode"];
  const { name = "", numbered = false, named = false } = tableRuleOf(path) ?? {};
  return path.slice(0, name.split(".").length + (numbered || named ? 1 : 0));
}

/** A key without its table, such as ["diffusion", "oil"]. */
export function fieldOf(path: Path): Path {
  return path.length === 1 ? path : path.slice(tableOf(path).length);
}

/** Undefined for a key that the format lacks. */
export function ruleOf(path: Path): KeyRule | undefined {
  const [table, [field]] = [path.length === 1 ? "" : tableRuleOf(path)?.name, fieldOf(path)];
  return format.keys.find((rule) => rule.table === table && rule.field === field);
}

// Which fields the form has for a case, and in which order.
import { keyOf, type Outline, type Path, startsWith } from "../toml/outline.ts";
import { format, ruleOf, tableOf, tableRuleOf } from "./rules.ts";

export interface Field {
  path: Path;
  key: string;
  kind: "number" | "equation" | "phase" | "word";
  /** As the case has it. Undefined for a key that is only offered. */
  text?: string;
  line?: number;
}

export interface Group {
  table: Path;
  fields: Field[];
  /** Lists that are too long to have a field for each number. */
  longLists: Path[];
}

const longestList = 40;

/** What a user changes most comes first. */
function rank(table: Path): number {
  const { numbered = false, named = false } = tableRuleOf(table.slice(0, 1)) ?? {};
  const group = numbered ? "numbered" : named ? "named" : String(table[0]);
  const ofGroup = ["medium", "program", "numbered", "named", "electrode", "numerics"].indexOf(group);
  return ofGroup * format.tables.length + format.tables.findIndex((rule) => rule === tableRuleOf(table));
}

function kindOf(path: Path): Field["kind"] {
  const rule = ruleOf(path);
  if (!rule || rule.isNumeric) return "number";
  return rule.kind === "text" ? "equation" : rule.field === "phase" ? "phase" : "word";
}

/** Keys that get a field even if the case leaves them out, where they would have an effect. */
function offeredPaths(table: Path): Path[] {
  const common = (name?: string) => format.keys.filter((rule) => rule.isCommon && rule.table === name);
  const paths = [...new Set(common(tableRuleOf(table)?.name).map(({ field }) => field))].map((one) => [...table, one]);
  return table[0] === "electrode" ? [...paths, ...common("").map(({ field }) => [field])] : paths;
}

/** An offered key keeps its place once it is given, so that no field moves under the pointer. */
function inOrder(table: Path, given: Field[]): Field[] {
  const paths = offeredPaths(table);
  const last = paths.flatMap((path): Field[] => {
    const own = given.filter((field) => startsWith(field.path, path));
    return own.length > 0 ? own : [{ path, key: keyOf(path), kind: "number" }];
  });
  return [...given.filter((field) => !last.includes(field)), ...last];
}

export function groupsOf({ items, values }: Outline): Group[] {
  const isLong = ({ node }: (typeof items)[number]) => node.type === "TOMLArray" && node.elements.length > longestList;
  const longLists = items.filter(isLong).map(({ path }) => path);
  const isListed = (path: Path) => longLists.some((list) => startsWith(path, list));
  const fields = values
    .filter(({ key, path }) => key !== "format" && !isListed(path))
    .map(({ path, key, text, node }) => ({ path, key, text, kind: kindOf(path), line: node.loc.start.line }));
  const headed = items.filter(({ node, path }) => node.type === "TOMLTable" && path.length > 1);
  const tables = [...[...fields, ...headed].map(({ path }) => tableOf(path)), ["electrode"], ["numerics"]];
  return [...new Map(tables.map((table) => [keyOf(table), table])).values()]
    .sort((one, other) => rank(one) - rank(other))
    .map((table) => {
      const given = fields.filter(({ path }) => keyOf(tableOf(path)) === keyOf(table));
      return { table, fields: inOrder(table, given), longLists: longLists.filter(([top]) => top === keyOf(table)) };
    });
}

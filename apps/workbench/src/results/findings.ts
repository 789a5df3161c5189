// What the library says of a curve: its warnings, its accuracy and its peaks.
import { element, paragraphs, table } from "../dom.ts";
import type { Section, Simulation } from "../solver/protocol.ts";

/** With a column for each row, so that the plot above keeps its height as their number changes. */
function sectionElements({ id, sentences, headings, rows }: Section): HTMLElement[] {
  if (rows.length === 0) return [element("p", { id }, sentences.join(" "))];
  const [first = [], ...others] = headings.map((heading, k) => [heading, ...rows.map((row) => row[k] ?? "")]);
  return [...paragraphs("note", sentences), table(first, others)];
}

export function warningsOf({ unfinished, warnings }: Simulation): HTMLElement[] {
  const ending = unfinished === undefined ? [] : [`The curve ends early: ${unfinished}`];
  return [...paragraphs("error", ending), ...paragraphs("warning", warnings)];
}

export function findingsOf({ summary }: Simulation): HTMLElement[] {
  return summary.flatMap(sectionElements);
}

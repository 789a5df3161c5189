// Gives the case the program that a curve was measured with.
import { clerk } from "../solver/solver.ts";
import { caseSource, missingFiles } from "../state/source.ts";
import { change, work } from "../state/store.ts";
import { joined, remove, setValue, tablesUnder } from "../toml/edit.ts";
import { membersOf, sourceAt, valueAt } from "../toml/outline.ts";
import { curveSource } from "./fit-source.ts";
import { dataFiles } from "./fit-text.ts";

/** In a fit, the case's quiet time replaces that of every curve. So one of several must not pass on its own. */
function programIn(measured: string): string {
  const path = ["program", "quiet_time"];
  const program = tablesUnder(measured, ["program"]);
  if (dataFiles(work().fitText).length === 1) return program;
  const given = sourceAt(work().caseText, path);
  return given === undefined ? remove(program, path) : setValue(program, path, given);
}

/** The case's text with the program of a curve, counted from 1. */
export async function withProgramOf(number: number): Promise<string> {
  const measured = await clerk.ask("measuredProgram", curveSource(work().caseText, number));
  return joined(remove(work().caseText, ["program"]), programIn(measured));
}

/** A fit file needs no whole program, but the curve does. `within` is as for change(). */
export async function supplyProgram(within: string): Promise<void> {
  const { caseText: before, fitText } = work();
  const given = membersOf(before, ["program"]);
  if (dataFiles(fitText).length === 0 || missingFiles(fitText).length > 0) return;
  if (!(await clerk.ask("lacksProgram", caseSource()))) return;
  const caseText = await withProgramOf(1);
  // The other curves may rely on the keys that were given.
  const isKept = (field: string | number) => membersOf(caseText, ["program"]).includes(field);
  const [old, technique] = [before, caseText].map((text) => valueAt(text, ["program", "technique"]));
  if (work().caseText === before && given.every(isKept) && (old ?? technique) === technique)
    change({ caseText }, within);
}

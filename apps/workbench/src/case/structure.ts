// Adds and removes species, steps and reactions.
import { withoutTable } from "../fit/fit-text.ts";
import { clerk } from "../solver/solver.ts";
import { sourceOf } from "../state/source.ts";
import { change, work } from "../state/store.ts";
import { addTable, quoted, remove, setValue } from "../toml/edit.ts";
import { keyOf, membersOf, type Path, sourceAt, valueAt } from "../toml/outline.ts";
import { quantityLiteral } from "./literal.ts";
import { format } from "./rules.ts";

function nextEntry(text: string, array: Path): Path {
  return [...array, membersOf(text, array).length + 1];
}

function copied(text: string, table: Path, fields: Path): [string, string][] {
  return fields.flatMap((field): [string, string][] => {
    const literal = sourceAt(text, [...table, field]);
    return literal === undefined ? [] : [[String(field), literal]];
  });
}

/** Gives each field a first value in its own unit, if the library has a use for it. */
async function withFirstValues(text: string, table: Path, values: Record<string, number>): Promise<string> {
  const fields = Object.entries(values);
  const keys = fields.map(([field]) => keyOf([...table, field]));
  const quantities = await clerk.ask("describe", { ...sourceOf(work().name, text), keys });
  return fields.reduce((edited, [field, value], index) => {
    const quantity = quantities[index];
    return quantity ? setValue(edited, [...table, field], quantityLiteral(value, quantity.unit)) : edited;
  }, text);
}

/** It diffuses like the last species, and in an emulsion it starts with no liking for either phase. */
export function addSpecies(name: string): Path {
  const text = work().caseText;
  const table = ["species", name];
  if (format.tables.some((kind) => kind.named && membersOf(text, [kind.name]).includes(name))) {
    throw new Error(`There is a species ${name} already.`);
  }
  const like = membersOf(text, ["species"]).flatMap((other) => copied(text, ["species", other], ["diffusion"]));
  const literals = [like.at(-1) ?? ["diffusion", quoted("1e-5 cm^2/s")]] satisfies [string, string][];
  const rate = quoted("1 1/(M s)");
  if (membersOf(text, ["medium"]).length > 0) literals.push(["to_oil", rate], ["to_water", rate]);
  change({ caseText: addTable(text, table, literals) });
  return table;
}

async function addStep(kind: string, equation: string, values: Record<string, number>): Promise<Path> {
  const before = work().caseText;
  const table = nextEntry(before, [kind]);
  const caseText = await withFirstValues(addTable(before, table, [["equation", quoted(equation)]]), table, values);
  if (work().caseText !== before) throw new Error("The case changed meanwhile, so nothing was added.");
  change({ caseText });
  return table;
}

export function addElectronTransfer(equation: string): Promise<Path> {
  return addStep("electron_transfer", equation, { formal_potential: 0 });
}

export function addReaction(equation: string): Promise<Path> {
  return addStep("reaction", equation, equation.includes("=") ? { forward: 1, backward: 1 } : { forward: 1 });
}

export function hasProgramSteps(text: string): boolean {
  return valueAt(text, ["program", "steps", 1, "duration"]) !== undefined;
}

/** A copy of the last. */
export function addProgramStep(): Path {
  const text = work().caseText;
  const steps = ["program", "steps"];
  const last = [...steps, membersOf(text, steps).length];
  const table = nextEntry(text, steps);
  change({ caseText: addTable(text, table, copied(text, last, membersOf(text, last))) });
  return table;
}

export function removeTable(table: Path): void {
  change({ caseText: remove(work().caseText, table), fitText: withoutTable(work().fitText, table) });
}

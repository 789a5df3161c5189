// The measured files, as the library reads them with the keys of their [[fit.data]].
import { messageOf } from "../notice.ts";
import type { Overlay } from "../results/overlay.ts";
import type { Reading } from "../solver/protocol.ts";
import { Solver } from "../solver/solver.ts";
import { baseName, fingerprint, missingFiles } from "../state/source.ts";
import { watch, work } from "../state/store.ts";
import { quoted } from "../toml/edit.ts";
import { outlineOf, valueAt } from "../toml/outline.ts";
import { curveSource } from "./fit-source.ts";
import { dataFiles } from "./fit-text.ts";

/** It has neither a reading nor a problem while it is being read. */
export interface Curve {
  file: string;
  reading?: Reading;
  problem?: string;
}

/** The keys of [[fit.data]] that have a control. */
export const optionLabels = {
  scan_rate: "Scan rate",
  sign: "Positive current",
  cycle: "Cycle to fit",
  baseline: "Fitted baseline",
  record: "Record",
  sheet: "Sheet",
};

const labels = Object.fromEntries(Object.entries(optionLabels).map(([field, label]) => [field, `“${label}”`]));
const reader = new Solver();
const listeners: (() => void)[] = [];
let byFingerprint = new Map<string, Curve>();
let all: Curve[] = [];
let technique: string | undefined;

export function curves(): Curve[] {
  return all;
}

export function onReadings(listener: () => void): void {
  listeners.push(listener);
}

export function dataOverlays(): Overlay[] {
  return all.flatMap(({ file, reading }, index) =>
    reading ? [{ name: baseName(file), kind: "data" as const, index, figures: reading.figures }] : [],
  );
}

function announce(): void {
  for (const listener of listeners) listener();
}

function read(file: string, source: ReturnType<typeof curveSource>): Curve {
  const [missing] = missingFiles(source.text);
  if (missing !== undefined) return { file, problem: `Open ${missing}, or drop it on this page.` };
  const curve: Curve = { file };
  void reader
    .ask("read", { ...source, labels })
    .then((reading) => (curve.reading = reading))
    .catch((error: unknown) => (curve.problem = messageOf(error)))
    .finally(announce);
  return curve;
}

function readAll(): void {
  // Of the case, only the technique bears on how a file is read.
  const caseText = technique === undefined ? "format = 1" : `format = 1\n[program]\ntechnique = ${quoted(technique)}`;
  const earlier = byFingerprint;
  byFingerprint = new Map();
  all = dataFiles(work().fitText).map((file, index) => {
    const source = curveSource(caseText, index + 1);
    const curve = earlier.get(fingerprint(source.text)) ?? read(file, source);
    byFingerprint.set(fingerprint(source.text), curve);
    return curve;
  });
  announce();
}

function followTechnique(): void {
  const now = valueAt(work().caseText, ["program", "technique"]);
  if (now === technique || !outlineOf(work().caseText)) return;
  technique = now;
  readAll();
}

export function setUpReadings(): void {
  watch(["caseText"], followTechnique);
  watch(["fitText", "files"], readAll);
}

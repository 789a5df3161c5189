// What the page may ask of the library, and what it gets. The other side is in ../../bridge.

export type Stroke = "solid" | "dashed" | "dotted" | "dashDot" | "points" | "filled";

/** As emuvolt::Series. NaN leaves a gap. */
export interface Series {
  name: string;
  x: Float64Array;
  y: Float64Array;
  color: number | null;
  stroke: Stroke;
  width: number;
  arrows: boolean;
}

export interface Axis {
  label: string;
  unit: string;
  logarithmic: boolean;
  min: number | null;
  max: number | null;
}

export interface Panel {
  title: string;
  x: Axis;
  y: Axis;
  series: Series[];
  height: number;
  equalAxes: boolean;
}

export interface Figure {
  columns: number;
  panels: Panel[];
}

/** A numeric key, in the unit that it was written in. */
export interface Quantity {
  /** Null if the key is not given and has no finite default. */
  value: number | null;
  kind: "count" | "potential" | "fraction" | "magnitude" | "number";
  unit: string;
  /** Of one such unit, in SI. */
  unitSize: number;
  siUnit: string;
}

/** As emuvolt::KeyRule. */
export interface KeyRule {
  table: string;
  field: string;
  kind: string;
  label: string;
  meaning: string;
  choices: string;
  isNumeric: boolean;
  isCommon: boolean;
  isOfModel: boolean;
}

export interface Format {
  keys: KeyRule[];
  tables: { name: string; label: string; numbered: boolean; named: boolean }[];
  baselines: string[];
  signs: string[];
  /** For each technique, the fields of [program] that a fit may take from the case. */
  readByFit: Partial<Record<string, string[]>>;
}

/** As emuvolt::SummarySection. */
export interface Section {
  id: string;
  heading: string;
  sentences: string[];
  headings: string[];
  rows: string[][];
  warnings: string[];
}

export interface Simulation {
  figure: Figure;
  warnings: string[];
  summary: Section[];
  /** Why the curve ends before its program does. */
  unfinished?: string;
}

export interface ProfileFrame {
  time: number;
  potential: number;
  current: number;
  figure: Figure;
}

export interface Reading {
  summary: string;
  notes: string[];
  records: string[];
  sheets: string[];
  /** The usual picture first, then against potential and against time where the rows allow it. */
  figures: Figure[];
}

export interface Fit {
  converged: boolean;
  summary: Section[];
  parameters: { key: string; unit: string; value: number }[];
  figure: Figure;
  csv: string;
  report: string;
}

export interface NamedFile {
  /** As the text names it. */
  path: string;
  bytes: Uint8Array;
}

/** A case file or a fit file, with the files that it names. */
export interface Source {
  name: string;
  text: string;
  files: NamedFile[];
}

export interface Operations {
  format: [object, Format];
  lacksProgram: [Source, boolean];
  describe: [Source & { keys: string[] }, (Quantity | null)[]];
  wholeCase: [Source, string];
  simulate: [Source, Simulation];
  profiles: [Source, ProfileFrame[]];
  csv: [Source, string];
  report: [Source, string];
  svg: [{ figure: Figure }, string];
  /** `labels` are what messages should call the options. */
  read: [Source & { labels: Record<string, string> }, Reading];
  measuredProgram: [Source, string];
  fit: [Source & { compareFilm: boolean }, Fit];
}

export type Operation = keyof Operations;
export type Input<Name extends Operation> = Operations[Name][0];
export type Output<Name extends Operation> = Operations[Name][1];

export type Progress = { pass: number; share: number } | { model: string; iteration: number; relativeRms: number };

export type Request = { operation: Operation } & Partial<Source>;
export type ToWorker = { library: WebAssembly.Module } | Request;

/** After a crash, the worker's memory cannot be trusted. */
export type Reply = { value: unknown } | { error: string; line: number; key?: string; crashed?: true };
export type FromWorker = Reply | { progress: Progress };

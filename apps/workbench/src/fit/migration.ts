// A fit that release 1.1 left in the browser has numbers in place of the library's summary.
import { numberText, percentText, unitText, withMinus } from "../format.ts";
import type { Fit, Section } from "../solver/protocol.ts";

type Parameter = Fit["parameters"][number] &
  Record<"low" | "high", number | null> &
  Record<"undetermined" | "onBound", boolean>;

interface Comparison {
  verdict: "film" | "uniform" | "inconclusive";
  conclusion: string;
  complete: boolean;
  untried: string[];
  models: { name: string; behind: number; relativeRms: number; explainsData: boolean }[];
}

export interface FitOfRelease11 extends Omit<Fit, "summary"> {
  stopReason: string;
  relativeRms: number;
  warnings: string[];
  parameters: Parameter[];
  comparison?: Comparison;
}

const empty: Section = { id: "", heading: "", sentences: [], headings: [], rows: [], warnings: [] };

function parameterRow({ key, unit, value, low, high, undetermined, onBound }: Parameter): string[] {
  const numbers = [value, low, high].map((one) => (one === null ? "no limit" : withMinus(numberText(one, 4))));
  const remarks = [...(undetermined ? ["undetermined"] : []), ...(onBound ? ["on a bound"] : [])];
  return [key, ...numbers, unitText(unit), remarks.join(", ")];
}

function comparisonSections({ verdict, conclusion, complete, untried, models }: Comparison): [Section, Section] {
  const rows = models.map(({ name, behind, relativeRms, explainsData }) => {
    return [name, behind.toFixed(0), percentText(relativeRms), explainsData ? "noise" : "a misfit"];
  });
  const headings = ["Model", "Behind", "Residuals", "Leaves"];
  return [
    { ...empty, id: "verdict", heading: `Verdict: ${complete ? verdict : "none"}`, sentences: [conclusion] },
    { ...empty, heading: "All models tried", headings, rows, warnings: untried.map((why) => `Not tried: ${why}`) },
  ];
}

export function migrated(old: FitOfRelease11): Fit {
  const outcome = `${old.converged ? "Converged" : "Stopped"}: ${old.stopReason}.`;
  const fit: Section = {
    id: "parameters",
    heading: old.comparison ? "With the film" : "",
    sentences: [outcome, `Residuals: ${percentText(old.relativeRms)} of the signal.`],
    headings: ["Parameter", "Value", "95% from", "to", "Unit", "Remark"],
    rows: old.parameters.map(parameterRow),
    warnings: old.warnings,
  };
  const around = old.comparison && comparisonSections(old.comparison);
  return { ...old, summary: around ? [around[0], fit, around[1]] : [fit] };
}

// How a slider's positions map to the values of a key, around the value that it has.
import type { Quantity } from "../solver/protocol.ts";

export interface SliderScale {
  /** The positions run from 0 to this. */
  steps: number;
  valueAt(position: number): number;
  positionOf(value: number): number;
}

/** In SI: the middle of the slider of a key that is zero or not given. */
const typicalValues: Partial<Record<string, number>> = {
  A: 1e-5,
  F: 1e-6,
  m: 1e-6,
  "m/s": 1e-4,
  "m^2/s": 1e-9,
  "mol/m^2": 1e-5,
  ohm: 100,
};

function linear(low: number, high: number, step: number): SliderScale {
  const first = Math.round(low / step);
  return {
    steps: Math.round(high / step) - first,
    valueAt: (position) => (first + position) * step,
    positionOf: (value) => value / step - first,
  };
}

/** A factor of 100 either way. If it `reachesZero`, that is its first position. */
function logarithmic(middle: number, reachesZero = false): SliderScale {
  const perDecade = 50;
  const unrounded = (position: number) => middle * 10 ** (position / perDecade - 2);
  return {
    steps: 4 * perDecade,
    valueAt: (position) => (reachesZero && position === 0 ? 0 : Number(unrounded(position).toPrecision(3))),
    positionOf: (value) => (value / middle > 0 ? perDecade * (2 + Math.log10(value / middle)) : 0),
  };
}

export function sliderScale(field: string, { value, kind, siUnit, unitSize }: Quantity): SliderScale {
  const around = (reach: number, step: number) => linear((value ?? 0) - reach, (value ?? 0) + reach, step);
  if (field === "tolerance") return logarithmic(1e-4);
  if (kind === "number") return around(5, 0.05);
  if (siUnit === "K") return around(50, 0.5);
  if (kind === "count") return linear(1, Math.max(10, 2 * (value ?? 1)), 1);
  if (kind === "fraction") return linear(0, 1, 0.005);
  if (kind === "potential") return around(0.4 / unitSize, 0.005 / unitSize);
  if (value !== null && value !== 0) return logarithmic(value);
  const typical = typicalValues[siUnit];
  return logarithmic(typical === undefined ? 1 : typical / unitSize, value === 0);
}

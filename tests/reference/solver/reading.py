"""Quantities and equations of a case file, in the few spellings that the reference cases use."""

import math
import re
import tomllib
from pathlib import Path
from typing import Any

from .aliases import Phase, Table

FARADAY = 96485.33212331001
GAS_CONSTANT = 8.31446261815324

UNITS: dict[str, float] = {
    "V": 1, "mV": 1e-3, "eV": 1, "K": 1, "V/s": 1, "mV/s": 1e-3,
    "s": 1, "ms": 1e-3, "Hz": 1, "kHz": 1e3, "rpm": 2 * math.pi / 60,
    "m": 1, "cm": 1e-2, "mm": 1e-3, "um": 1e-6, "nm": 1e-9, "cm^2": 1e-4, "mm^2": 1e-6, "cm^3": 1e-6,
    "M": 1e3, "mM": 1, "uM": 1e-3, "mol/cm^2": 1e4, "1/M": 1e-3,
    "cm^2/s": 1e-4, "m^2/s": 1, "cm/s": 1e-2, "1/s": 1, "1/(M s)": 1e-3,
    "ohm": 1, "mF": 1e-3, "uF": 1e-6, "nF": 1e-9, "mA": 1e-3, "uA": 1e-6,
}  # fmt: skip


def read_case(path: Path) -> Table:
    return tomllib.loads(path.read_text(encoding="utf-8"))


def si(value: Any, phase: Phase = None) -> float:
    """A number, a text with a unit, or the phase's entry in a table of those, in SI units."""
    if isinstance(value, dict):
        return si(value[phase])
    if not isinstance(value, str):
        return float(value)
    number, unit = value.split(None, 1)
    return float(number) * UNITS[unit]


def thermal_voltage(case: Table) -> float:
    return GAS_CONSTANT * si(case.get("temperature", "298.15 K")) / FARADAY


def molecules(term: str) -> list[str]:
    match = re.fullmatch(r"\s*(\d*)\s*(\S+)\s*", term)
    if not match:
        raise ValueError(f"cannot read the term '{term}'")
    return [match[2]] * int(match[1] or 1)


def sides(equation: str) -> tuple[list[str], list[str]]:
    """Both sides, each with a name for every molecule."""
    left, right = (
        [name for term in side.split(" + ") for name in molecules(term)] for side in re.split(r" (?:=|->) ", equation)
    )
    return left, right


def species_in(equation: str) -> set[str]:
    return {name for side in sides(equation) for name in side}


def electrons_released(equation: str) -> int:
    left, right = sides(equation)
    return right.count("e") - left.count("e")

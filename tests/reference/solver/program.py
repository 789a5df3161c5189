"""What the instrument applies, and when it reads."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, TypeAlias

import numpy as np

from .aliases import Array, Table
from .reading import si

Reading: TypeAlias = Literal["end", "mean", "none"]


@dataclass(frozen=True)
class Piece:
    """A straight stretch of the applied potential, or of the current."""

    duration: float
    first: float
    last: float
    samples: int
    reading: Reading = "end"


def controls_current(case: Table) -> bool:
    return bool(case["program"]["technique"] == "current-steps")


def pieces_of(case: Table) -> list[Piece]:
    program, averaging = case["program"], case.get("instrument", {}).get("averaging", 0)
    match program["technique"]:
        case "cyclic":
            return sweeps(program)
        case "staircase":
            return pulses(stair_levels(program), si(program["step_duration"]), averaging)
        case "square-wave":
            return pulses(square_wave_levels(program), 0.5 / si(program["frequency"]), averaging)
        case "steps":
            return steps(program, "potential")
        case "current-steps":
            return steps(program, "current")
        case "impedance":
            return [Piece(si(program["hold"]), si(program["potential"]), si(program["potential"]), 1)]
        case unknown:
            raise ValueError(f"unknown technique '{unknown}'")


def legs(program: Table) -> list[tuple[float, float]]:
    turns = [program["start"], *program["vertices"], program.get("end", program["start"])]
    return list(pairwise(map(si, turns)))


def sweeps(program: Table) -> list[Piece]:
    rate, spacing = si(program["scan_rate"]), si(program.get("sample_every", "1 mV"))
    return [
        Piece(abs(last - first) / rate, first, last, round(abs(last - first) / spacing))
        for first, last in legs(program)
        if first != last
    ]


def steps(program: Table, controlled: str) -> list[Piece]:
    levels = [(si(step["duration"]), si(step[controlled])) for step in program["steps"]]
    return [Piece(duration, level, level, round(duration / si(program["sample_every"]))) for duration, level in levels]


def stair_levels(program: Table) -> list[float]:
    return [
        level
        for first, last in legs(program)
        for level in np.linspace(first, last, round(abs(last - first) / si(program["step"])) + 1)[1:]
    ]


def square_wave_levels(program: Table) -> list[float]:
    start, end, step, amplitude = (si(program[key]) for key in ("start", "end", "step", "amplitude"))
    stairs = range(1, round(abs(end - start) / step) + 1)
    return [start + np.sign(end - start) * (stair * step + sign * amplitude) for stair in stairs for sign in (1, -1)]


def pulses(levels: list[float], duration: float, averaging: float) -> list[Piece]:
    parts: list[tuple[float, Reading]] = [(1 - averaging, "none"), (averaging, "mean")] if averaging else [(1, "end")]
    return [Piece(duration * share, level, level, 1, reading) for level in levels for share, reading in parts if share]


def frequencies(program: Table) -> Array:
    first, last = np.log10(si(program["from"])), np.log10(si(program["to"]))
    return np.logspace(first, last, round(abs(last - first) * program.get("points_per_decade", 10)) + 1)

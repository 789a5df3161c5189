"""Runs a program, with steps chosen by step doubling, and records its curve."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .aliases import Array, Table
from .medium import Medium
from .mesh import Resolution, TimeScales
from .program import Piece, frequencies, pieces_of
from .radau import STAGE_TIMES
from .reading import si
from .system import State, System

# Time is counted in whole ticks, and steps are powers of two, so that they meet each sample and share factorisations.
TICKS_PER_SAMPLE: int = 2**30
FIRST_STEP: int = 2**14
UNCHECKED_START: int = 2**17  # Right after a jump, no step is short enough to meet the tolerance.
SHORTEST_STEP = 4

TRACE_COLUMNS = ["time_s", "potential_V", "current_A"]


class Curve(NamedTuple):
    columns: list[str]
    rows: Array


class PieceRun:
    """The way through one piece of the program."""

    def __init__(self, system: System, piece: Piece, refinement: int) -> None:
        self.system, self.piece, self.refinement = system, piece, refinement
        self.tolerance = 1e-6 / refinement**4
        self.sample_time = piece.duration / piece.samples
        self.end = piece.samples * TICKS_PER_SAMPLE
        millivolts = 0 if system.controls_current else abs(piece.last - piece.first) / piece.samples / 1e-3
        splits = max(1, millivolts / (5.01 if system.medium.cell.is_disk else 2.01))
        self.longest_step: int = TICKS_PER_SAMPLE // refinement // 2 ** int(np.ceil(np.log2(splits)))

    def seconds(self, ticks: int) -> float:
        return self.sample_time * ticks / TICKS_PER_SAMPLE

    def applied(self, ticks: Array) -> Array:
        return self.piece.first + (self.piece.last - self.piece.first) * ticks / self.end

    def samples(self, state: State) -> Iterator[tuple[int, State]]:
        now, allowed = 0, TICKS_PER_SAMPLE
        while now < self.end:
            step = min(allowed, self._longest_step_at(now))
            end, error = self._doubled_step(state, now, step)
            if end is None or (error > self.tolerance and now >= UNCHECKED_START and step > SHORTEST_STEP):
                allowed = step // 2
                if allowed < 2:
                    raise ArithmeticError(f"no convergence {self.seconds(now)} s into {self.piece}")
                continue
            state, now = end, now + step
            allowed = max(allowed, step * 2) if error < self.tolerance / 30 else max(step, SHORTEST_STEP)
            self.system.widen_scale(state)
            if now % TICKS_PER_SAMPLE == 0:
                yield now, state

    def _longest_step_at(self, now: int) -> int:
        aligned = now & -now or TICKS_PER_SAMPLE  # The largest power of two that divides the time.
        graded = 2 ** np.floor(np.log2(max(FIRST_STEP, now / (4 * self.refinement))))
        return int(min(self.longest_step, aligned, graded))

    def _doubled_step(self, state: State, now: int, step: int) -> tuple[State | None, float]:
        """The state after two half steps, and its distance from that after a whole one."""
        half = step // 2
        whole = self._step(state, now, step)
        middle = self._step(state, now, half) if whole else None
        end = self._step(middle, now + half, half) if middle else None
        return end, self.system.distance(whole, end) if whole and end else math.inf

    def _step(self, state: State, now: int, step: int) -> State | None:
        return self.system.advance(state, self.seconds(step), self.applied(now + step * STAGE_TIMES))


def solve(case: Table, resolution: Resolution) -> Curve:
    program, pieces = case["program"], pieces_of(case)
    with np.errstate(all="ignore"):  # A trial step may overflow, and is then refused.
        system = System(case, Medium(case, time_scales(program, pieces), resolution))
        start = system.at_rest(starting_potential(program, pieces))
        # At a disk, rounding defeats tighter steps.
        rows, end = run(system, start, pieces, 1 if system.medium.cell.is_disk else resolution.refinement)
        if program["technique"] == "impedance":
            return spectrum(system, end, frequencies(program))
    if program["technique"] == "square-wave":
        return square_wave(rows)
    return Curve(TRACE_COLUMNS + system.interface.current_names, rows)


def time_scales(program: Table, pieces: list[Piece]) -> TimeScales:
    shortest = min(piece.duration / piece.samples for piece in pieces)
    if program["technique"] == "impedance":
        shortest = min(shortest, 100 / frequencies(program).max())
    return TimeScales(shortest, sum(piece.duration for piece in pieces))


def starting_potential(program: Table, pieces: list[Piece]) -> float:
    # A staircase starts on its first stair.
    return si(program["start"]) if "start" in program and program["technique"] != "staircase" else pieces[0].first


def run(system: System, state: State, pieces: list[Piece], refinement: int) -> tuple[Array, State]:
    """The rows of all samples, and the last state."""
    rows, clock = [row(system, state, 0, state.potential)], 0.0
    for piece in pieces:
        piece_run, start = PieceRun(system, piece, refinement), state._replace(recorded_charge=0)
        for ticks, state in piece_run.samples(start):
            read = state._replace(recorded=state.recorded_charge / piece.duration) if piece.reading == "mean" else state
            if piece.reading != "none":
                applied = float(piece_run.applied(np.array(ticks)))
                rows.append(row(system, read, clock + piece_run.seconds(ticks), applied))
        clock += piece.duration
    return np.array(rows), state


def row(system: System, state: State, time: float, applied: float) -> list[float]:
    potential = state.potential + system.resistance * state.current if system.controls_current else applied
    return [time, potential, state.recorded, *system.partial_currents(state)]


def square_wave(rows: Array) -> Curve:
    _, forward_potential, forward = rows[1::2, :3].T
    time, reverse_potential, reverse = rows[2::2, :3].T
    columns = [time, (forward_potential + reverse_potential) / 2, forward - reverse, forward, reverse]
    return Curve([*TRACE_COLUMNS, "forward_A", "reverse_A"], np.column_stack(columns))


def spectrum(system: System, state: State, hertz: Array) -> Curve:
    impedances = np.array([system.impedance(state, frequency) for frequency in hertz])
    return Curve(
        ["frequency_Hz", "z_real_ohm", "z_imag_ohm"], np.column_stack([hertz, impedances.real, impedances.imag])
    )

"""Measured data, from a file or from the user's own arrays."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arrays import column, data_frame, spectrum_columns
from ._drawing import Against, AnyAxes, Drawn, draw
from ._errors import Diagnostic, InputError

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes

Technique = Literal[
    "sweeps",
    "steps",
    "staircase",
    "square-wave",
    "differential-pulse",
    "current-steps",
    "open-circuit",
    "impedance",
    "pulses",
    "other",
]


@dataclass(frozen=True, kw_only=True)
class TechniqueSettings:
    """What the rows of a measurement do not show. Each is None unless it is known.

    Attributes:
        start: V before the first step of a staircase or a pulse technique.
        step: V from one stair to the next, positive.
        amplitude: V from the base to either half of a square wave, or to a pulse.
        frequency: Hz of a square wave.
        pulse_duration: s.
        period: s from one pulse or stair to the next.
        potential: V held during a spectrum, or during a step whose rows have none.
    """

    start: float | None = None
    step: float | None = None
    amplitude: float | None = None
    frequency: float | None = None
    pulse_duration: float | None = None
    period: float | None = None
    potential: float | None = None


class Measurement(Drawn):
    """One measured record, with oxidation positive. It keeps copies of its arrays, and what it lacks is empty.

    Attributes:
        time: s.
        potential: V.
        current: A.
        cycle: Of each row, from 1. If there is but one, a fit finds the cycles from the potentials.
        frequency: Hz, of a spectrum.
        impedance: Ω, complex. The imaginary part is negative for a capacitor.
        technique: "sweeps" unless given, or "impedance" if there are frequencies.
        settings: What the rows do not show, such as a square wave's amplitude.
        scan_rate: V/s; a fit needs it for sweeps without times.
        quiet_time: s at the start potential before the first row.
        name: For legends and messages.
        format: What its file was recognised as.
        notes: What was assumed in reading its file.
        records: The measurements and electrodes in its file, if there are several.
        sheets: The sheets of its workbook, if there are several.
        diagnostics: The notes, each with its code.
    """

    diagnostics: Sequence[Diagnostic] = ()

    def __init__(
        self,
        *,
        time: ArrayLike = (),
        potential: ArrayLike = (),
        current: ArrayLike = (),
        cycle: ArrayLike = (),
        frequency: ArrayLike = (),
        impedance: ArrayLike = (),
        technique: Technique | None = None,
        settings: TechniqueSettings | None = None,
        scan_rate: float | None = None,
        quiet_time: float | None = None,
        name: str = "",
        format: str = "arrays",
        notes: Sequence[str] = (),
        records: Sequence[str] = (),
        sheets: Sequence[str] = (),
        diagnostics: Sequence[Diagnostic] = (),
    ) -> None:
        self.time = column("time", time, np.float64)
        self.potential = column("potential", potential, np.float64)
        self.current = column("current", current, np.float64)
        self.frequency = column("frequency", frequency, np.float64)
        self.impedance = column("impedance", impedance, np.complex128)
        self.cycle = column("cycle", cycle, np.int32)
        if not len(self.cycle):
            self.cycle = np.ones(max(len(self.potential), len(self.current), len(self.frequency)), np.int32)
        self.technique: Technique = technique or ("impedance" if len(self.frequency) else "sweeps")
        self.settings = settings or TechniqueSettings()
        self.scan_rate, self.quiet_time = scan_rate, quiet_time
        self.name, self.format = name, format
        self.notes, self.records, self.sheets = list(notes), list(records), list(sheets)
        self.diagnostics = list(diagnostics)
        _core.measurement_line(self._checked())  # Refuses a setting of the wrong kind.

    def _checked(self) -> Measurement:
        """Called before each use, since the arrays can be changed."""
        names = ("time", "potential", "current", "frequency", "impedance", "cycle")
        lengths = {name: len(getattr(self, name)) for name in names if len(getattr(self, name))}
        given = lengths.keys() - {"cycle"}
        if self.technique == "impedance":
            if given != {"frequency", "impedance"}:
                raise InputError("a spectrum needs frequency and impedance, and no other arrays")
        elif not given & {"potential", "current"} or given & {"frequency", "impedance"}:
            raise InputError(f"a measurement of {self.technique} needs potential or current, and no spectrum")
        if len(set(lengths.values())) > 1 or "cycle" not in lengths:
            listed = ", ".join(f"{name} has {length}" for name, length in lengths.items())
            raise InputError(f"a measurement's arrays must be equally long, but {listed}")
        if self.cycle[0] != 1 or not np.isin(np.diff(self.cycle), (0, 1)).all():
            raise InputError("a measurement's cycles must start at 1, and rise in steps of one")
        if (np.diff(self.time) < 0).any() or (self.frequency <= 0).any():
            raise InputError("a measurement's times must never fall, and its frequencies must be positive")
        return self

    def plot(self, ax: AnyAxes = None, *, against: Against = "automatic") -> Axes:
        """Draws each cycle in its own colour, or the spectrum, as `Result.plot` does a curve."""
        return draw(_core.measurement_figure(self._checked(), against), ax)

    def to_pandas(self) -> pd.DataFrame:
        """Its rows, under those names of `emuvolt read` that it has values for."""
        columns = {"time_s": self.time, "potential_V": self.potential, "current_A": self.current}
        return data_frame({**columns, **spectrum_columns(self.frequency, self.impedance), "cycle": self.cycle})

    def to_csv(self) -> str:
        """The text that `emuvolt read` writes. It keeps the technique and its settings, and can be read again."""
        return _core.measurement_csv(self._checked())

    def __repr__(self) -> str:
        return f"<Measurement: {_core.measurement_line(self._checked())}>"

    def _figure(self) -> _core.Figure:
        return _core.measurement_figure(self._checked(), "automatic")

    def _repr_svg_(self) -> str:
        return self.to_svg()

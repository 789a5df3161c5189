"""A virtual instrument."""

import threading
from dataclasses import dataclass
from typing import cast

from . import _core
from ._arrays import Floats
from ._case import Case
from ._errors import warn


@dataclass(frozen=True, eq=False, kw_only=True)
class Sample:
    """What a Potentiostat reads at the end of a step.

    Attributes:
        time: s since the start.
        potential: V, as applied or as measured.
        current: A, with oxidation positive.
        partial_currents: A, in the order of `Result.partial_currents`.
        surface_amounts: mol/m², in the order of `Result.surface_amounts`.
    """

    time: float
    potential: float
    current: float
    partial_currents: Floats
    surface_amounts: Floats


class Potentiostat:
    """A cell that is driven step by step, for feedback loops. A step that raises an error changes nothing."""

    def __init__(self, case: Case, start: float, *, expected_duration: float = 0) -> None:
        """Connects to a case's cell, with the solution at rest.

        Args:
            case: Its program is not used, and may be missing. Later changes to it have no effect here.
            start: The potential before the first step, in V.
            expected_duration: A hint in s, which spares a real-time loop the pause of making a new mesh.
        """
        self._cell = _core.PotentiostatHandle.connect(case._handle, case._profile(), start, expected_duration)
        self._lock = threading.Lock()  # Steps release the GIL, but the cell takes one at a time.
        warn(self._cell.diagnostics())

    def hold(self, potential: float, duration: float) -> Sample:
        """Jumps to a potential in V, stays there for a duration in s, and reads the current."""
        with self._lock:
            return cast(Sample, self._cell.hold(potential, duration))

    def ramp(self, potential: float, duration: float) -> Sample:
        """Goes to a potential in V in a straight line, over a duration in s, and reads the current."""
        with self._lock:
            return cast(Sample, self._cell.ramp(potential, duration))

    def pass_current(self, current: float, duration: float, *, until: float | None = None) -> Sample:
        """Imposes a current in A for a duration in s, or until the potential reaches `until` in V."""
        with self._lock:
            return cast(Sample, self._cell.pass_current(current, duration, until))

    def rest(self, duration: float, *, until: float | None = None) -> Sample:
        """Opens the circuit for a duration in s, or until the potential crosses `until` in V."""
        return self.pass_current(0, duration, until=until)

    @property
    def time(self) -> float:
        """Seconds since the start."""
        with self._lock:
            return self._cell.time()

    @property
    def potential(self) -> float:
        """The potential now applied or last measured, in V."""
        with self._lock:
            return self._cell.potential()

    def __repr__(self) -> str:
        return f"<Potentiostat: {self.potential:.4g} V at {self.time:.4g} s>"

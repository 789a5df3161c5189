"""Simulated curves and spectra."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from . import _core
from ._arrays import Complexes, Floats, data_frame, spectrum_columns
from ._drawing import Against, AnyAxes, Reported, draw
from ._errors import Diagnostic, SolverError
from ._profiles import Phase, Profiles

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes


@dataclass(frozen=True, eq=False, kw_only=True)
class PartialCurrent:
    """The current of one electron transfer in one phase.

    Attributes:
        name: Such as "A_B_oil", or "A_B" in one phase.
        reactant: The first species on the left of the equation.
        product: The first species on the right.
        phase: None in a one-phase solution, and for a step of the surface alone.
        current: A, for each sample.
        charge: C passed over the whole run.
    """

    name: str
    reactant: str
    product: str
    phase: Phase | None
    current: Floats
    charge: float


@dataclass(frozen=True, eq=False, kw_only=True)
class SurfaceAmount:
    """An adsorbed species or a solid on the electrode.

    Attributes:
        species: Its name.
        solid: Or else adsorbed.
        amount: mol/m², for each sample.
        change: mol gained over the run.
    """

    species: str
    solid: bool
    amount: Floats
    change: float


@dataclass(frozen=True, kw_only=True)
class Effort:
    """What a run cost: the nodes of its mesh, the time steps tried, and the factorizations."""

    nodes: int
    steps: int
    factorizations: int


@dataclass(frozen=True, kw_only=True)
class Peak:
    """A peak of the current, interpolated between samples.

    Attributes:
        time: s.
        potential: V.
        current: A, from zero rather than from a baseline.
        sweep: Counted from 1.
        anodic: In a sweep toward positive potentials.
    """

    time: float
    potential: float
    current: float
    sweep: int
    anodic: bool


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class Result(Reported):
    """A simulated curve, with oxidation positive. Its arrays are its own, and never hold NaN or infinity.

    Attributes:
        time: s, for each sample.
        potential: V, as applied; the base staircase of a pulse technique; as measured under current control.
        current: A, charging included; forward minus reverse in a pulse technique.
        forward: A at the end of each pulse; empty unless the technique has pulses.
        reverse: A at the end of the rest of each period; empty likewise.
        partial_currents: Each electron transfer in each phase, by its name.
        chi: The dimensionless faradaic current; empty unless the program has one scan rate.
        surface_amounts: Each adsorbed species and solid, by its name.
        current_controlled: The current was imposed, and the potential measured.
        step_ends: s at which each step of an imposed current ended.
        profiles: None unless the run was given `profile_times`.
        error_estimate: The largest error over the largest |current|; None with the paper's method.
        mass_balance: The amount that appeared or vanished, over the amount converted; None where it is not known.
        amount_change: mol gained by each species, in the case's order.
        effort: What the run cost.
        warnings: The sentences that were also issued as ResultWarning.
        diagnostics: The same, each with its code.
    """

    time: Floats
    potential: Floats
    current: Floats
    forward: Floats
    reverse: Floats
    partial_currents: dict[str, PartialCurrent]
    chi: Floats
    surface_amounts: dict[str, SurfaceAmount]
    current_controlled: bool
    step_ends: Floats
    profiles: Profiles | None
    error_estimate: float | None
    mass_balance: float | None
    amount_change: Floats
    effort: Effort
    warnings: list[str]
    diagnostics: Sequence[Diagnostic] = ()

    def peaks(self) -> list[Peak]:
        """The peaks of the total current, in time order. Shoulders, plateaus and the ends of a sweep are none."""
        return _core.find_peaks(self)

    def plot(self, ax: AnyAxes = None, *, against: Against = "automatic") -> Axes:
        """Draws the curve and its parts with Matplotlib, and returns the axes of the first panel.

        Args:
            ax: The axes for the first panel, or a list with one for each. Without any, a new figure has all panels.
            against: "potential" or "time"; by default, whichever suits the technique.
        """
        return draw(_core.result_figure(self, against), ax)

    def to_pandas(self) -> pd.DataFrame:
        """A row for each sample, with the columns of `emuvolt simulate`."""
        columns = {"time_s": self.time, "potential_V": self.potential, "current_A": self.current}
        columns |= {"forward_A": self.forward, "reverse_A": self.reverse}
        columns |= {f"{name}_A": part.current for name, part in self.partial_currents.items()}
        columns["chi"] = self.chi
        columns |= {f"{name}_mol_m2": surface.amount for name, surface in self.surface_amounts.items()}
        return data_frame(columns)

    def __repr__(self) -> str:
        error = "" if self.error_estimate is None else f", estimated error {self.error_estimate:.1e}"
        return f"<Result: {len(self.time)} samples{error}>"

    def _figure(self) -> _core.Figure:
        return _core.result_figure(self, "automatic")

    def _repr_svg_(self) -> str | None:
        return self.to_svg() if len(self.time) else None


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class ImpedanceResult(Reported):
    """A simulated spectrum, and the state that it describes.

    Attributes:
        frequency: Hz.
        impedance: Ω, complex. The imaginary part is negative for a capacitor.
        potential: V, as applied.
        current: A, the direct current at the end of the hold.
        error_estimate: The largest at any frequency, over |Z| there.
        warnings: The sentences that were also issued as ResultWarning.
        diagnostics: The same, each with its code.
    """

    frequency: Floats
    impedance: Complexes
    potential: float
    current: float
    error_estimate: float
    warnings: list[str]
    diagnostics: Sequence[Diagnostic] = ()

    def plot(self, ax: AnyAxes = None) -> Axes:
        """Draws the Nyquist plot and then the two Bode plots, as `Result.plot` does a curve."""
        return draw(self._figure(), ax)

    def to_pandas(self) -> pd.DataFrame:
        """A row for each frequency, with the columns of `emuvolt simulate`."""
        return data_frame(spectrum_columns(self.frequency, self.impedance))

    def __repr__(self) -> str:
        return f"<ImpedanceResult: {len(self.frequency)} frequencies at {self.potential:.4g} V>"

    def _figure(self) -> _core.Figure:
        return _core.spectra_figure([self], [])

    def _repr_svg_(self) -> str:
        return self.to_svg()


class AccuracyError(SolverError):
    """The tolerance cannot be met.

    Attributes:
        best: The most accurate result reached.
    """

    def __init__(self, message: str, best: Result) -> None:
        super().__init__(message, best)
        self.best = best


class CurrentError(SolverError):
    """The cell cannot sustain an imposed current.

    Attributes:
        time: When what reacts ran out, in s.
        curve: The rows until then; it has none if a Potentiostat raised the error.
    """

    def __init__(self, message: str, time: float, curve: Result) -> None:
        super().__init__(message, time, curve)
        self.time, self.curve = time, curve


AccuracyError.__module__ = CurrentError.__module__ = "emuvolt"

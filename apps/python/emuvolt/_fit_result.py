"""What a fit finds."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, Literal

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arrays import Floats, data_frame
from ._drawing import AnyAxes, Fitted, draw
from ._errors import Diagnostic

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes


@dataclass(frozen=True, kw_only=True)
class DisplayUnit:
    """The unit in which a key was written. An SI value reads (value − zero) / size in it."""

    name: str
    size: float
    zero: float


@dataclass(frozen=True, kw_only=True)
class FittedParameter:
    """What the data say about one key. Numbers are in SI.

    Attributes:
        name: The key.
        unit: Its SI unit, such as "m^2/s".
        start: The starting guess.
        value: The best value. It means little if `undetermined`.
        standard_error: Assumes independent noise, of one size in each curve.
        widened_error: The same, enlarged to allow for correlated residuals.
        low: The lower end of the 95% interval; it may be infinite.
        high: The upper end, likewise.
        undetermined: Very different values fit the data as well.
        on_bound: A bound sets the value, and not the data.
        hangs_on_baseline: Another baseline would move the value out of its interval, which was widened.
        display_unit: The unit in which it is printed.
    """

    name: str
    unit: str
    start: float
    value: float
    standard_error: float
    widened_error: float
    low: float
    high: float
    undetermined: bool
    on_bound: bool
    hangs_on_baseline: bool
    display_unit: DisplayUnit | None


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class FittedCurve:
    """One measured curve and the model's answer to it, row by row.

    Attributes:
        name: That of its file or its Measurement, or else "curve 1", "curve 2", ...
        quantity: What was fitted: "current" in A, "potential" in V, or "impedance" in Ω. A spectrum's rows are its
            real parts, and then its imaginary ones.
        time: s from the first row.
        potential: V.
        frequency: Hz in a spectrum; else empty.
        imposed_current: A under current control; else empty.
        measured: The quantity, less the blank.
        model: The simulated quantity, with the baseline.
        baseline: Zeros if none was fitted.
        residual: Measured minus model.
        scale: What each residual is divided by.
        counted: Whether the row took part in the fit.
        largest_current: A.
        relative_rms: The root mean square of the counted residuals, each over its scale.
        correlation_length: How many neighbouring rows count as one independent point.
    """

    name: str
    quantity: Literal["current", "potential", "impedance"]
    time: Floats
    potential: Floats
    frequency: Floats
    imposed_current: Floats
    measured: Floats
    model: Floats
    baseline: Floats
    residual: Floats
    scale: Floats
    counted: NDArray[np.bool_]
    largest_current: float
    relative_rms: float
    correlation_length: float

    def to_pandas(self) -> pd.DataFrame:
        """Its rows, with the unit in each column's name."""
        unit = {"current": "A", "potential": "V", "impedance": "ohm"}[self.quantity]
        columns = {"time_s": self.time, "potential_V": self.potential, "current_A": self.imposed_current}
        if self.quantity == "impedance":
            columns = {"frequency_Hz": self.frequency, "part": np.repeat(["real", "imag"], len(self.frequency) // 2)}
        columns |= {f"{name}_{unit}": getattr(self, name) for name in ("measured", "model", "baseline", "residual")}
        return data_frame({**columns, "counted": self.counted})

    def __repr__(self) -> str:
        return f"<FittedCurve: {self.name}, residuals {self.relative_rms:.3%}>"


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class FitResult(Fitted):
    """The outcome of a fit. Read `converged` and `warnings` before the values.

    Attributes:
        parameters: By their keys, in the order given.
        correlation: Between the estimates, in that order both ways.
        curves: In the order given.
        converged: Whether `stop` is "minimum". The minimum may be a local one.
        stop: Why the search ended.
        relative_rms: The root mean square of all counted residuals, each over its scale.
        points: Counted rows, in all curves.
        unknowns: Parameters and baseline coefficients.
        information_criterion: Bayesian. Of two fits to the same rows, the lower is better.
        correlated_residuals: If so, the standard errors are too small: use the widened ones.
        warnings: The findings, in sentences. They are also issued as ResultWarning.
        iterations: Of the start that won.
        simulations: Curves simulated, over all starts.
        tolerance: Of the simulations.
        diagnostics: The warnings, each with its code.
    """

    parameters: dict[str, FittedParameter]
    correlation: Floats
    curves: list[FittedCurve]
    converged: bool
    stop: Literal["minimum", "iteration_limit", "stalled", "simulation_failed"]
    relative_rms: float
    points: int
    unknowns: int
    information_criterion: float
    correlated_residuals: bool
    warnings: list[str]
    iterations: int
    simulations: int
    tolerance: float
    diagnostics: Sequence[Diagnostic] = ()

    def plot(self, ax: AnyAxes = None) -> Axes:
        """Draws each curve's data and model over its residuals, as `Result.plot` does a curve."""
        return draw(self._figure(), ax)

    def to_pandas(self) -> pd.DataFrame:
        """A row for each parameter, indexed by its key, in SI. Each of `curves` has a table of its own."""
        names = [field.name for field in fields(FittedParameter) if field.name != "display_unit"]
        columns = {name: [getattr(one, name) for one in self.parameters.values()] for name in names}
        return data_frame(columns).set_index("name")

    def _figure(self) -> _core.Figure:
        return _core.fit_figure(self)

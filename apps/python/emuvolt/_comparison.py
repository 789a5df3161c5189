"""What a comparison of rival models finds."""

from __future__ import annotations

from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, Literal

from . import _core
from ._arrays import data_frame
from ._drawing import AnyAxes, Fitted, draw
from ._fit_result import FitResult

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes


@dataclass(frozen=True, kw_only=True)
class RankedModel:
    """One of the models that a comparison fitted.

    Attributes:
        name: Such as "no film + resistance".
        has_film: Whether its medium has a film.
        additions: What it has that the case has not.
        relative_rms: Its residuals, as in FitResult.
        unknowns: Parameters and baseline coefficients.
        behind: Its information criterion less the best model's. Above 10 it is clearly the worse.
        explains_data: Its residuals look like noise.
    """

    name: str
    has_film: bool
    additions: list[str]
    relative_rms: float
    unknowns: int
    behind: float
    explains_data: bool


@dataclass(frozen=True, kw_only=True)
class Suggestion:
    """The experiment, of those simulated, in which two rival models differ most.

    Attributes:
        technique: "cyclic", "square-wave" or "steps".
        scan_rate: V/s of a cyclic sweep.
        frequency: Hz of a square wave.
        duration: s of each of two potential steps, there and back.
        from_potential: V, where it starts.
        to_potential: V, how far it goes.
        difference: The root mean square between the two curves, over the largest current.
    """

    technique: str
    scan_rate: float | None
    frequency: float | None
    duration: float | None
    from_potential: float
    to_potential: float
    difference: float


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class Ranking:
    """All the models that were fitted to the same data.

    Attributes:
        models: The best first.
        best: The whole fit of the first model, if it is not simply the case's own.
        suggestion: If the data leave the choice open, and some experiment would not.
        untried: The explanations that could not be simulated, each with the reason.
    """

    models: list[RankedModel]
    best: FitResult | None
    suggestion: Suggestion | None
    untried: list[str]

    def to_pandas(self) -> pd.DataFrame:
        """A row for each model, indexed by its name."""
        names = [field.name for field in fields(RankedModel)]
        return data_frame({name: [getattr(model, name) for model in self.models] for name in names}).set_index("name")

    def __repr__(self) -> str:
        return _core.summary_text(self)

    def _repr_html_(self) -> str:
        return _core.summary_html(self)


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class FilmComparison(Fitted):
    """The same data fitted with and without a film.

    Attributes:
        verdict: "film" if it beats every rival clearly; "uniform" if a model without one leaves only noise.
        conclusion: The verdict and its grounds, in sentences.
        film: The fit with the film, and with nothing added.
        uniform: The fit in a uniform medium, and with nothing added.
        evidence: The information criterion of `uniform` less that of `film`. Any defect of the model can raise it.
        lead: The same between the best models with and without a film. A film needs more than 10.
        ranking: Those two fits and all their rivals.
    """

    verdict: Literal["film", "uniform", "inconclusive"]
    conclusion: str
    film: FitResult
    uniform: FitResult
    evidence: float
    lead: float
    ranking: Ranking

    def plot(self, ax: AnyAxes = None) -> Axes:
        """Draws the data with both models over their residuals, as `Result.plot` does a curve."""
        return draw(self._figure(), ax)

    def to_pandas(self) -> pd.DataFrame:
        """The table of `ranking`."""
        return self.ranking.to_pandas()

    def _figure(self) -> _core.Figure:
        return _core.comparison_figure(self)


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class ModelComparison(Fitted):
    """A fit, and the same data fitted with what its model may lack.

    Attributes:
        conclusion: What the model lacks, if anything, in sentences.
        fit: With nothing added.
        ranking: That fit and all its rivals.
    """

    conclusion: str
    fit: FitResult
    ranking: Ranking

    def plot(self, ax: AnyAxes = None) -> Axes:
        """Draws `fit`."""
        return self.fit.plot(ax)

    def to_pandas(self) -> pd.DataFrame:
        """The table of `ranking`."""
        return self.ranking.to_pandas()

    def _figure(self) -> _core.Figure:
        return self.fit._figure()

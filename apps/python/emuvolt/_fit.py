"""Fits a case to measured curves."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from types import SimpleNamespace
from typing import TypedDict, Unpack

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arrays import Floats, column
from ._case import Case
from ._comparison import FilmComparison, ModelComparison
from ._errors import InputError, ReadingWarning, warn
from ._files import AnyPath, path_bytes
from ._fit_result import FitResult
from ._fit_tables import FitData, FitParameter, fit_curves, free_key
from ._measurement import Measurement
from ._solving import count


@dataclass(frozen=True, kw_only=True)
class FitProgress:
    """How far a fit has come.

    Attributes:
        start: The starting point in use, from 1.
        iteration: Steps taken from it so far.
        relative_rms: The residuals at the present values, as in FitResult.
        simulations: Curves simulated so far.
        model: In a comparison, the rival being fitted; else empty.
    """

    start: int
    iteration: int
    relative_rms: float
    simulations: int
    model: str


class FitOptions(TypedDict, total=False):
    starts: int
    seed: int
    max_iterations: int
    jobs: int
    progress: Callable[[FitProgress], object] | None


@dataclass(frozen=True, kw_only=True)
class SearchOptions:
    """FitOptions with their defaults."""

    starts: int = 1
    seed: int = 1
    max_iterations: int = 100
    jobs: int = 0
    progress: Callable[[FitProgress], object] | None = None


@dataclass(frozen=True)
class _StoredFile:
    """A fit file on disk, which is read again for each fit."""

    path: Path

    def opened(self, guess: _core.CaseHandle) -> _core.FitHandle:
        return _core.FitHandle.read(path_bytes(self.path)).with_guess(guess)


@dataclass(frozen=True)
class _InMemory:
    curves: list[SimpleNamespace]
    keys: list[SimpleNamespace]

    def opened(self, guess: _core.CaseHandle) -> _core.FitHandle:
        return _core.FitHandle.make(guess, self.curves, self.keys)


AnyCurve = FitData | Measurement | AnyPath


class FitProblem:
    """A case, measured curves, and the keys to fit to them.

        FitProblem(case, "scan.mpt", ["species.A.diffusion", "electron_transfer.1.formal_potential"]).fit()

    Attributes:
        guess: A copy of the case: the starting values and the fixed ones. It may be changed between fits.
    """

    guess: Case
    _source: _InMemory | _StoredFile

    def __init__(
        self,
        guess: Case,
        data: AnyCurve | Iterable[AnyCurve],
        parameters: str | FitParameter | Iterable[str | FitParameter],
    ) -> None:
        """Reads the curves and checks the keys.

        Args:
            guess: The case. Each curve is simulated as it was applied, and not by the case's program.
            data: One curve or several: the path of a measured file, a Measurement, or a FitData.
            parameters: One key or several, each as a text or as a FitParameter.
        """
        curves = [data] if isinstance(data, str | os.PathLike) or not isinstance(data, Iterable) else data
        keys = [parameters] if isinstance(parameters, str | FitParameter) else parameters
        self.guess = guess.copy()
        start = guess._without_function("a fit")
        self._source = _InMemory(
            fit_curves(start, [curve if isinstance(curve, FitData) else FitData(curve) for curve in curves]),
            [free_key(start, key if isinstance(key, FitParameter) else FitParameter(key)) for key in keys],
        )
        if not self._source.curves or not self._source.keys:
            raise InputError("a fit needs at least one curve and one parameter")
        warn(self._opened().diagnostics(), ReadingWarning)

    def _opened(self) -> _core.FitHandle:
        return self._source.opened(self.guess._without_function("a fit"))

    def residuals(self, values: ArrayLike) -> Floats:
        """What `fit` minimises the squares of, at one value in SI for each parameter: for a search of your own."""
        found: Floats = self._opened().residuals(column("values", values, np.float64).tolist())
        return found

    def fit(self, **options: Unpack[FitOptions]) -> FitResult:
        """Finds the best values, and how well the data determine them. Look at `converged` before using them.

        Args:
            **options: Any of these.
                starts: Starting points: the guess, and then random ones (1).
                seed: Of the random starting points (1).
                max_iterations: Of each descent (100).
                jobs: Threads; 0, the default, is one for each core. The result does not depend on it.
                progress: Is called with a FitProgress before each step. An exception from it ends the fit.
        """
        result: FitResult = self._opened().fit(SearchOptions(**options))
        warn(result.diagnostics)
        return result

    def compare_film(self, **options: Unpack[FitOptions]) -> FilmComparison:
        """Says whether the data need the oil film, or an ordinary cause does as well. Options are as in `fit`."""
        comparison: FilmComparison = self._opened().compare_film(SearchOptions(**options))
        warn([*comparison.film.diagnostics, *_core.untried_warnings(comparison.ranking)])
        return comparison

    def compare_models(self, **options: Unpack[FitOptions]) -> ModelComparison:
        """Ranks what the model may lack, such as a resistance or adsorption. Options are as in `fit`."""
        comparison: ModelComparison = self._opened().compare_models(SearchOptions(**options))
        warn([*comparison.fit.diagnostics, *_core.untried_warnings(comparison.ranking)])
        return comparison

    def fitted_case(self, result: FitResult, curve: int = 0) -> Case:
        """The case with a result's values, and the program of one curve, counted from 0."""
        return Case._of(self._opened().fitted_case(result, count("curve", curve)))

    def measured_case(self, curve: int = 0) -> Case:
        """The guess with the program of one curve, counted from 0."""
        return Case._of(self._opened().measured_case(count("curve", curve)))

    def __repr__(self) -> str:
        return f"<FitProblem: {self.guess._handle.name()}>"


def read_fit_file(path: AnyPath) -> FitProblem:
    """Reads a fit file. Its curves are read again for each fit, so the files must stay where they are."""
    file = _core.FitHandle.read(path_bytes(path))
    problem = FitProblem.__new__(FitProblem)
    problem.guess, problem._source = Case._of(file.guess()), _StoredFile(Path(path).absolute())
    warn(file.diagnostics(), ReadingWarning)
    return problem

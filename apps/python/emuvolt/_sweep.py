"""Runs a case over a grid of values, on all cores."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from . import _core
from ._arrays import require_optional
from ._drawing import Against, AnyAxes, Drawn, draw
from ._errors import InputError, parameter_error, warn
from ._keys import settings_of
from ._result import ImpedanceResult, Result
from ._solving import ProfileFunction, as_profile, count

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes

_Outcome = TypeVar("_Outcome", Result, ImpedanceResult)


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class SweepResult(Drawn, Generic[_Outcome]):
    """The runs of a sweep. Iterating or indexing it gives the results.

    Attributes:
        values: For each run, the value of each key that was varied; numbers are in SI.
        labels: For each run, the same for a legend.
        results: For each run, its curve or its spectrum.
        findings: For each run, its peaks, step ends or extremes, under the names that `emuvolt sweep` writes.
    """

    values: list[dict[str, Any]]
    labels: list[str]
    results: list[_Outcome]
    findings: Sequence[dict[str, Any]] = ()

    def __len__(self) -> int:
        return len(self.results)

    def __iter__(self) -> Iterator[_Outcome]:
        return iter(self.results)

    def __getitem__(self, index: int) -> _Outcome:
        return self.results[index]

    def _figure(self, against: Against = "automatic") -> _core.Figure:
        if isinstance(self.results[0], ImpedanceResult):
            return _core.spectra_figure(self.results, self.labels)
        return _core.family_figure(self.results, self.labels, against)

    def plot(self, ax: AnyAxes = None, *, against: Against = "automatic") -> Axes:
        """Draws up to 100 of the runs along one scale of colours, as `Result.plot` does one."""
        return draw(self._figure(against), ax)

    def to_pandas(self) -> pd.DataFrame:
        """The rows of all runs, after a column for each key that was varied."""
        require_optional("pandas", "to_pandas()")
        import pandas as pd

        tables = [result.to_pandas() for result in self.results]
        for table, values in zip(tables, self.values, strict=True):
            for place, (key, value) in enumerate(values.items()):
                table.insert(place, key, [value] * len(table))
        return pd.concat(tables, ignore_index=True)

    def __repr__(self) -> str:
        return f"<SweepResult: {len(self)} runs over {', '.join(self.values[0])}>"

    def _repr_svg_(self) -> str:
        return self.to_svg()


def _listed(key: str, values: Iterable[Any]) -> list[Any]:
    if isinstance(values, str) or not isinstance(values, Iterable) or not (listed := list(values)):
        raise InputError(f"a sweep needs a list of values for {key}, not {values!r}")
    return listed


def _sweep_value(case: _core.CaseHandle, key: str, value: Any) -> tuple[list[Any], str, ProfileFunction | None]:
    """What it sets, its label, and the profile function in it."""
    label = getattr(value, "__name__", str(value))
    if key == "medium.profile" and callable(value):
        return [], label, as_profile(value)
    if key == "medium" and isinstance(value, Mapping) and callable(value.get("profile")):
        others = {name: member for name, member in value.items() if name != "profile"}
        return list(settings_of(case, key, others)), label, as_profile(value["profile"])
    return list(settings_of(case, key, value)), label, None


def run_sweep(
    case: _core.CaseHandle,
    profile: ProfileFunction | None,
    values: Mapping[str, Iterable[Any]],
    jobs: int,
    kind: type[_Outcome],
) -> SweepResult[_Outcome]:
    """The error of a run that fails gets a note with that run's values."""
    if not values:
        raise InputError("a sweep needs at least one key to vary")
    lists = {key: _listed(key, each) for key, each in values.items()}
    sweep = _core.SweepHandle.start(case, profile)
    for key, listed in lists.items():
        sweep.vary(key, [_sweep_value(case, key, value) for value in listed])

    def given(run: int) -> dict[str, Any]:
        return {key: lists[key][place] for key, place in zip(lists, sweep.places(run), strict=True)}

    def in_si(run: int) -> dict[str, Any]:
        pairs = zip(given(run).items(), sweep.values(run), strict=True)
        return {key: value if math.isnan(number) else number for (key, value), number in pairs}

    failed: list[int] = []
    try:
        runs = sweep.run(min(count("jobs", jobs), 1024), failed.append)
    except Exception as error:
        for run in failed:
            error.add_note("In the run with " + ", ".join(f"{key} = {value}" for key, value in given(run).items()))
        raise
    if not all(isinstance(result, kind) for result, _ in runs):
        raise parameter_error("program.technique", "...", "use sweep_impedance() for spectra, and sweep() for all else")
    warn(warning for result, _ in runs for warning in result.diagnostics)
    return SweepResult(
        values=[in_si(run) for run in range(len(runs))],
        labels=[sweep.label(run) for run in range(len(runs))],
        results=[result for result, _ in runs],
        findings=[dict(zip(sweep.columns(), findings, strict=False)) for _, findings in runs],
    )

"""Cases: what is simulated."""

from __future__ import annotations

import html
import tomllib
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, Self

import numpy as np
import tomli_w
from numpy.typing import ArrayLike

from . import _core
from ._arrays import column
from ._errors import InputError, parameter_error, warn
from ._files import AnyPath, path_bytes
from ._keys import KeyRule, leaves, plain, settings_of, value_of, walk
from ._result import ImpedanceResult, Result
from ._solving import ProfileFunction, ProgressFunction, as_profile, count
from ._sweep import SweepResult, run_sweep

_PROFILE = "medium.profile"


def _toml_text(tables: Mapping[str, Any]) -> str:
    """A dict as a file."""
    try:
        return tomli_w.dumps(plain(tables))
    except TypeError as error:
        raise InputError(f"expected only texts, numbers, lists and dicts: {error}") from None


class Case:
    """One experiment: the cell, the chemistry and the program, with the keys of a case file.

    A key is a dotted path with arrays counted from 1. It takes a number in SI, or a text with its unit:

        case["program.scan_rate"] = "50 mV/s"
        case["electron_transfer.2.rate_constant.water"] = 1e-4
        case["medium.profile"] = lambda distance: 0.02 + 0.8 * math.exp(-distance / 3e-6)

    Reading a key gives SI. Keys and units are checked as they are set, and the rest when the case is used.
    """

    _handle: _core.CaseHandle
    _function: ProfileFunction | None

    def __init__(self, tables: Mapping[str, Any]) -> None:
        """Makes a case from a dict in the shape of a case file. As there, a quantity is a text with its unit."""
        if not isinstance(tables, Mapping):
            raise TypeError("Case takes a dict; use read_case for a file, and parse_case for its text")
        medium = tables.get("medium")
        self._function = None
        if isinstance(medium, Mapping) and callable(medium.get("profile")):
            self._function = medium["profile"]
            tables = {**tables, "medium": {**medium, "profile": "uniform"}}
        self._handle = _core.CaseHandle.parse(_toml_text(tables), "case")

    @classmethod
    def _of(cls, handle: _core.CaseHandle, function: ProfileFunction | None = None) -> Self:
        case = cls.__new__(cls)
        case._handle, case._function = handle, function
        return case

    def __getitem__(self, key: str) -> Any:
        if self._function is None:
            return value_of(self._handle, key)
        written = dict(walk(self.to_dict())).get(key)
        if key in ("medium", _PROFILE):
            return written
        return self.open_circuit_potential() if written == "open-circuit" else value_of(self._handle, key)

    def __setitem__(self, key: str, value: Any) -> None:
        if key == "medium" and isinstance(value, Mapping):
            changed = self.with_values({f"medium.{name}": member for name, member in value.items()})
            self._handle, self._function = changed._handle, changed._function
        elif key == _PROFILE and callable(value):
            # Parsed anew, because only a file's keys are dropped when they no longer apply.
            written = _core.CaseHandle.parse(self._handle.toml(), "case")
            self._handle, self._function = written.with_settings([(key, "uniform"), ("medium.oil_in_bulk", "")]), value
        else:
            self._handle = self._handle.with_settings(list(settings_of(self._handle, key, value)))
            if key == _PROFILE or not self._handle.has(_PROFILE):
                self._function = None

    def __delitem__(self, key: str) -> None:
        self[key] = ""

    def __contains__(self, key: str) -> bool:
        return self._handle.has(key)

    def __iter__(self) -> Iterator[str]:
        """The keys that are given."""
        return iter(leaves(self.to_dict()))

    def unit(self, key: str) -> str:
        """The SI unit of a numeric key, such as "m^2/s"; empty for a plain number."""
        return self._handle.unit(key)

    def rule(self, key: str) -> KeyRule:
        """What the format says of a key: its meaning, its default and its bounds."""
        rule: KeyRule = self._handle.rule(key)
        return rule

    def copy(self) -> Self:
        """An independent copy, which costs almost nothing."""
        return self._of(self._handle, self._function)

    __copy__ = copy

    def with_values(self, values: Mapping[str, Any]) -> Self:
        """A copy with these keys set, in order."""
        changed = self.copy()
        for key, value in values.items():
            changed[key] = value
        return changed

    def to_dict(self) -> dict[str, Any]:
        """The case in the shape of its file, as `Case()` takes it."""
        tables = tomllib.loads(self._handle.toml())
        if self._function is not None:
            tables["medium"]["profile"] = self._function
        return tables

    def to_toml(self) -> str:
        """The text of a case file with exactly these values."""
        return self._without_function("a case file").toml()

    def _without_function(self, user: str) -> _core.CaseHandle:
        if self._function is not None:
            raise InputError(
                f"{user} cannot have a function as its profile; set medium.profile to 'tabulated', "
                "and the function's values as medium.distance and medium.oil_fraction"
            )
        return self._handle

    def _profile(self) -> ProfileFunction | None:
        """With a function, the handle has a "uniform" profile and no oil fraction."""
        if self._function is not None and self._handle.has("medium.oil_in_bulk"):
            bulk = str(self._handle.number("medium.oil_in_bulk"))
            raise parameter_error("medium.oil_in_bulk", bulk, "has no effect where the profile is a function")
        return None if self._function is None else as_profile(self._function)

    def open_circuit_potential(self) -> float:
        """The potential in V at which the solution at rest passes no faradaic current."""
        return _core.open_circuit_potential(self._handle, self._profile())

    def run(
        self, *, profile_times: ArrayLike | None = None, max_steps: int = 0, progress: ProgressFunction | None = None
    ) -> Result:
        """Simulates any technique but impedance, to the case's `numerics.tolerance`.

        Args:
            profile_times: When to keep the concentration profiles, in s.
            max_steps: Gives up with a SolverError after about this many time steps; 0 is no limit.
            progress: Is called at the start, and then up to 20 times a second. An exception from it ends the run.
        """
        times = column("profile_times", () if profile_times is None else profile_times, np.float64)
        result: Result = _core.run(self._handle, self._profile(), times, count("max_steps", max_steps), progress)
        warn(result.diagnostics)
        return result

    def run_impedance(self, *, progress: ProgressFunction | None = None) -> ImpedanceResult:
        """Simulates the spectrum of a case whose technique is "impedance". `progress` is as in `run`."""
        result: ImpedanceResult = _core.run_impedance(self._handle, self._profile(), progress)
        warn(result.diagnostics)
        return result

    def report(self, *, title: str = "", progress: ProgressFunction | None = None) -> str:
        """Simulates any technique, and gives the page of `emuvolt simulate --report`, with its animated profiles."""
        return _core.case_report(self._handle, self._profile(), title, str(self), progress)

    def sweep(self, values: Mapping[str, Iterable[Any]], *, jobs: int = 0) -> SweepResult[Result]:
        """Runs the case for every combination of values, the last key changing fastest.

        Args:
            values: For each key, its values: numbers in SI, or texts with units.
            jobs: Threads; 0 is one for each core. The results do not depend on it.
        """
        return run_sweep(self._handle, self._profile(), values, jobs, Result)

    def sweep_impedance(self, values: Mapping[str, Iterable[Any]], *, jobs: int = 0) -> SweepResult[ImpedanceResult]:
        """As `sweep`, for a case whose technique is "impedance"."""
        return run_sweep(self._handle, self._profile(), values, jobs, ImpedanceResult)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Case):
            return NotImplemented
        return self._handle.toml() == other._handle.toml() and self._function == other._function

    def __getstate__(self) -> tuple[str, ProfileFunction | None]:
        return self._handle.toml(), self._function

    def __setstate__(self, state: tuple[str, ProfileFunction | None]) -> None:
        text, self._function = state
        self._handle = _core.CaseHandle.parse(text, "case")

    def __repr__(self) -> str:
        return f"<Case: {self._handle.name()}>"

    def __str__(self) -> str:
        text = self._handle.toml()
        return text.replace('profile = "uniform"', f"profile = {self._function!r}") if self._function else text

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(str(self))}</pre>"


def read_case(path: AnyPath) -> Case:
    """Reads a case file."""
    return Case._of(_core.CaseHandle.read(path_bytes(path)))


def parse_case(text: str, name: str = "case") -> Case:
    """Reads the text of a case file. `name` stands in messages, and table files are looked for beside it."""
    return Case._of(_core.CaseHandle.parse(text, name))

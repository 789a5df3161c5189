"""Curves and free keys, as they are given in Python and as the library takes them."""

from __future__ import annotations

import copy
import os
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from pathlib import Path
from types import SimpleNamespace
from typing import Any, Literal

from . import _core
from ._errors import FileError, InputError, parameter_error
from ._files import AnyPath
from ._keys import settings_of
from ._measurement import Measurement


@dataclass(frozen=True)
class FitData:
    """One measured curve, and which part of it counts. Whatever came before that part is still simulated.

    Attributes:
        measurement: A Measurement, or the path of a measured file.
        window: The two potentials between which rows count, in V or as texts with units.
        cycle: The one cycle that counts, from 1.
        cycles_before: How often the first cycle was run before the record began.
        baseline: A background that is fitted for this curve alone.
        blank: The same program without the analyte, to subtract.
        values: The case's keys that differ for this curve. They win over fitted values.
    """

    measurement: Measurement | AnyPath
    _: KW_ONLY
    window: tuple[float | str, float | str] | None = None
    cycle: int | None = None
    cycles_before: int | None = None
    baseline: Literal["none", "constant", "linear"] = "none"
    blank: Measurement | AnyPath | None = None
    values: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class FitParameter:
    """A key of the case to fit. Its value in the case is the starting guess.

    Attributes:
        key: Such as "species.A.diffusion".
        min: The lower bound, in SI or as a text with its unit.
        max: The upper bound, likewise.
        also: Keys that take the same value.
    """

    key: str
    _: KW_ONLY
    min: float | str | None = None
    max: float | str | None = None
    also: Sequence[str] = ()


def free_key(guess: _core.CaseHandle, parameter: FitParameter) -> SimpleNamespace:
    """With its bounds in SI."""
    given = {"min": parameter.min, "max": parameter.max}
    bounds = {name: guess.in_si(parameter.key, bound, name) for name, bound in given.items() if bound is not None}
    also = [parameter.also] if isinstance(parameter.also, str) else list(parameter.also)
    return SimpleNamespace(key=parameter.key, also=also, **bounds)


def _held(source: Measurement | AnyPath, name: str) -> Measurement | tuple[bytes, bytes]:
    """A copy of the rows, or a file's name and contents, so that a problem needs no file and can be pickled."""
    if isinstance(source, Measurement):
        return copy.deepcopy(source._checked())
    if not isinstance(source, str | os.PathLike):
        raise InputError(f"{name}: expected a path or a Measurement, not {type(source).__name__}")
    if not Path(source).is_file():
        raise FileError(f"{source}: there is no such file", os.fspath(source), 0)
    return os.fsencode(Path(source).name), Path(source).read_bytes()


def _window(guess: _core.CaseHandle, ends: Sequence[float | str] | None) -> dict[str, float]:
    if ends is None:
        return {}
    if isinstance(ends, str) or not hasattr(ends, "__len__") or len(ends) != 2:
        raise parameter_error("window", repr(ends), "expected two potentials")
    low, high = sorted(guess.in_si("program.start", end, "window") for end in ends)
    return {"low": low, "high": high}


def fit_curves(guess: _core.CaseHandle, data: Sequence[FitData]) -> list[SimpleNamespace]:
    """Each has a name of its own."""
    curves: list[SimpleNamespace] = []
    for number, curve in enumerate(data, 1):
        usual_name = f"curve {number}"
        source = _held(curve.measurement, usual_name)
        blank = None if curve.blank is None else _held(curve.blank, f"blank of {usual_name}")
        if blank is not None and isinstance(source, Measurement) != isinstance(blank, Measurement):
            raise InputError(f"{usual_name}: give the curve and its blank both as paths, or both as Measurement")
        name = (source.name or usual_name) if isinstance(source, Measurement) else source[0].decode(errors="replace")
        if any(name == earlier.name for earlier in curves):
            name += f" ({usual_name})"
        settings = [one for key, value in curve.values.items() for one in settings_of(guess, key, value)]
        given = {"source": source, "blank": blank, "name": name, "settings": settings} | _window(guess, curve.window)
        curves.append(
            SimpleNamespace(cycle=curve.cycle, cycles_before=curve.cycles_before, baseline=curve.baseline, **given)
        )
    return curves

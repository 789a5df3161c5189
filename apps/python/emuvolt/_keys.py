"""Reads and sets a case's keys with Python's values. The library checks every key, unit and value."""

from __future__ import annotations

import reprlib
import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from numbers import Real
from typing import Any

import numpy as np

from . import _core
from ._arrays import Floats, column
from ._core import CaseHandle
from ._errors import ParameterError, parameter_error


@dataclass(frozen=True, kw_only=True)
class KeyRule:
    """One key of the case-file format.

    Attributes:
        table: Without a species' name or an entry's number, such as "electron_transfer".
        field: The last part of the key.
        kind: What it holds: "number", "per_phase", "count", "list", "text", "choice", "selector", "file" or "flag".
        meaning: In a phrase.
        unit: In SI. A step's equation may change it; `Case.unit` knows.
        min: The least value, in SI.
        max: The largest.
        excludes_min: The value must lie above `min`.
        default: In SI; None if it has none.
        choices: The words that it may be, with spaces between them.
        only_with: The geometries, profiles, techniques or methods with which it applies; empty for all.
        of_film: It describes the film.
    """

    table: str
    field: str
    kind: str
    meaning: str
    unit: str
    min: float
    max: float
    excludes_min: bool
    default: float | None
    choices: str
    only_with: str
    of_film: bool


def key_rules() -> list[KeyRule]:
    """Every key of the case-file format, in the order in which a case is written out."""
    return _core.key_rules()


def plain(value: Any) -> Any:
    """The same value in the types that TOML has."""
    if isinstance(value, Mapping):
        return {key: plain(member) for key, member in value.items()}
    if isinstance(value, list | tuple):
        return [plain(member) for member in value]
    return value.tolist() if isinstance(value, np.ndarray | np.generic) else value


def _members(node: Any) -> Iterator[tuple[str, Any]] | None:
    """Those of a table, or of an array of tables; None for any other value."""
    if isinstance(node, Mapping):
        return ((str(name), member) for name, member in node.items())
    if isinstance(node, list | tuple) and node and isinstance(node[0], Mapping):
        return ((str(number), member) for number, member in enumerate(node, 1))
    return None


def walk(node: Any, prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Every table and value within a node, by its dotted key."""
    for name, member in _members(node) or ():
        yield prefix + name, member
        yield from walk(member, f"{prefix}{name}.")


def leaves(node: Any) -> dict[str, Any]:
    """The values within a node, by their dotted keys."""
    return {key: value for key, value in walk(node) if _members(value) is None}


def value_of(handle: CaseHandle, key: str) -> Any:
    """A number or an array in SI; a word, a flag or a table as it is written."""
    try:
        return handle.number(key)
    except ParameterError:
        value = dict(walk(tomllib.loads(handle.toml()))).get(key.strip().replace('"', ""))
        if value is None:
            raise
    if isinstance(value, list) and _members(value) is None:
        return np.array([handle.in_si(key, member, key) for member in value])
    return value


def settings_of(handle: CaseHandle, key: str, value: Any) -> Iterator[tuple[str, str | float | Floats]]:
    """A value for a key, or for each key of a table, as the library takes it."""
    if isinstance(value, str):
        yield key, value
    elif isinstance(value, bool | np.bool_):
        yield key, "true" if value else "false"
    elif isinstance(value, Real) or (isinstance(value, np.ndarray) and value.ndim == 0):
        yield key, float(value)
    elif (members := _members(value)) is not None:
        if not isinstance(value, Mapping):
            yield key, ""
        for name, member in members:
            yield from settings_of(handle, f"{key}.{name}", member)
    elif isinstance(value, list | tuple) and not value:
        yield key, "[]"
    elif isinstance(value, list | tuple) and any(isinstance(member, str) for member in value):
        yield key, np.array([handle.in_si(key, member, f"{key}.{number}") for number, member in enumerate(value, 1)])
    elif hasattr(value, "__len__"):
        yield key, column(key, value, np.float64)
    else:
        raise parameter_error(key, reprlib.repr(value), "expected a number in SI, a text, a list or a dict")

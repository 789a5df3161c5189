"""What a run takes beside its case."""

from __future__ import annotations

import operator
from collections.abc import Callable
from dataclasses import dataclass

from ._errors import parameter_error

ProfileFunction = Callable[[float], float]


@dataclass(frozen=True, kw_only=True)
class RunProgress:
    """How far a run has come.

    Attributes:
        pass_number: From 1. A run goes through its program again, on a finer mesh, until it meets the tolerance.
        share: Of this pass, from 0 to 1.
    """

    pass_number: int
    share: float


ProgressFunction = Callable[[RunProgress], object]


def count(name: str, value: int) -> int:
    """A whole number that is not negative, or else an error that names it."""
    if not 0 <= operator.index(value) < 2**63:
        raise parameter_error(name, str(value), "must be a whole number from 0 to 9e18")
    return operator.index(value)


def as_profile(function: ProfileFunction) -> ProfileFunction:
    """The library takes only a float from it."""
    return lambda distance: float(function(distance))

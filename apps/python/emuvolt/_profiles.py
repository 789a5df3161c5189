"""Concentration profiles."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

import numpy as np

from . import _core
from ._arrays import Floats, data_frame
from ._drawing import AnyAxes, Drawn, draw
from ._errors import parameter_error

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes

Phase = Literal["oil", "water"]


@dataclass(frozen=True, eq=False, kw_only=True)
class ConcentrationProfile:
    """One species in one phase.

    Attributes:
        species: Its name.
        phase: None in a one-phase solution.
        concentration: mol per m³ of the whole medium, indexed by time and distance.
        map: The same around a disk, indexed by time, `map_distance` and `map_radius`; else empty.
    """

    species: str
    phase: Phase | None
    concentration: Floats
    map: Floats


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class Profiles(Drawn):
    """The solution at the `profile_times` of a run. At a disk, the distances lie along its axis.

    Attributes:
        time: s, ascending.
        potential: V at each time.
        distance: m from the electrode, ascending from 0.
        oil_fraction: At each distance; empty in a one-phase solution.
        species: Each species that is not buffered, oil before water.
        disk_radius: m; 0 unless the electrode is a disk.
        map_radius: m from the disk's axis.
        map_distance: m from the disk's plane.
    """

    time: Floats
    potential: Floats
    distance: Floats
    oil_fraction: Floats
    species: list[ConcentrationProfile]
    disk_radius: float
    map_radius: Floats
    map_distance: Floats

    def __post_init__(self) -> None:
        for one in self.species:  # The library keeps each map as one row.
            shape = (len(one.map), len(self.map_distance), len(self.map_radius))
            object.__setattr__(one, "map", one.map.reshape(shape))

    def plot(self, ax: AnyAxes = None, *, moment: int = -1) -> Axes:
        """Draws the oil fraction and the concentrations at `time[moment]`, as `Result.plot` does a curve."""
        if not -len(self.time) <= moment < len(self.time):
            raise parameter_error("moment", str(moment), f"must be an index into the {len(self.time)} times")
        return draw(_core.profiles_figure(self, moment % len(self.time)), ax)

    def to_pandas(self) -> pd.DataFrame:
        """A row for each time and distance, with the columns of `emuvolt simulate --profiles`."""
        columns = {
            "time_s": np.repeat(self.time, len(self.distance)),
            "potential_V": np.repeat(self.potential, len(self.distance)),
            "distance_m": np.tile(self.distance, len(self.time)),
            "oil_fraction": np.tile(self.oil_fraction, len(self.time)),
        }
        for one in self.species:
            columns["_".join(filter(None, (one.species, one.phase, "mol_m3")))] = one.concentration.ravel()
        return data_frame(columns)

    def __repr__(self) -> str:
        return f"<Profiles: {len(self.time)} times, {len(self.distance)} distances>"

    def _figure(self) -> _core.Figure:
        return _core.profiles_figure(self, len(self.time) - 1)

    def _repr_svg_(self) -> str | None:
        return self.to_svg() if self.species else None

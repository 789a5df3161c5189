"""Puts the library's figures on Matplotlib's axes, and into notebooks."""

from __future__ import annotations

import base64
import json
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arrays import Floats, require_optional
from ._errors import InputError

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from ._core import Figure

Against = Literal["automatic", "potential", "time"]
AnyAxes: TypeAlias = "Axes | Sequence[Axes] | NDArray[Any] | None"


@dataclass(frozen=True, eq=False)
class Series:
    name: str
    x: Floats
    y: Floats
    color: int | None
    stroke: str
    width: float


@dataclass(frozen=True)
class Axis:
    label: str
    unit: str
    logarithmic: bool
    min: float | None
    max: float | None


@dataclass(frozen=True)
class Panel:
    title: str
    x: Axis
    y: Axis
    series: list[Series]
    height: float
    equal_axes: bool


def draw(figure: Figure, ax: AnyAxes) -> Axes:
    """Draws one panel on each of the axes given, or all on a new figure. Returns the first axes."""
    require_optional("matplotlib", "plot()")
    panels = figure.panels()
    axes: list[Axes] = _new_axes(panels, figure.columns) if ax is None else list(np.asarray(ax, dtype=object).flat)
    if not axes or not all(hasattr(one, "set_xlabel") for one in axes):
        raise InputError(f"ax = {ax!r}: expected Matplotlib axes, or a list of them")
    for panel, one in zip(panels, axes, strict=False):
        _draw_panel(panel, one)
    return axes[0]


def _new_axes(panels: list[Panel], columns: int) -> list[Axes]:
    from matplotlib import pyplot

    heights = [max(panel.height for panel in panels[at : at + columns]) for at in range(0, len(panels), columns)]
    size = (6.4 if columns == 1 else 5.0 * columns, sum(height / 80 + 0.7 for height in heights))
    figure = pyplot.figure(figsize=size, layout="constrained")
    grid = figure.add_gridspec(len(heights), columns, height_ratios=heights)
    axes = [figure.add_subplot(grid[divmod(at, columns)]) for at in range(len(panels))]
    for ax in axes:
        ax.ticklabel_format(scilimits=(-3, 4), useMathText=True)
    return axes


def _literal(text: str) -> str:
    """Matplotlib reads what stands between dollar signs as mathematics."""
    return text.replace("$", r"\$")


def _style(series: Series) -> dict[str, Any]:
    style: dict[str, Any] = {"label": _literal(series.name)} if series.name else {}
    if series.color is not None:
        style["color"] = f"#{series.color:06x}"
    if series.stroke == "points":
        return style | {"linestyle": "none", "marker": "o", "markersize": series.width + 1, "markeredgewidth": 0}
    return style | {"linestyle": series.stroke, "linewidth": series.width}


def _draw_axis(axis: Axis, name: Literal["x", "y"], ax: Axes) -> None:
    if axis.label:
        ax.set(**{f"{name}label": _literal(f"{axis.label} / {axis.unit}" if axis.unit else axis.label)})
    if axis.logarithmic:
        ax.set(**{f"{name}scale": "log"})
    if axis.min is not None or axis.max is not None:
        ax.set(**{f"{name}lim": (axis.min, axis.max)})


def _draw_panel(panel: Panel, ax: Axes) -> None:
    if not panel.series:
        ax.set_axis_off()
        return
    for series in panel.series:
        ax.plot(series.x, series.y, **_style(series))
    _draw_axis(panel.x, "x", ax)
    _draw_axis(panel.y, "y", ax)
    if panel.title:
        ax.set_title(_literal(panel.title))
    if panel.equal_axes:
        ax.set_aspect("equal", adjustable="datalim")
    if any(series.name for series in panel.series):
        ax.legend(fontsize="small")


class Drawn:
    """What has a picture."""

    def _figure(self) -> Figure:
        raise NotImplementedError

    def to_svg(self) -> str:
        """The text of an SVG file, as the command's `--plot` writes it. It needs no Matplotlib."""
        return self._figure().svg()


class Reported(Drawn):
    """A result that the library sums up."""

    def summary(self) -> dict[str, Any]:
        """What the command's `--summary` writes, in SI. An infinite number is None."""
        fields: dict[str, Any] = json.loads(_core.summary_json(self))
        return fields

    def report(self, *, title: str = "", inputs: str = "") -> str:
        """The text of an HTML page that works offline. `inputs` is shown as it is, such as a case file's text."""
        return _core.report(self, title, inputs)


class Fitted(Reported):
    """The outcome of a fit or a comparison."""

    def __repr__(self) -> str:
        return _core.summary_text(self)

    def _repr_html_(self) -> str:
        svg = base64.b64encode(self.to_svg().encode()).decode()  # As an image, its styles stay out of the page.
        return f'{_core.summary_html(self)}<img alt="The data and the model" src="data:image/svg+xml;base64,{svg}">'

"""Reads potentiostats' files, and drafts a fit file from them."""

import os
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from types import SimpleNamespace
from typing import Any, Literal

from . import _core
from ._errors import InputError, ReadingWarning, warn
from ._files import AnyPath, path_bytes
from ._measurement import Measurement, Technique


def _read_options(given: dict[str, Any]) -> SimpleNamespace:
    """The library takes a record, a sheet or a column as a text, also where that is its number."""
    numbered = {"record", "sheet", "time_column", "potential_column", "current_column"}
    return SimpleNamespace(**{name: str(value) if name in numbered else value for name, value in given.items()})


def read_measurement(
    path: AnyPath,
    *,
    record: str | int = "",
    sheet: str | int = "",
    technique: Technique | None = None,
    scan_rate: float | None = None,
    area: float | None = None,
    sign: Literal["anodic-positive", "cathodic-positive"] | None = None,
    decimal_mark: Literal["point", "comma"] | None = None,
    time_column: str | int = "",
    potential_column: str | int = "",
    current_column: str | int = "",
    time_unit: str = "",
    potential_unit: str = "",
    current_unit: str = "",
    spectrum: int | None = None,
    imaginary: Literal["true-sign", "negated"] | None = None,
) -> Measurement:
    """Reads a text export, a plain table, or an .mpr, .pssession or .xlsx file.

    The options say what the file does not say, or says wrongly. What had to be assumed is issued as a ReadingWarning.

    Args:
        path: The file, of up to 256 MB.
        record: One of several measurements or electrodes, by its name or its number from 1.
        sheet: One sheet of a workbook, likewise.
        technique: In place of what the file's words or rows show.
        scan_rate: V/s, for a file with neither times nor a scan rate.
        area: m², to turn a current density into a current.
        sign: The file's convention. The result always has oxidation positive.
        decimal_mark: For numbers such as 1,234.
        time_column: Its name in the file, or its number from 1.
        potential_column: Likewise.
        current_column: Likewise.
        time_unit: Such as "ms".
        potential_unit: Such as "mV".
        current_unit: Such as "uA".
        spectrum: One of successive spectra, from 1.
        imaginary: What a spectrum's imaginary column holds.
    """
    measurement: Measurement = _core.read_measurement(path_bytes(path), _read_options(locals()))
    measurement.name = Path(path).name
    warn((replace(note, text=f"{measurement.name}: {note.text}") for note in measurement.diagnostics), ReadingWarning)
    return measurement


@dataclass(frozen=True, kw_only=True)
class Draft:
    """A first fit file.

    Attributes:
        text: In TOML, with comments. Save it, check it, and give it to `read_fit_file`.
        notes: What was found or assumed, in sentences.
    """

    text: str
    notes: list[str]

    def __str__(self) -> str:
        return "".join(f"# {note}\n" for note in self.notes) + self.text


def draft(
    files: AnyPath | Iterable[AnyPath],
    *,
    concentration: float | str,
    area: float | str | None = None,
    radius: float | str | None = None,
    diameter: float | str | None = None,
    geometry: Literal["flat", "planar", "disk", "sphere", "hemisphere"] = "flat",
    temperature: float | str = 298.15,
    scan_rate: float | str | Iterable[float | str] = (),
    folder: AnyPath = "",
    **reading: Any,
) -> Draft:
    """Writes a fit file with guesses read from sweeps or pulse voltammograms, as `emuvolt draft` does.

    Args:
        files: One measured file or several, all of one solution.
        concentration: Of the species in solution. Like the sizes, it is in SI or a text with its unit.
        area: The electrode's. Give this, its radius or its diameter.
        radius: See `area`.
        diameter: See `area`.
        geometry: "flat" is a disk if its edge matters, and else a plane.
        temperature: Of the cell.
        scan_rate: For files without times: one for all, or one for each. Else a name such as 50mVs.csv gives it.
        folder: Where the fit file will lie. Relative paths are written from there.
        **reading: Options of `read_measurement`, for all the files.
    """
    if unknown := reading.keys() - (read_measurement.__kwdefaults__ or {}).keys():
        raise TypeError(f"draft() got an unexpected keyword argument {min(unknown)!r}")
    if sum(size is not None for size in (area, radius, diameter)) != 1:
        raise InputError("a draft needs one of the electrode's area, radius and diameter")
    scan_rates = [scan_rate] if isinstance(scan_rate, str) or not isinstance(scan_rate, Iterable) else list(scan_rate)
    cell = SimpleNamespace(**(locals() | {"folder": path_bytes(folder), "scan_rates": scan_rates}))
    paths = [files] if isinstance(files, str | os.PathLike) else files
    drafted: Draft = _core.draft([path_bytes(path) for path in paths], cell, _read_options(reading))
    return drafted

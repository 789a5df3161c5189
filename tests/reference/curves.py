"""Rewrites the reference curves from their case files, or checks them. scripts/reference-curves runs this."""

import argparse
import math
import sys
import time
from pathlib import Path

import numpy as np

from solver.aliases import Array, Table
from solver.experiment import Curve, solve
from solver.mesh import Cell, Resolution
from solver.program import controls_current, pieces_of
from solver.reading import read_case

CURVES = Path(__file__).parent
CASES = CURVES / "cases"

ROW_STRIDE = 5
ROWS_AFTER_A_CORNER = 12

# In m, for the cases with a reaction front that moves away from the electrode.
LARGEST_ELEMENTS = {"comproportionation": 1e-5, "total-catalysis": 1e-5}

# These curves are good to 1e-6 only.
LESS_ACCURATE = {
    "adsorbed-product", "bound-catalyst", "comproportionation", "current-emulsion", "current-reversal", "iodide",
    "monolayer", "stripping", "total-catalysis", "viologen-precipitate",
}  # fmt: skip

# Times, frequencies and applied potentials differ only by their rounding to nine digits.
SAMPLING_TOLERANCE = 2e-8


class MismatchError(Exception):
    """Two curves do not have the same columns and samples."""


def resolution(name: str, case: Table) -> Resolution:
    return Resolution(3 if Cell(case["electrode"]).is_disk else 2, LARGEST_ELEMENTS.get(name, math.inf))


def stated_accuracy(name: str, case: Table) -> float:
    """As README.md gives it."""
    if Cell(case["electrode"]).is_disk:
        return 3e-6
    return 1e-6 if name in LESS_ACCURATE else 4e-7


def kept_rows(case: Table, count: int) -> list[int]:
    """Every pulse begins with a corner, so square waves and staircases stay whole."""
    if case["program"]["technique"] == "impedance":
        return list(range(count))
    kept, corner = {*range(0, count, ROW_STRIDE), count - 1}, 0
    for piece in pieces_of(case):
        is_open_circuit = controls_current(case) and piece.first == 0
        kept.update(range(corner, corner + 1 + (piece.samples if is_open_circuit else ROWS_AFTER_A_CORNER)))
        corner += piece.samples
    return sorted(row for row in kept if row < count)


def thinned(case: Table, curve: Curve) -> Curve:
    kept = kept_rows(case, len(curve.rows))
    return Curve(["row", *curve.columns], np.column_stack([kept, curve.rows[kept]]))


def read_curve(path: Path) -> Curve:
    header, *lines = path.read_text(encoding="utf-8").splitlines()
    return Curve(header.split(","), np.loadtxt(lines, delimiter=",", ndmin=2))


def write_curve(path: Path, curve: Curve) -> None:
    np.savetxt(path, curve.rows, fmt="%.9g", delimiter=",", header=",".join(curve.columns), comments="")


def by_column(curve: Curve) -> dict[str, Array]:
    return dict(zip(curve.columns, curve.rows.T, strict=True))


def result_scales(case: Table, columns: dict[str, Array]) -> dict[str, Array | float]:
    """What the accuracy of each computed column is relative to. The other columns say where the samples are."""
    if "frequency_Hz" in columns:
        return dict.fromkeys(["z_real_ohm", "z_imag_ohm"], np.hypot(columns["z_real_ohm"], columns["z_imag_ohm"]))
    peak = abs(columns["current_A"]).max()
    currents = {name: peak for name in columns if name.endswith("_A")}
    return {**currents, "potential_V": 1.0} if controls_current(case) else currents


def largest_difference(case: Table, fresh: Curve, stored: Curve) -> float:
    """NaN if a computed value is."""
    if fresh.columns != stored.columns:
        raise MismatchError(f"the columns should be {','.join(fresh.columns)}")
    if fresh.rows.shape != stored.rows.shape:
        raise MismatchError(f"there should be {len(fresh.rows)} rows of {len(fresh.columns)} values")
    new, old = by_column(fresh), by_column(stored)
    scales = result_scales(case, new)
    for name in fresh.columns:
        if name not in scales and not np.allclose(old[name], new[name], rtol=SAMPLING_TOLERANCE, atol=1e-12):
            raise MismatchError(f"the column '{name}' has other values")
    return float(np.max([abs(new[name] - old[name]) / scale for name, scale in scales.items()]))


def fresh_curve(name: str, case: Table) -> Curve:
    curve = solve(case, resolution(name, case))
    if not np.isfinite(curve.rows).all():
        raise ArithmeticError("the solver gave a value that is not finite")
    return thinned(case, curve)


def check(name: str, case: Table) -> str:
    stored = read_curve(CURVES / f"{name}.csv")
    difference, accuracy = largest_difference(case, fresh_curve(name, case), stored), stated_accuracy(name, case)
    if not difference <= accuracy:
        raise MismatchError(f"differs by {difference:.1e}, more than {accuracy:.0e}")
    return f"differs by {difference:.1e}, within {accuracy:.0e}"


def rewrite(name: str, case: Table) -> str:
    curve = fresh_curve(name, case)
    write_curve(CURVES / f"{name}.csv", curve)
    return f"wrote {len(curve.rows)} rows"


def succeeds(name: str, *, only_check: bool) -> bool:
    """Prints the outcome. One failure does not stop a long run."""
    started, succeeded = time.monotonic(), True
    try:
        outcome = (check if only_check else rewrite)(name, read_case(CASES / f"{name}.toml"))
    except (MismatchError, ArithmeticError, OSError, ValueError) as problem:
        outcome, succeeded = f"FAILED: {problem}", False
    print(f"{name:22} {time.monotonic() - started:5.0f} s  {outcome}", flush=True)
    return succeeded


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/reference-curves", description="Rewrites the reference curves.")
    parser.add_argument("--check", action="store_true", help="write nothing, and fail if a fresh curve differs")
    parser.add_argument("names", nargs="*", metavar="NAME", help="a case of tests/reference/cases; default: all")
    arguments = parser.parse_intermixed_args()
    cases = {path.stem for path in CASES.glob("*.toml")}
    names = arguments.names or sorted(cases | {path.stem for path in CURVES.glob("*.csv")})
    if unknown := [name for name in names if name not in cases]:
        parser.error(f"tests/reference/cases has no case file for: {', '.join(unknown)}")
    if failed := [name for name in names if not succeeds(name, only_check=arguments.check)]:
        sys.exit(f"{len(failed)} of {len(names)} curves failed: {', '.join(failed)}")


if __name__ == "__main__":
    main()

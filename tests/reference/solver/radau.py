"""The three-stage Radau IIA method, of order five. Its last stage is the end of the step."""

from typing import NamedTuple

import numpy as np

from .aliases import Array, Factorisation

ROOT_6 = np.sqrt(6)
STAGE_TIMES = np.array([(4 - ROOT_6) / 10, (4 + ROOT_6) / 10, 1])
TABLEAU = np.array(
    [
        [(88 - 7 * ROOT_6) / 360, (296 - 169 * ROOT_6) / 1800, (-2 + 3 * ROOT_6) / 225],
        [(296 + 169 * ROOT_6) / 1800, (88 + 7 * ROOT_6) / 360, (-2 - 3 * ROOT_6) / 225],
        [(16 - ROOT_6) / 36, (16 + ROOT_6) / 36, 1 / 9],
    ]
)
QUADRATURE = TABLEAU[2]
DERIVATIVE = np.linalg.inv(TABLEAU)  # From the stages' increments to their slopes, in a step of 1.


class Mode(NamedTuple):
    """An eigenvector of DERIVATIVE. A complex one stands for its conjugate too."""

    shift: complex
    to_stages: Array
    from_stages: Array

    @property
    def multiplicity(self) -> int:
        return 2 if self.shift.imag else 1


def find_modes() -> list[Mode]:
    shifts, vectors = np.linalg.eig(DERIVATIVE)
    return [
        Mode(shift if shift.imag else shift.real, to_stages, from_stages)
        for shift, to_stages, from_stages in zip(shifts, vectors.T, np.linalg.inv(vectors), strict=True)
        if shift.imag >= 0
    ]


MODES = find_modes()


def solve_stages(factorisations: list[Factorisation], residuals: Array) -> Array:
    """Solves the stages' coupled linear system, from a factorisation for each mode."""
    stages = np.zeros_like(residuals)
    for mode, factorisation in zip(MODES, factorisations, strict=True):
        part = mode.from_stages @ residuals
        solved = factorisation.solve(part if mode.shift.imag else part.real.copy())
        stages += mode.multiplicity * np.outer(mode.to_stages, solved).real
    return stages

"""What lies between the faradaic current and the record: the double layer, and the instrument's filter."""

from typing import NamedTuple

import numpy as np

from .aliases import Array, Table
from .reading import si

GAUSS_POINTS, GAUSS_WEIGHTS = np.polynomial.legendre.leggauss(12)
LOG_RATE_SPACING = 0.55


class Charging(NamedTuple):
    """The double layer over one step, as a linear function of the swings at its stages."""

    matrix: Array  # The stages' currents are matrix @ swing + history.
    history: Array
    follow: Array  # Each relaxation's memories are follow @ (memory + swing).

    def memory_after(self, memory: Array, swing: Array) -> Array:
        return np.asarray((self.follow[:, 2] * (memory[:, None] + swing)).sum(1))


class DoubleLayer:
    """A capacitor, or a constant-phase element as a sum of relaxations, each s / (s + rate)."""

    def __init__(self, electrode: Table) -> None:
        self.capacitance = si(electrode.get("capacitance", 0))
        self.exponent: float = electrode.get("phase_exponent", 1)
        self.centre = si(electrode.get("capacitance_potential", 0))
        self.shape_terms = [0, *electrode.get("capacitance_shape", [])]
        self.rates: Array = np.zeros(0)
        self.weights: Array = np.zeros(0)
        self.capacitor, self.conductance = 1.0, 0.0
        if self.exponent < 1:
            self._spread_into_relaxations()

    def _spread_into_relaxations(self) -> None:
        self.rates = np.exp(np.arange(-22, 26, LOG_RATE_SPACING))
        self.weights = LOG_RATE_SPACING * np.sin(np.pi * self.exponent) / np.pi * self.rates**self.exponent
        # Those beyond either end add up to a capacitor and a conductance.
        self.capacitor = self.weights[-1] / self.rates[-1] / np.expm1((1 - self.exponent) * LOG_RATE_SPACING)
        self.conductance = self.weights[0] / np.expm1(self.exponent * LOG_RATE_SPACING)

    def shape(self, potential: Array | float) -> Array:
        return np.asarray(np.exp(np.polynomial.polynomial.polyval(potential - self.centre, self.shape_terms)))

    def swing(self, first: float, last: Array) -> Array:
        """The integral of the shape between two potentials."""
        half = (last - first) / 2
        return np.asarray(half * (self.shape(first + half[..., None] * (GAUSS_POINTS + 1)) @ GAUSS_WEIGHTS))

    def charging(self, derivative: Array, memory: Array, swing_so_far: float) -> Charging:
        follow = np.linalg.solve(derivative + self.rates[:, None, None] * np.eye(3), derivative[None])
        relaxations = np.einsum("k,kst->st", self.weights, follow)
        matrix = self.capacitor * derivative + self.conductance * np.eye(3) + relaxations
        history = self.conductance * swing_so_far + np.einsum("k,kst,k->s", self.weights, follow, memory)
        return Charging(self.capacitance * matrix, self.capacitance * history, follow)

    def admittance(self, laplace: complex, potential: float) -> Array:
        return np.asarray(self.capacitance * self.shape(potential) * laplace**self.exponent)


def filtered(derivative: Array, time_constant: float, before: float, currents: Array) -> Array:
    """The stages' currents behind a first-order low pass."""
    lag = time_constant * derivative
    return np.linalg.solve(np.eye(3) + lag, currents + lag.sum(1) * before)

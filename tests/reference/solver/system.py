"""The medium, the interface and the circuit together: one time step, and the impedance.

The medium is linearised and eliminated, which leaves a small nonlinear problem on the surface.
"""

import math
from typing import NamedTuple

import numpy as np
import scipy.sparse as sp
from scipy.sparse.linalg import splu

from .aliases import Array, Factorisation, Sparse, Table
from .circuit import Charging, DoubleLayer, filtered
from .interface import Interface
from .medium import Medium
from .program import controls_current
from .radau import DERIVATIVE, MODES, QUADRATURE, solve_stages
from .reading import si

LARGEST_POTENTIAL_UPDATE = 0.05  # V, because the rates are exponential in it.
LINE_ORDERING = {"permc_spec": "NATURAL"}
DISK_ORDERING = {"permc_spec": "MMD_AT_PLUS_A", "diag_pivot_thresh": 0, "options": {"SymmetricMode": True}}


class State(NamedTuple):
    concentrations: Array
    bound: Array  # For each surface node.
    potential: float  # Across the interface, so without the ohmic drop.
    rates: Array  # Of each process at each surface node.
    layer_memory: Array
    layer_swing: float = 0
    current: float = 0
    recorded: float = 0  # The current behind the filter.
    recorded_charge: float = 0  # Since the piece of the program began.


class Factors(NamedTuple):
    """The linearised medium, for one length of step."""

    by_mode: list[Factorisation]
    response: Array  # Of the amounts by stage and surface node, to the rates at all stages.


class Step(NamedTuple):
    start: State
    length: float
    applied: Array  # The potential or the current, at each stage.
    factors: Factors
    charging: Charging


class Surface(NamedTuple):
    """The unknowns on the surface, at each stage."""

    rates: Array
    potentials: Array


class System:
    def __init__(self, case: Table, medium: Medium) -> None:
        electrode, instrument = case["electrode"], case.get("instrument", {})
        self.medium, self.interface, self.layer = medium, Interface(case, medium), DoubleLayer(electrode)
        self.controls_current = controls_current(case)
        self.resistance = si(electrode.get("resistance", 0)) - si(instrument.get("compensation", 0))
        self.is_potential_known = not self.resistance and not self.controls_current
        self.filter_time = si(instrument.get("filter", 0))
        areas = medium.mesh.surface_areas
        self.points = len(areas)
        self.current_per_rate = np.kron(areas, self.interface.molar_charges)
        self.source_per_rate = np.zeros((len(medium.rest), len(self.current_per_rate)))
        dissolved = self.interface.stoichiometry[: medium.fields]
        self.source_per_rate[medium.surface_unknowns] = np.kron(np.diag(areas), dissolved)
        self.bound_per_rate = self.interface.stoichiometry[medium.fields :]
        self.concentration_scale: float = max(abs(medium.rest).max(), 1e-9)
        self.factors: dict[float, Factors] = {}

    def at_rest(self, potential: float) -> State:
        bound = np.tile(self.interface.bound_at_start(self.medium.rest[: self.medium.fields]), (self.points, 1))
        rates, memory = np.zeros_like(self.current_per_rate), np.zeros_like(self.layer.rates)
        return State(self.medium.rest, bound, potential, rates, memory)

    def advance(self, state: State, length: float, applied: Array) -> State | None:
        """None if Newton's method fails, even with a new Jacobian."""
        if length not in self.factors:
            self._factor(length, state)
        end = self._iterate(state, length, applied, iterations=8)
        if end is not None or self.medium.is_linear:
            return end
        self._factor(length, state)
        return self._iterate(state, length, applied, iterations=25)

    def widen_scale(self, state: State) -> None:
        self.concentration_scale = max(self.concentration_scale, abs(state.concentrations).max())

    def distance(self, one: State, other: State) -> float:
        dissolved = abs(one.concentrations - other.concentrations).max() / self.concentration_scale
        bound = abs(one.bound - other.bound) / (self.interface.bound_scales + abs(one.bound))
        return float(max(dissolved, bound.max(initial=0), abs(one.potential - other.potential)))

    def partial_currents(self, state: State) -> Array:
        by_process: Array = (state.rates * self.current_per_rate).reshape(self.points, -1).sum(0)
        return by_process[: len(self.interface.current_names)]

    def impedance(self, state: State, frequency: float) -> complex:
        medium, size, laplace = self.medium, len(self.current_per_rate), 2j * np.pi * frequency
        amounts = np.c_[state.concentrations[medium.surface_unknowns].reshape(self.points, medium.fields), state.bound]
        _, by_amount, by_potential = self.interface.linearise(amounts, np.full(self.points, state.potential))
        _, response = self._response(laplace, medium.jacobian(state.concentrations))
        matrix = np.eye(size) - (by_amount @ response).reshape(size, -1)
        faradaic = self.current_per_rate @ np.linalg.solve(matrix, by_potential.ravel())
        return complex(self.resistance + 1 / (self.layer.admittance(laplace, state.potential) + faradaic))

    def _response(self, laplace: complex, jacobian: Sparse) -> tuple[Factorisation, Array]:
        """A factorisation, and how the amounts on the surface answer the rates, at one complex frequency."""
        medium, rates = self.medium, len(self.current_per_rate)
        matrix = (laplace * sp.diags(medium.masses) - jacobian).tocsc()
        factorisation = splu(matrix, **(DISK_ORDERING if medium.cell.is_disk else LINE_ORDERING))
        everywhere = factorisation.solve(self.source_per_rate.astype(matrix.dtype))
        dissolved = everywhere[medium.surface_unknowns].reshape(self.points, medium.fields, -1)
        bound = np.kron(np.eye(self.points), self.bound_per_rate).reshape(self.points, -1, rates) / laplace
        return factorisation, np.concatenate([dissolved, bound], axis=1)

    def _factor(self, length: float, state: State) -> None:
        jacobian = self.medium.jacobian(state.concentrations)
        by_mode, responses = zip(*(self._response(mode.shift / length, jacobian) for mode in MODES), strict=True)
        total = sum(
            mode.multiplicity * np.einsum("s,t,pvc->spvtc", mode.to_stages, mode.from_stages, response).real
            for mode, response in zip(MODES, responses, strict=True)
        )
        # A disk's factors take much memory.
        if len(self.factors) > (7 if self.medium.cell.is_disk else 40):
            del self.factors[next(iter(self.factors))]
        self.factors[length] = Factors(list(by_mode), np.reshape(total, (3, self.points, self.interface.size, -1)))

    def _iterate(self, state: State, length: float, applied: Array, iterations: int) -> State | None:
        """Newton's method on the concentrations at the stages, with the Jacobian that was last factored."""
        charging = self.layer.charging(DERIVATIVE / length, state.layer_memory, state.layer_swing)
        step = Step(state, length, applied, self.factors[length], charging)
        potentials = applied if self.is_potential_known else np.full(3, state.potential)
        stages, surface = np.tile(state.concentrations, (3, 1)), Surface(np.tile(state.rates, (3, 1)), potentials)
        last_move = math.inf
        for _ in range(iterations):
            update = self._update(step, stages, surface)
            if update is None:
                return None
            change, surface = update
            stages, move = stages + change, abs(change).max()
            if self.medium.is_linear or move < 2e-10 * self.concentration_scale:
                return self._end_of(step, stages[2], surface)
            if not move < last_move:
                return None
            last_move = move
        return None

    def _update(self, step: Step, stages: Array, guess: Surface) -> tuple[Array, Surface] | None:
        """The change of the stages' concentrations, and the surface that goes with it."""
        medium, on_surface = self.medium, self.medium.surface_unknowns
        accumulation = DERIVATIVE / step.length @ (stages - step.start.concentrations) * medium.masses
        residuals = np.array([medium.force(stage) for stage in stages]) - accumulation
        dissolved = (stages + solve_stages(step.factors.by_mode, residuals))[:, on_surface]
        bound = np.tile(step.start.bound, (3, 1, 1))
        without_rates = np.concatenate([dissolved.reshape(3, self.points, medium.fields), bound], axis=2)
        surface = self._solve_surface(step, without_rates, guess)
        if surface is None:
            return None
        residuals[:, on_surface] += surface.rates @ self.source_per_rate[on_surface].T
        return solve_stages(step.factors.by_mode, residuals), surface

    def _solve_surface(self, step: Step, without_rates: Array, surface: Surface) -> Surface | None:
        """Newton's method, given the amounts that the surface would have if all rates were zero."""
        scales = np.r_[[self.concentration_scale] * self.medium.fields, self.interface.bound_scales]
        is_linear = self.interface.is_linear and self.is_potential_known
        for _ in range(60):
            excess = self._surface_excess(step, without_rates, surface)
            if not np.isfinite(excess).all():
                return None
            of_rates, of_potentials = excess[:-3], excess[-3:]
            potential_move = abs(of_potentials).max()
            damping = min(1, LARGEST_POTENTIAL_UPDATE / max(potential_move, 1e-300))
            surface = Surface(
                surface.rates - damping * of_rates.reshape(3, -1), surface.potentials - damping * of_potentials
            )
            if is_linear or max((abs(step.factors.response @ of_rates) / scales).max(), potential_move) < 1e-10:
                return surface
        return None

    def _surface_excess(self, step: Step, without_rates: Array, surface: Surface) -> Array:
        """By how much the rates, and then the potentials, are too high to first order."""
        rates, response = surface.rates.ravel(), step.factors.response
        potentials = np.repeat(surface.potentials[:, None], self.points, 1)
        laws = self.interface.linearise(without_rates + response @ rates, potentials)
        size = len(rates)
        matrix = np.zeros((size + 3, size + 3))
        matrix[:size, :size] = np.eye(size) - (laws.by_amount @ response).reshape(size, size)
        matrix[:size, size:] = -(laws.by_potential.reshape(3, -1, 1) * np.eye(3)[:, None, :]).reshape(size, 3)
        control_miss, matrix[size:] = self._control(step, surface)
        # The rows span many decades, which would mislead the pivoting.
        row_scales = np.r_[abs(matrix[:size, :size]).max(1), abs(matrix[size:]).max(1)]
        misses = np.r_[rates - laws.rates.ravel(), control_miss]
        return np.linalg.solve(matrix / row_scales[:, None], misses / row_scales)

    def _control(self, step: Step, surface: Surface) -> tuple[Array, Array]:
        """By how much the stages miss what is applied, and the slopes of that by the rates and the potentials."""
        currents, _ = self._currents_and_swings(step, surface)
        by_potential = step.charging.matrix * self.layer.shape(surface.potentials)
        slopes = np.c_[np.kron(np.eye(3), self.current_per_rate), by_potential]
        if self.controls_current:
            return currents - step.applied, slopes
        miss = surface.potentials + self.resistance * currents - step.applied
        return miss, self.resistance * slopes + np.eye(3, surface.rates.size + 3, surface.rates.size)

    def _currents_and_swings(self, step: Step, surface: Surface) -> tuple[Array, Array]:
        swings = self.layer.swing(step.start.potential, surface.potentials)
        return surface.rates @ self.current_per_rate + step.charging.matrix @ swings + step.charging.history, swings

    def _end_of(self, step: Step, concentrations: Array, surface: Surface) -> State:
        start = step.start
        currents, swings = self._currents_and_swings(step, surface)
        recorded = filtered(DERIVATIVE / step.length, self.filter_time, start.recorded, currents)
        turnover = step.length * (QUADRATURE @ surface.rates).reshape(self.points, -1)
        return State(
            concentrations,
            bound=start.bound + turnover @ self.bound_per_rate.T,
            potential=surface.potentials[2],
            rates=surface.rates[2],
            layer_memory=step.charging.memory_after(start.layer_memory, swings),
            layer_swing=start.layer_swing + swings[2],
            current=currents[2],
            recorded=recorded[2],
            recorded_charge=start.recorded_charge + step.length * QUADRATURE @ recorded,
        )

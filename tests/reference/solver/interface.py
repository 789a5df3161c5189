"""Rates on the electrode: electron transfers, adsorption, precipitation and surface reactions.

A surface state, `amounts`, holds along its last axis the dissolved fields and then what is bound to the surface.
Every law must be analytic in it and in the potential, because derivatives are taken by a complex step.
"""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np
from scipy.special import expit

from .aliases import Array, Phase, Table
from .medium import Medium
from .reading import FARADAY, electrons_released, si, sides, species_in, thermal_voltage

STANDARD_CONCENTRATION = 1e3  # mol/m³
COMPLEX_STEP = 1e-40j

Law: TypeAlias = Callable[[Array, Array], Array]  # From amounts and the potential to a rate, in mol/(m² s).


class Process(NamedTuple):
    law: Law
    stoichiometry: Array
    electrons: int


class Linearised(NamedTuple):
    rates: Array
    by_amount: Array
    by_potential: Array


def marcus_integral(overpotential: Array, reorganization: float) -> Array:
    """Both arguments are in units of RT/F."""
    energies = np.arange(-400, 400, 0.25)
    gaussian = np.exp(-((reorganization - overpotential[..., None] - energies) ** 2) / (4 * reorganization))
    return np.asarray((gaussian * expit(-energies)).sum(-1))


def forward_factor(transfer: Table, phase: Phase, thermal: float) -> Callable[[Array], Array]:
    """The forward rate over the standard one, as a function of the overpotential in units of RT/F."""
    if "reorganization_energy" in transfer:
        reorganization = si(transfer["reorganization_energy"], phase) / thermal
        standard = marcus_integral(np.array(0.0), reorganization)
        return lambda overpotential: marcus_integral(overpotential, reorganization) / standard
    alpha = si(transfer.get("alpha", 0.5), phase)
    return lambda overpotential: np.exp(alpha * overpotential)


class Interface:
    def __init__(self, case: Table, medium: Medium) -> None:
        self.medium, self.thermal = medium, thermal_voltage(case)
        self.adsorbed: Table = case.get("adsorbed", {})
        self.solids: Table = case.get("solid", {})
        self.bound_index = {name: medium.fields + index for index, name in enumerate([*self.adsorbed, *self.solids])}
        self.size = medium.fields + len(self.bound_index)
        self.sites = si(case["electrode"].get("sites", 0))
        self.bound_scales = np.array([self.sites] * len(self.adsorbed) + list(map(self._monolayer, self.solids)))
        self.is_linear = not self.bound_index
        self.processes: list[Process] = []
        self.current_names: list[str] = []  # Of the electron transfers, which are the first processes.
        self.adsorptions: list[tuple[int, int]] = []  # The amount that each one feeds, and its process.
        self._add_processes(case)
        self.stoichiometry = np.array([process.stoichiometry for process in self.processes]).T
        self.molar_charges = FARADAY * np.array([process.electrons for process in self.processes], float)

    def linearise(self, amounts: Array, potential: Array) -> Linearised:
        probed_amounts = amounts[..., None, :] + COMPLEX_STEP * np.eye(self.size + 1, self.size)
        probed_potential = potential[..., None] + COMPLEX_STEP * (np.arange(self.size + 1) == self.size)
        probes = np.stack([process.law(probed_amounts, probed_potential) for process in self.processes], axis=-1)
        slopes = np.swapaxes(probes.imag / COMPLEX_STEP.imag, -1, -2)
        return Linearised(probes[..., 0, :].real, slopes[..., :-1], slopes[..., -1])

    def bound_at_start(self, dissolved: Array) -> Array:
        """The stated amounts, with adsorption brought to equilibrium by ever longer implicit steps."""
        adsorbed = [species.get("coverage", 0) * self.sites for species in self.adsorbed.values()]
        solid = [si(species.get("amount", 0)) for species in self.solids.values()]
        amounts = np.concatenate([dissolved, adsorbed, solid])
        if self.adsorptions:
            fed, feeding = map(list, zip(*self.adsorptions, strict=True))
            for step in np.logspace(-12, 12, 300):
                rates, by_amount, _ = self.linearise(amounts, np.array(0.0))
                matrix = np.eye(len(fed)) / step - by_amount[np.ix_(feeding, fed)]
                amounts[fed] += np.linalg.solve(matrix, rates[feeding])
        return amounts[self.medium.fields :]

    def _monolayer(self, solid: str) -> float:
        return si(self.solids[solid].get("monolayer", "1e-9 mol/cm^2"))

    def _index(self, name: str, phase: Phase) -> int:
        return self.bound_index[name] if name in self.bound_index else self.medium.solution.field_index[name, phase]

    def _wetted(self, phase: Phase) -> float:
        return self.medium.shares[phase][0] if phase else 1

    def _activity(self, amounts: Array, name: str, phase: Phase) -> Array:
        """Of a dissolved species, its concentration inside the phase."""
        amount = amounts[..., self._index(name, phase)]
        if name in self.adsorbed:
            interaction: float = self.adsorbed[name].get("interaction", 0)
            return np.asarray(amount / self.sites * np.exp(-interaction * amount / self.sites))
        if name in self.solids:
            layers = amount / self._monolayer(name)
            is_present = layers.real > 0
            return np.where(is_present, -np.expm1(-np.where(is_present, layers, 0)), layers)
        return amount / self._wetted(phase)

    def _activity_product(self, amounts: Array, names: list[str], phase: Phase, standard: float = 1) -> Array:
        """With each dissolved species in units of `standard`."""
        factors = [
            self._activity(amounts, name, phase) / (1 if name in self.bound_index else standard) for name in names
        ]
        return np.asarray(np.prod(factors, axis=0))

    def _vacant(self, amounts: Array) -> Array:
        return np.asarray(1 - sum(amounts[..., self.bound_index[name]] for name in self.adsorbed) / self.sites)

    def _add_processes(self, case: Table) -> None:
        for transfer in case["electron_transfer"]:
            for phase in self._phases_of(transfer):
                self._add_transfer(transfer, phase)
        for adsorption in case.get("adsorption", []):
            self._add_adsorption(adsorption)
        for precipitation in case.get("precipitation", []):
            self._add_precipitation(precipitation)
        for reaction in case.get("reaction", []):
            if species_in(reaction["equation"]) & self.bound_index.keys():
                self._add_reaction(reaction)

    def _add(self, left: list[str], right: list[str], phase: Phase, law: Law, electrons: int = 0) -> None:
        stoichiometry = np.zeros(self.size)
        for sign, side in ((-1, left), (1, right)):
            for name in side:
                stoichiometry[self._index(name, phase)] += sign
        self.processes.append(Process(law, stoichiometry, electrons))

    def _phases_of(self, transfer: Table) -> list[Phase]:
        left, _ = sides_without_electrons(transfer)
        if left[0] in self.adsorbed:
            return [None]
        return [transfer["phase"]] if "phase" in transfer else self.medium.solution.phases

    def _add_transfer(self, transfer: Table, phase: Phase) -> None:
        left, right = sides_without_electrons(transfer)
        electrons, formal_potential = electrons_released(transfer["equation"]), si(transfer["formal_potential"], phase)
        scale = self.sites if left[0] in self.adsorbed else self._wetted(phase) * STANDARD_CONCENTRATION
        standard_rate = scale * si(transfer["rate_constant"], phase)
        forward = forward_factor(transfer, phase, self.thermal)

        def law(amounts: Array, potential: Array) -> Array:
            overpotential = electrons * (potential - formal_potential) / self.thermal
            reactants = self._activity_product(amounts, left, phase, STANDARD_CONCENTRATION)
            products = self._activity_product(amounts, right, phase, STANDARD_CONCENTRATION)
            return np.asarray(standard_rate * forward(overpotential) * (reactants - np.exp(-overpotential) * products))

        self._add(left, right, phase, law, electrons)
        self.is_linear &= len(left) == len(right) == 1
        self.current_names.append("_".join(filter(None, (left[0], right[0], phase))) + "_A")

    def _add_adsorption(self, adsorption: Table) -> None:
        ([dissolved], [adsorbed]), phase = sides(adsorption["equation"]), adsorption.get("phase")
        scale = self.sites * self._wetted(phase) * si(adsorption["rate_constant"])
        equilibrium_constant = si(adsorption["equilibrium_constant"])

        def law(amounts: Array, _potential: Array) -> Array:
            arriving = self._activity(amounts, dissolved, phase) * self._vacant(amounts)
            return np.asarray(scale * (arriving - self._activity(amounts, adsorbed, phase) / equilibrium_constant))

        self.adsorptions.append((self.bound_index[adsorbed], len(self.processes)))
        self._add([dissolved], [adsorbed], phase, law)

    def _add_precipitation(self, precipitation: Table) -> None:
        ([dissolved], [solid]), phase = sides(precipitation["equation"]), precipitation.get("phase")
        scale, solubility = self._wetted(phase) * si(precipitation["rate_constant"]), si(precipitation["solubility"])

        def law(amounts: Array, _potential: Array) -> Array:
            saturated = solubility * self._activity(amounts, solid, phase)
            return np.asarray(scale * (self._activity(amounts, dissolved, phase) - saturated))

        self._add([dissolved], [solid], phase, law)

    def _add_reaction(self, reaction: Table) -> None:
        (left, right), phase = sides(reaction["equation"]), reaction.get("phase")
        scale, forward, backward = (
            self.sites * self._wetted(phase),
            si(reaction["forward"]),
            si(reaction.get("backward", 0)),
        )

        def law(amounts: Array, _potential: Array) -> Array:
            reactants, products = (self._activity_product(amounts, side, phase) for side in (left, right))
            return np.asarray(scale * (forward * reactants - backward * products))

        self._add(left, right, phase, law)


def sides_without_electrons(transfer: Table) -> tuple[list[str], list[str]]:
    left, right = ([name for name in side if name != "e"] for side in sides(transfer["equation"]))
    return left, right

"""The phases and the dissolved species, before any mesh."""

from itertools import product

import numpy as np
from scipy.special import expit

from .aliases import Array, Phase, Table
from .reading import electrons_released, si, sides, thermal_voltage


class Solution:
    """A field is one species in one phase."""

    def __init__(self, case: Table) -> None:
        self.emulsion: Table = case.get("medium", {})
        self.has_film = bool(self.emulsion) and self.emulsion["profile"] == "sigmoid"
        self.phases: list[Phase] = ["oil", "water"] if self.emulsion else [None]
        # A case with only bound species still needs a field to carry the mesh.
        self.species: Table = case.get("species") or {"unused": {"diffusion": 1e-9}}
        self.field_index = {field: index for index, field in enumerate(product(self.species, self.phases))}
        self.fields = len(self.field_index)
        self.diffusion = np.array([si(self.species[name]["diffusion"], phase) for name, phase in self.field_index])
        self.exchange = exchange_rates(case) if self.emulsion else {}

    def fraction(self, distances: Array, phase: Phase) -> Array:
        oil = np.full_like(distances, self.emulsion.get("oil_in_bulk", 0))
        if self.has_film:
            film = expit((si(self.emulsion["midpoint"]) - distances) / si(self.emulsion["width"]))
            oil = oil + (self.emulsion["oil_at_electrode"] - oil) * film
        return oil if phase == "oil" else 1 - oil

    def stated_concentrations(self) -> Array:
        """Of each field, with a species split evenly between the phases."""
        totals: Array = np.array([si(self.species[name].get("concentration", 0)) for name, _ in self.field_index])
        return totals / len(self.phases)


def exchange_rates(case: Table) -> dict[str, tuple[float, float]]:
    """Each species' first-order rate constants into pure oil, and into pure water."""
    ratios, rates = partition_ratios(case), {}
    oil_molarity, water_molarity = si(case["medium"]["oil_molarity"]), si(case["medium"]["water_molarity"])
    for name, species in case["species"].items():
        to_oil = si(species["to_oil"])
        rates[name] = to_oil * oil_molarity, to_oil / ratios[name] * water_molarity
    return rates


def partition_ratios(case: Table) -> dict[str, float]:
    """Each species' to_oil / to_water. Those not stated follow from closing the thermodynamic cycles."""
    species = case["species"]
    ratios = {name: si(one["to_oil"]) / si(one["to_water"]) for name, one in species.items() if "to_water" in one}
    for _, transfer in product(species, case["electron_transfer"]):
        reactant, result = (side[0] for side in sides(transfer["equation"]))
        if reactant not in species or result not in species:
            continue
        gap = si(transfer["formal_potential"], "water") - si(transfer["formal_potential"], "oil")
        shift = np.exp(electrons_released(transfer["equation"]) * gap / thermal_voltage(case))
        if reactant in ratios:
            ratios.setdefault(result, ratios[reactant] * shift)
        elif result in ratios:
            ratios[reactant] = ratios[result] / shift
    return ratios

"""Transport and chemistry on the mesh, and the state in which they rest."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import scipy.sparse as sp
from scipy.sparse.linalg import splu

from .aliases import Array, Sparse, Table
from .mesh import Cell, Mesher, Resolution, TimeScales
from .reading import si, sides, species_in
from .solution import Solution

ALL_NODES = slice(None)
BULK_NODE = slice(-1, None)


class MassAction(NamedTuple):
    """One direction of a reaction, with a field for every molecule."""

    constants: Array  # At each node.
    reactants: list[int]
    products: list[int]

    def changes(self) -> list[tuple[int, int]]:
        return [(field, -1) for field in self.reactants] + [(field, 1) for field in self.products]


class Medium:
    """Away from the electrode, masses * d(concentrations)/dt = force(concentrations)."""

    def __init__(self, case: Table, times: TimeScales, resolution: Resolution) -> None:
        self.cell, self.solution = Cell(case["electrode"]), Solution(case)
        self.mesh = mesh = Mesher(self.cell, self.solution, times, resolution).mesh()
        self.fields = self.solution.fields
        self.masses = np.repeat(mesh.masses, self.fields)
        self.stiffness = (sp.diags(mesh.is_free) @ mesh.stiffness).tocsr()
        self.shares = {phase: self.solution.fraction(mesh.distances, phase) for phase in self.solution.phases}
        self.surface_unknowns = (mesh.surface_nodes[:, None] * self.fields + np.arange(self.fields)).ravel()
        self.terms = list(self._exchange_terms())
        for reaction in case.get("reaction", []):
            if species_in(reaction["equation"]) <= case.get("species", {}).keys():
                self.terms += self._reaction_terms(reaction)
        self.is_linear = all(len(term.reactants) == 1 for term in self.terms)
        self.rest = self._rest_state()

    def force(self, concentrations: Array) -> Array:
        rates = self._rates(concentrations.reshape(-1, self.fields), ALL_NODES)
        return np.asarray(self.mesh.is_free * self.masses * rates.ravel() - self.stiffness @ concentrations)

    def jacobian(self, concentrations: Array) -> Sparse:
        slopes = self._slopes(concentrations.reshape(-1, self.fields), ALL_NODES)
        block_rows = np.arange(len(slopes) + 1)
        chemistry = sp.bsr_matrix((slopes, block_rows[:-1], block_rows)).tocsr()
        chemistry.eliminate_zeros()
        return sp.diags(self.mesh.is_free * self.masses) @ chemistry - self.stiffness

    def _exchange_terms(self) -> Iterator[MassAction]:
        for name, (to_oil, to_water) in self.solution.exchange.items():
            oil, water = self.solution.field_index[name, "oil"], self.solution.field_index[name, "water"]
            yield MassAction(to_oil * self.shares["oil"], [water], [oil])
            yield MassAction(to_water * self.shares["water"], [oil], [water])

    def _reaction_terms(self, reaction: Table) -> Iterator[MassAction]:
        for phase in [reaction["phase"]] if "phase" in reaction else self.solution.phases:
            left, right = (
                [self.solution.field_index[name, phase] for name in side] for side in sides(reaction["equation"])
            )
            for direction, reactants, products in (("forward", left, right), ("backward", right, left)):
                if direction in reaction:
                    constants = si(reaction[direction], phase) / self.shares[phase] ** (len(reactants) - 1)
                    yield MassAction(constants, reactants, products)

    def _rates(self, by_node: Array, nodes: slice) -> Array:
        rates = np.zeros_like(by_node)
        for term in self.terms:
            speed = term.constants[nodes] * by_node[:, term.reactants].prod(1)
            for field, sign in term.changes():
                rates[:, field] += sign * speed
        return rates

    def _slopes(self, by_node: Array, nodes: slice) -> Array:
        slopes = np.zeros((*by_node.shape, self.fields))
        for term in self.terms:
            for position, reactant in enumerate(term.reactants):
                others = term.reactants[:position] + term.reactants[position + 1 :]
                slope = term.constants[nodes] * by_node[:, others].prod(1)
                for field, sign in term.changes():
                    slopes[:, field, reactant] += sign * slope
        return slopes

    def _rest_state(self) -> Array:
        uniform = np.tile(self._settled_bulk(), len(self.mesh.distances))
        if not self.solution.emulsion:
            return uniform
        return self._relaxed(uniform) if self.cell.is_closed else self._steady(uniform)

    def _settled_bulk(self) -> Array:
        """By ever longer implicit steps, which conserve what the reactions do."""
        bulk = self.solution.stated_concentrations()
        for step in np.logspace(-9, 6, 250):
            rates, slopes = self._rates(bulk[None], BULK_NODE)[0], self._slopes(bulk[None], BULK_NODE)[0]
            change = np.linalg.solve(np.eye(self.fields) / step - slopes, rates) if rates.any() else rates
            if step > 1 and np.abs(change).max() <= 1e-10 * bulk.max():
                break
            bulk += change
        return bulk

    def _relaxed(self, concentrations: Array) -> Array:
        """By implicit steps: in a closed cell, Newton's method would be singular."""
        for step in [*np.logspace(-3, 2, 6), *[1e2] * 100]:
            matrix = sp.diags(self.masses / step) - self.jacobian(concentrations)
            concentrations = concentrations + splu(matrix.tocsc()).solve(self.force(concentrations))
        return concentrations

    def _steady(self, concentrations: Array) -> Array:
        for _ in range(2 if self.is_linear else 8):
            matrix = self.jacobian(concentrations) + sp.diags(1 - self.mesh.is_free)
            concentrations = concentrations - splu(matrix.tocsc()).solve(self.force(concentrations))
        return concentrations

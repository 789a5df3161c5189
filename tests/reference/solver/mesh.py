"""Spectral elements along one line, or one for each class of pore, or their tensor product at a disk."""

import math
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import scipy.sparse as sp
from numpy.polynomial.legendre import Legendre

from .aliases import Array, Sparse, Table
from .reading import si
from .solution import Solution

CURVED_DIMENSIONS = {"sphere": 2, "cylinder": 1, "felt": 1}


class Resolution(NamedTuple):
    refinement: int = 1
    largest_element: float = math.inf  # In m, before refinement. For a front that moves away from the electrode.


class TimeScales(NamedTuple):
    shortest: float
    duration: float


class Element(NamedTuple):
    nodes: Array
    positions: Array
    weights: Array
    derivative: Array


class Line(NamedTuple):
    """Leads away from the electrode."""

    distances: Array
    masses: Array
    stiffness: Sparse
    conductance_across: Array


class Mesh(NamedTuple):
    """Unknowns are numbered node by node, and within a node field by field."""

    distances: Array  # From the electrode, of each node.
    masses: Array  # Of each node.
    stiffness: Sparse
    is_free: Array  # Of each unknown: 0 where the bulk holds it, and otherwise 1.
    surface_nodes: Array
    surface_areas: Array  # What each surface node stands for.


def elements(edges: Array, degree: int) -> Iterator[Element]:
    """Their nodes are those of Gauss-Lobatto-Legendre quadrature, so the mass matrix is diagonal."""
    basis = Legendre.basis(degree)
    points = np.r_[-1, np.sort(basis.deriv().roots().real), 1]
    values = basis(points)
    weights = 2 / (degree * (degree + 1) * values**2)
    derivative = values[:, None] / values[None, :] / (points[:, None] - points[None, :] + np.eye(degree + 1))
    np.fill_diagonal(derivative, 0)
    np.fill_diagonal(derivative, -derivative.sum(1))
    for index, (left, right) in enumerate(pairwise(edges)):
        nodes, half = index * degree + np.arange(degree + 1), (right - left) / 2
        yield Element(nodes, left + half * (points + 1), half * weights, derivative / half)


def graded_edges(first: float, length: float, size_at: Callable[[float], float]) -> Array:
    edges = [0, first]
    while edges[-1] < length:
        edges.append(edges[-1] + size_at(edges[-1]))
    # Stopping short of the end avoids a sliver there.
    return np.array([*(edge for edge in edges if edge < 0.97 * length), length])


class Cell:
    """The electrode's shape, and what stirs the solution."""

    def __init__(self, electrode: Table) -> None:
        self.electrode = electrode
        self.geometry: str = electrode.get("geometry", "planar")
        self.is_disk = self.geometry == "disk"
        self.is_closed = self.geometry in ("thin-layer", "felt")
        self.radius = si(electrode.get("radius", 1))
        self.convection_layer = si(electrode.get("convection_layer", math.inf))
        self.drift = 0.0  # The speed towards the electrode, over the squared distance.
        if self.geometry == "rotating-disk":
            self.drift = 0.51023 * si(electrode["rotation"]) ** 1.5 / np.sqrt(si(electrode["kinematic_viscosity"]))

    def pores(self, refinement: int) -> tuple[Array, Array]:
        """The gap around each class of fibre in a felt, and its area."""
        felt, radius = self.electrode, self.radius
        porosity, spread = felt["porosity"], felt.get("spread", 0)
        area = si(felt["area"]) if "area" in felt else 2 * (1 - porosity) * si(felt["volume"]) / radius
        volume_balance = [np.exp(2 * spread**2), 2 * np.exp(spread**2 / 2), -porosity / (1 - porosity)]
        median = radius * np.roots(volume_balance).max()
        deviates = np.arange(-6.5, 6.6, 0.25 / spread / refinement**0.5) if spread else np.zeros(1)
        weights = np.exp(-deviates * deviates / 2)
        return median * np.exp(spread * deviates), area * weights / weights.sum()


class Mesher:
    def __init__(self, cell: Cell, solution: Solution, times: TimeScales, resolution: Resolution) -> None:
        self.cell, self.solution = cell, solution
        self.refinement, self.largest_element = resolution
        self.film_midpoint = si(solution.emulsion["midpoint"]) if solution.has_film else 0
        self.film_width = si(solution.emulsion["width"]) if solution.has_film else math.inf
        self.diffusion_layer, self.length = self._extent(times.duration)
        # A disk is refined by its degree, and towards its edge: smaller elements everywhere would cost too much.
        self.degree = 3 + self.refinement if cell.is_disk else 7
        self.growth = 3 if cell.is_disk else 2 / self.refinement
        if cell.is_disk:
            self.first_element = cell.radius * 3e-4 / self.refinement**3.5
        else:
            self.first_element = 1e-3 * np.sqrt(solution.diffusion.min() * times.shortest) / self.refinement

    def mesh(self) -> Mesh:
        if self.cell.is_disk:
            return self._disk()
        if self.cell.geometry == "felt":
            return self._side_by_side(*self.cell.pores(self.refinement))
        return self._side_by_side(np.array([self.length]), np.array([si(self.cell.electrode.get("area", 1))]))

    def _extent(self, duration: float) -> tuple[float, float]:
        """How far the experiment reaches, and how far the mesh must."""
        cell, fastest = self.cell, self.solution.diffusion.max()
        if cell.geometry == "thin-layer":
            thickness = si(cell.electrode["thickness"])
            return thickness, thickness
        if cell.geometry == "rotating-disk":
            layer = 4 * (3 * fastest / cell.drift) ** (1 / 3)
            return layer, layer
        layer = length = 9 * np.sqrt(fastest * duration)
        if self.solution.has_film:
            oil = self.solution.emulsion["oil_in_bulk"]
            slowest = min(to_oil * oil + to_water * (1 - oil) for to_oil, to_water in self.solution.exchange.values())
            length = max(length, self.film_midpoint + 40 * self.film_width) + 25 * np.sqrt(fastest / slowest)
        if cell.convection_layer < math.inf:
            length = max(length, 150 * cell.convection_layer)
        return layer, length

    def _element_size(self, distance: float) -> float:
        layer, is_disk = self.diffusion_layer, self.cell.is_disk
        for_diffusion = min(layer / 6, self.largest_element + max(0, distance - layer / 3)) + max(0, distance - layer)
        for_film = 1.5 * self.film_width + 0.5 * abs(distance - self.film_midpoint)
        for_convection = 0.3 * self.cell.convection_layer + 0.4 * distance
        return min(
            self.growth * distance,
            for_diffusion * (2 if is_disk else 1 / self.refinement),
            min(for_film, for_convection) / (1 if is_disk else self.refinement),
        )

    def _line(self, length: float) -> Line:
        edges = graded_edges(min(self.first_element, length / 4), length, self._element_size)
        nodes, fields = (len(edges) - 1) * self.degree + 1, self.solution.fields
        line = Line(np.zeros(nodes), np.zeros(nodes), sp.lil_matrix((nodes * fields,) * 2), np.zeros(nodes * fields))
        for element in elements(edges, self.degree):
            self._add_element(line, element)
        return line

    def _add_element(self, line: Line, element: Element) -> None:
        nodes, distances, weights, derivative = element
        cell, solution = self.cell, self.solution
        weights = weights * (1 + distances / cell.radius) ** CURVED_DIMENSIONS.get(cell.geometry, 0)
        line.distances[nodes] = distances
        line.masses[nodes] += weights
        stirring = 1 + (np.pi / np.sqrt(8) * distances / cell.convection_layer) ** 4
        advection = (weights * cell.drift * distances * distances)[:, None] * derivative
        for (_, phase), field in solution.field_index.items():
            share, unknowns = solution.fraction(distances, phase), nodes * solution.fields + field
            conductance = weights * (solution.diffusion[field] * stirring) * share
            # Volume-averaged transport follows the gradient of the concentration inside the phase.
            inner = share if solution.emulsion.get("transport") == "volume-averaged" else np.ones_like(share)
            diffusion = derivative.T @ ((conductance * inner)[:, None] * derivative) / inner[None, :]
            line.stiffness[np.ix_(unknowns, unknowns)] += diffusion - advection
            line.conductance_across[unknowns] += conductance

    def _is_free(self, nodes: int) -> Array:
        is_free = np.ones(nodes * self.solution.fields)
        is_free[-self.solution.fields :] = self.cell.is_closed
        return is_free

    def _side_by_side(self, lengths: Array, areas: Array) -> Mesh:
        lines = [self._line(length) for length in lengths]
        distances = np.concatenate([line.distances for line in lines])
        return Mesh(
            distances,
            masses=np.concatenate([line.masses * area for line, area in zip(lines, areas, strict=True)]),
            stiffness=sp.block_diag([line.stiffness * area for line, area in zip(lines, areas, strict=True)]),
            is_free=self._is_free(len(distances)),
            surface_nodes=np.cumsum([0] + [len(line.distances) for line in lines[:-1]]),
            surface_areas=areas,
        )

    def _disk(self) -> Mesh:
        line = self._line(self.length)
        rings, on_electrode, radial = self._rings()
        return Mesh(
            distances=np.tile(line.distances, len(rings)),
            masses=np.kron(rings, line.masses),
            stiffness=sp.kron(sp.diags(rings), line.stiffness) + sp.kron(radial, sp.diags(line.conductance_across)),
            is_free=np.tile(self._is_free(len(line.distances)), len(rings)),
            surface_nodes=np.flatnonzero(on_electrode) * len(line.distances),
            surface_areas=on_electrode[on_electrode > 0],
        )

    def _radial_edges(self) -> Array:
        """Graded from both sides towards the disk's edge, where the flux is singular."""
        radius, layer, first = self.cell.radius, self.diffusion_layer, self.first_element
        inwards = graded_edges(first, radius, lambda distance: min(self.growth * distance, radius / 2))
        outwards = graded_edges(first, layer, lambda distance: min(self.growth * distance, layer / 3))
        return np.concatenate([radius - inwards[::-1], radius + outwards[1:]])

    def _rings(self) -> tuple[Array, Array, Sparse]:
        """The area of each radial node's ring, the part of it on the electrode, and the stiffness between rings."""
        edges, radius = self._radial_edges(), self.cell.radius
        count = (len(edges) - 1) * self.degree + 1
        rings, on_electrode, stiffness = np.zeros(count), np.zeros(count), sp.lil_matrix((count, count))
        for nodes, radii, weights, derivative in elements(edges, self.degree):
            areas = 2 * np.pi * weights * np.maximum(radii, 1e-9 * radius)  # The node on the axis needs some mass.
            rings[nodes] += areas
            on_electrode[nodes] += areas * (radii.mean() < radius)
            stiffness[np.ix_(nodes, nodes)] += derivative.T @ (areas[:, None] * derivative)
        return rings, on_electrode, stiffness

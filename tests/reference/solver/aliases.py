"""Names for the types that all modules use."""

from typing import Any, TypeAlias

from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]  # Real or complex: most code serves both.
Table: TypeAlias = dict[str, Any]  # Of a case file.
Phase: TypeAlias = str | None  # None in an ordinary solution, and on the surface.

# SciPy comes without types.
Sparse: TypeAlias = Any
Factorisation: TypeAlias = Any

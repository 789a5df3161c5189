"""Prints the whole curve of a case file as CSV."""

import argparse
import math
import sys
from pathlib import Path

import numpy as np

from .experiment import solve
from .mesh import Resolution
from .reading import read_case


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m solver", description=__doc__)
    parser.add_argument("case", type=Path)
    parser.add_argument("refinement", type=int, nargs="?", default=1, help="of the mesh and the steps; default: 1")
    parser.add_argument("largest_element", type=float, nargs="?", default=math.inf, help="in m, at a refinement of 1")
    arguments = parser.parse_args()
    curve = solve(read_case(arguments.case), Resolution(arguments.refinement, arguments.largest_element))
    np.savetxt(sys.stdout, curve.rows, fmt="%.9g", delimiter=",", header=",".join(curve.columns), comments="")


if __name__ == "__main__":
    main()

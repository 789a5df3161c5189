"""Simulate and fit voltammetry in micro-emulsions and ordinary solutions.

Numbers are in SI, and oxidation is positive. A text may carry any unit, such as "50 mV/s".

    case = emuvolt.read_case(emuvolt.example("fig8-anisotropic.toml"))
    case.run().plot()
"""

from . import _core
from ._case import Case, parse_case, read_case
from ._comparison import FilmComparison, ModelComparison, RankedModel, Ranking, Suggestion
from ._errors import (
    Diagnostic,
    Error,
    FileError,
    InputError,
    ParameterError,
    ReadingWarning,
    ResultWarning,
    SolverError,
)
from ._files import example, get_include
from ._fit import FitProblem, FitProgress, read_fit_file
from ._fit_result import DisplayUnit, FitResult, FittedCurve, FittedParameter
from ._fit_tables import FitData, FitParameter
from ._keys import KeyRule, key_rules
from ._measurement import Measurement, TechniqueSettings
from ._potentiostat import Potentiostat, Sample
from ._profiles import ConcentrationProfile, Profiles
from ._reading import Draft, draft, read_measurement
from ._result import AccuracyError, CurrentError, Effort, ImpedanceResult, PartialCurrent, Peak, Result, SurfaceAmount
from ._solving import RunProgress
from ._sweep import SweepResult

__version__: str = _core.version

__all__ = [
    "AccuracyError",
    "Case",
    "ConcentrationProfile",
    "CurrentError",
    "Diagnostic",
    "DisplayUnit",
    "Draft",
    "Effort",
    "Error",
    "FileError",
    "FilmComparison",
    "FitData",
    "FitParameter",
    "FitProblem",
    "FitProgress",
    "FitResult",
    "FittedCurve",
    "FittedParameter",
    "ImpedanceResult",
    "InputError",
    "KeyRule",
    "Measurement",
    "ModelComparison",
    "ParameterError",
    "PartialCurrent",
    "Peak",
    "Potentiostat",
    "Profiles",
    "RankedModel",
    "Ranking",
    "ReadingWarning",
    "Result",
    "ResultWarning",
    "RunProgress",
    "Sample",
    "SolverError",
    "Suggestion",
    "SurfaceAmount",
    "SweepResult",
    "TechniqueSettings",
    "draft",
    "example",
    "get_include",
    "key_rules",
    "parse_case",
    "read_case",
    "read_fit_file",
    "read_measurement",
]

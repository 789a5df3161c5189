"""The library's errors and warnings.

An error keeps its details in `args`, after the message, so that it survives pickling.
"""

from __future__ import annotations

import inspect
import warnings
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property


@dataclass(frozen=True, kw_only=True)
class Diagnostic:
    """An error, a warning or a note, in a form that a program can act on.

    Attributes:
        code: What kind it is, such as "edge_effect". Texts may be reworded, but a code keeps its meaning.
        text: For the user.
        key: The key or option that it concerns; else empty.
        file: The file that it concerns, if that is known.
        line: In that file, from 1; 0 if it concerns no one line.
        size: Of the effect, to compare two of one code; 0 if it has none.
    """

    code: str
    text: str
    key: str = ""
    file: str = ""
    line: int = 0
    size: float = 0


class Error(Exception):
    """The base of all errors that emuvolt raises."""

    _code = "failed"

    @cached_property
    def diagnostic(self) -> Diagnostic:
        """The message with its code, and with the key, the file and the line where they are known."""
        return Diagnostic(
            code=self._code, text=str(self), key=getattr(self, "name", ""), file=getattr(self, "file", "")
        )

    def __str__(self) -> str:
        return str(self.args[0]) if self.args else ""


class InputError(Error, ValueError):
    """What was given cannot be used."""

    _code = "bad_input"


class ParameterError(InputError):
    """One value breaks a rule.

    Attributes:
        name: The parameter, as a case file spells it.
        value: The value given; numbers are in SI.
        rule: What the value must satisfy.
    """

    _code = "bad_value"

    def __init__(self, message: str, name: str, value: str, rule: str) -> None:
        super().__init__(message, name, value, rule)
        self.name, self.value, self.rule = name, value, rule


class FileError(InputError):
    """A file cannot be read, or holds a mistake.

    Attributes:
        file: Its name.
        line: Counted from 1; 0 if the problem is not on one line.
    """

    _code = "bad_file"

    def __init__(self, message: str, file: str, line: int) -> None:
        super().__init__(message, file, line)
        self.file, self.line = file, line


class SolverError(Error, RuntimeError):
    """The input is valid, but the computation failed."""


class ResultWarning(UserWarning):
    """Something to know before trusting a simulation or a fit. Its `diagnostic` has its code."""

    diagnostic: Diagnostic


class ReadingWarning(UserWarning):
    """Something that was assumed or left out in reading measured data. Its `diagnostic` has its code."""

    diagnostic: Diagnostic


# Tracebacks then show the names that can be imported.
for _kind in Error, InputError, ParameterError, FileError, SolverError:
    _kind.__module__ = "emuvolt"
ResultWarning.__module__ = ReadingWarning.__module__ = "emuvolt"


def parameter_error(name: str, value: str, rule: str) -> ParameterError:
    """An error worded as the library words its own."""
    return ParameterError(f"{name} = {value}: {rule}", name, value, rule)


def warn(diagnostics: Iterable[Diagnostic], category: type[ResultWarning | ReadingWarning] = ResultWarning) -> None:
    """Issues each distinct sentence, at the user's line."""
    for sentence, diagnostic in {one.text: one for one in diagnostics}.items():
        warning = category(sentence)
        warning.diagnostic = diagnostic
        frame, level = inspect.currentframe(), 1
        while frame is not None and frame.f_globals.get("__package__") == __package__:
            frame, level = frame.f_back, level + 1
        warnings.warn(warning, stacklevel=level)

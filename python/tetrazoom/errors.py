"""The exceptions of tetrazoom. Any other failure, such as a full disk, is a RuntimeError."""

from typing import Iterable, NamedTuple


class UsageError(ValueError):
    """The request itself is wrong; nothing was rendered."""


class Diagnostic(NamedTuple):
    """Lines and columns count from 1. Line 0 means the file as a whole."""

    file: str
    line: int
    column: int
    message: str


class SceneError(UsageError):
    """Every fault that was found in a scene."""

    def __init__(self, message: str, diagnostics: Iterable[tuple[str, int, int, str]] = ()) -> None:
        super().__init__(message)
        self.diagnostics = [Diagnostic(*fault) for fault in diagnostics]


class Interrupted(RuntimeError):
    """A `progress` function returned False. Ctrl-C raises KeyboardInterrupt, as ever."""

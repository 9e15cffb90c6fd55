"""A scene that stays open."""

import concurrent.futures
import operator
import os
import pathlib
import tempfile
import warnings
from typing import Any, Callable, Iterator, Mapping, Optional, Sequence, TypeVar, Union

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._spelling import point_text, yaml_of
from .errors import UsageError

Path = Union[str, "os.PathLike[str]"]
Time = Union[float, str, None]
Size = Optional[tuple[int, int]]
Result = TypeVar("Result")

_WIDEST_IN_NOTEBOOK = 720
_FRAMES_AT_ONCE = 16


class Scene:
    """A scene, whose frames of one size share their samples from call to call.

    `source` is a dict with a scene's keys, or a file: YAML, an image or video that tetrazoom made, or another program's
    location. `set` overrides keys as the command's --set does. `threads` is 0 for every core.

    A `time` is seconds, or a text such as "1:30" or "bar 9". A `size` is (width, height), by default the scene's.
    """

    def __init__(self, source: Union[Path, Mapping[str, Any]], set: Optional[Mapping[str, Any]] = None, threads: int = 0) -> None:
        if isinstance(source, str) and "\n" in source:
            raise UsageError("that looks like a scene's text and not a file's name; use Scene.from_text")
        self._open(yaml_of(source) if isinstance(source, Mapping) else os.fsencode(source), set, threads)

    @classmethod
    def from_text(cls, yaml: str, set: Optional[Mapping[str, Any]] = None, threads: int = 0) -> "Scene":
        scene = cls.__new__(cls)
        scene._open(yaml, set, threads)
        return scene

    @property
    def text(self) -> str:
        """As YAML, with its settings applied and its palette files copied in."""
        return self._scene.text()

    @property
    def size(self) -> tuple[int, int]:
        return self._scene.width(), self._scene.height()

    @property
    def frame_count(self) -> int:
        return self._scene.frame_count()

    @property
    def fps(self) -> float:
        return 1 / self._scene.time_of_frame(1)

    @property
    def duration(self) -> float:
        return self._scene.time_of_frame(self.frame_count)

    def frame(self, time: Time = None, size: Size = None) -> NDArray[np.uint8]:
        """sRGB, as height × width × 3, or × 4 with a transparent background."""
        return self._call(self._scene.frame, self._moment(time, size))

    def frames(self, start: int = 0, stop: Optional[int] = None, size: Size = None) -> Iterator[NDArray[np.uint8]]:
        """The video's frames, with `start` and `stop` as in a slice. Several are made at once, which is quicker."""
        wanted = range(self.frame_count)[start:stop]
        for first in wanted[::_FRAMES_AT_ONCE]:
            yield from self._call(self._scene.frames, first, min(first + _FRAMES_AT_ONCE, wanted.stop), self._moment(None, size))

    def channels(self, names: Union[str, Sequence[str]] = (), time: Time = None, size: Size = None) -> dict[str, NDArray[np.float32]]:
        """What --raw writes: an array of height × width for each name, such as "period" or "multiplier.re"."""
        planes, values = self._call(self._scene.channels, [names] if isinstance(names, str) else list(names), self._moment(time, size))
        return {name: np.ascontiguousarray(values[..., k]) for k, name in enumerate(planes)}

    def probe(self, points: Any, time: Time = None) -> dict[str, NDArray[Any]]:
        """The "outcome", "steps", "period", "multiplier" and "root" of each point's orbit, in the shape of `points`.

        A point is a number, or for more digits a text such as "-0.75+0.1i".
        """
        array = np.asarray(points)
        seconds = self._seconds(time) or 0
        if array.dtype.kind in "iufc":
            columns = self._call(self._scene.probe_numbers, array.astype(complex).ravel().tolist(), seconds)
        else:
            columns = self._call(self._scene.probe_texts, [point_text(point) for point in np.asarray(points, object).flat], seconds)
        return {name: column.reshape(array.shape) for name, column in columns.items()}

    def render(self, output: Path, progress: Optional[Callable[[int, int], Optional[bool]]] = None) -> None:
        """Writes the video, or frames as "dir/%05d.png". `progress` gets the frames done and all frames, and may return False to stop."""
        self._call(self._render, os.fsencode(output), progress)

    def still(self, output: Path, time: Time = None, size: Size = None) -> None:
        """Writes an image that carries the scene."""
        self._call(self._scene.still, os.fsencode(output), self._moment(time, size))

    def __repr__(self) -> str:
        return f"<tetrazoom.Scene {self.size[0]}x{self.size[1]}, {self.frame_count} frame{'s' if self.frame_count > 1 else ''}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return Scene.from_text, (self.text, None, self._threads)

    def _repr_png_(self) -> bytes:
        """A notebook shows the middle frame."""
        scale = min(_WIDEST_IN_NOTEBOOK / max(self.size), 1)
        width, height = (max(round(side * scale), 1) for side in self.size)
        with tempfile.TemporaryDirectory() as folder:
            file = pathlib.Path(folder, "scene.png")
            self.still(file, self._scene.time_of_frame(self.frame_count // 2), (width, height))
            return file.read_bytes()

    def _open(self, source: Union[str, bytes], settings: Optional[Mapping[str, Any]], threads: int) -> None:
        """`source` is a scene's text, or the bytes of a file's name."""
        # The library holds this list, and not the scene, so that no cycle keeps the scene's memory.
        listeners: list[Callable[[int, int], Optional[bool]]] = []
        options = _native.Options(
            [f"{key}={yaml_of(value)}" for key, value in (settings or {}).items()],
            threads,
            lambda done, total: all(listener(done, total) is not False for listener in listeners),
        )
        self._scene = _native.Scene.from_text(source, options) if isinstance(source, str) else _native.Scene.from_file(source, options)
        self._listeners = listeners
        self._threads = threads
        self._workers: dict[int, concurrent.futures.ThreadPoolExecutor] = {}
        self._warn()

    def _render(self, output: bytes, progress: Optional[Callable[[int, int], Optional[bool]]]) -> None:
        self._listeners[:] = [progress] if progress else []
        try:
            self._scene.render(output)
        finally:
            self._listeners.clear()

    def _seconds(self, time: Time) -> Optional[float]:
        return self._scene.time_of(time) if isinstance(time, str) else time

    def _moment(self, time: Time, size: Size) -> _native.Moment:
        try:
            width, height = map(operator.index, self.size if size is None else size)
        except (TypeError, ValueError):
            raise UsageError(f"the size must be (width, height) in whole pixels, not {size!r}") from None
        return _native.Moment(self._seconds(time), width, height)

    def _call(self, work: Callable[..., Result], *arguments: Any) -> Result:
        """Python answers Ctrl-C only while its main thread waits, so another does the work. A forked process needs its own."""
        if os.getpid() not in self._workers:
            self._workers.setdefault(os.getpid(), concurrent.futures.ThreadPoolExecutor(1))
        future = self._workers[os.getpid()].submit(work, *arguments)
        try:
            return future.result()
        finally:
            while not future.cancel() and not future.done():
                self._scene.cancel()
                concurrent.futures.wait([future], 0.02)
            self._warn()

    def _warn(self) -> None:
        for note in self._scene.take_notes():
            warnings.warn(note, stacklevel=4)

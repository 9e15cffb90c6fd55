"""Fractal frames, raw data and videos from tetrazoom's scenes.

    scene = tetrazoom.Scene({"fractal": "tetration", "color": {"look": "gold"}})
    pixels = scene.frame(size=(640, 360))
"""

from . import _native
from .errors import Diagnostic, Interrupted, SceneError, UsageError
from .scene import Scene

__all__ = ["ESCAPED", "SETTLED", "UNDECIDED", "Diagnostic", "Interrupted", "Scene", "SceneError", "UsageError"]
__version__: str = _native.version()

# The values of `outcome`.
UNDECIDED, ESCAPED, SETTLED = range(3)

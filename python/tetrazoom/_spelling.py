"""Python's values as a scene spells them."""

import decimal
import fractions
import json
import os
from typing import Any, Mapping

import numpy as np


def _plain(value: object) -> object:
    if isinstance(value, (np.ndarray, np.generic)):
        return value.tolist()
    if isinstance(value, complex):
        return f"{value.real}{value.imag:+}i"
    if isinstance(value, (decimal.Decimal, fractions.Fraction)):
        return str(value)
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, range):
        return list(value)
    raise TypeError(f"a scene cannot hold a value of type {type(value).__name__}")


def yaml_of(value: Any) -> str:
    """JSON is YAML too."""
    return json.dumps(value, default=_plain, ensure_ascii=False)


def point_text(point: object) -> str:
    return point if isinstance(point, str) else yaml_of(point).strip('"')

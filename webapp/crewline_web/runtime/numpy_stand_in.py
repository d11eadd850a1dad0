"""Not NumPy: the few names that Bokeh and Panel need in order to find that a list is no array.

NumPy has no WebAssembly wheel on PyPI, and every column of ours is a list. Nothing here computes.
Only the page's worker installs this, and never over a real NumPy.
"""

import math
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from types import ModuleType
from typing import NoReturn

_TYPE_NAMES = """
    ndarray generic number integer floating bool_ datetime64 timedelta64
    int8 int16 int32 int64 uint8 uint16 uint32 uint64 float32 float64
"""


class _NoValue:
    """The base of types that no value of ours has. Bokeh makes two constants of them."""

    def __init__(self, *_: object) -> None:
        pass


class _StandIn(ModuleType):
    def __getattr__(self, name: str) -> NoReturn:
        raise AttributeError(
            f"numpy.{name} is not available: the page has only a stand-in for NumPy. Use lists."
        )


def make() -> ModuleType:
    module = _StandIn("numpy", __doc__)
    vars(module).update(
        {name: type(name, (_NoValue,), {}) for name in _TYPE_NAMES.split()},
        dtype=lambda kind: kind,
        issubdtype=issubclass,
        nan=math.nan,
        inf=math.inf,
        pi=math.pi,
    )
    return module


def install() -> None:
    if "numpy" not in sys.modules and find_spec("numpy") is None:
        sys.modules["numpy"] = make()


@contextmanager
def hidden() -> Iterator[None]:
    """Within this, `import numpy` fails as it would without the stand-in."""
    if not isinstance(sys.modules.get("numpy"), _StandIn):
        yield
        return
    stand_in = sys.modules.pop("numpy")
    try:
        yield
    finally:
        sys.modules["numpy"] = stand_in

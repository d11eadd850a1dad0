"""Scaling exact times to whole ticks."""

from __future__ import annotations

from collections.abc import Iterable
from math import lcm

from crewline.support.errors import InputError
from crewline.support.exact import Number
from crewline.support.messages import Message

# A 500 × 500 matrix of numbers this long still fits in memory.
_MAX_SCALE_BITS = 4000


def common_scale(values: Iterable[Number | None], scale: int = 1) -> int:
    """The least multiple of `scale` that makes every value whole."""
    for denominator in {value.denominator for value in values if value is not None}:
        scale = lcm(scale, denominator)
        if scale.bit_length() > _MAX_SCALE_BITS:
            raise InputError(
                Message(
                    "The speeds and fractions are past the limit of exact arithmetic; round them."
                )
            )
    return scale


def to_ticks(value: Number, scale: int) -> int:
    return value.numerator * (scale // value.denominator)

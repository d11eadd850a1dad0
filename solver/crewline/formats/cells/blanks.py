"""The signs that people write where there is no value, or no way between two places."""

from __future__ import annotations

_NOTHING = {"-", "–", "—", "--", "n/a", "na", "none", "null", "нет", "н/д"}
_NO_WAY = _NOTHING | {"x", "х", "×", "no", "no way", "inf", "infinity", "∞", "нет пути"}


def is_nothing(text: str) -> bool:
    """Whether a cell that may be left empty says so in words."""
    return text.strip().lower() in _NOTHING


def is_no_way(text: str) -> bool:
    """Whether a cell of a travel matrix says that there is no way."""
    return text.strip().lower() in _NO_WAY

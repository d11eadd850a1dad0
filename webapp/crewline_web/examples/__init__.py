"""The example plans. In their files, `{"en": …, "ru": …}` is a text in each language.

A language that an example lacks gets the English.
"""

from __future__ import annotations

import json
from pathlib import Path

from crewline.formats.jsonfile import instance_from_data
from crewline.model.instance import Instance
from crewline.support.messages import Message

EXAMPLES = {
    "paper": Message("The paper's example"),
    "line": Message("Line: Trans-Siberian stations"),
    "ring": Message("Ring: a ring road"),
    "radial": Message("Radial: trips from a depot"),
    "matrix": Message("Matrix: islands and ferries"),
    "network": Message("Network: branch lines"),
    "points": Message("Points: masts on a map"),
    "calendar": Message("Dates and shifts: culverts"),
    "railway": Message("Three crews on a railway"),
}


def example(key: str, language: str = "en") -> Instance:
    text = Path(__file__).with_name(f"{key}.json").read_text(encoding="utf-8")
    data = json.loads(text, object_hook=lambda value: value.get(language, value.get("en", value)))
    return instance_from_data({**data, "name": EXAMPLES[key].render(language)})

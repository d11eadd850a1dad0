"""The Crewline page: a Panel app that runs in the browser."""

from pathlib import Path

from crewline.support.catalogues import add_catalogues

add_catalogues(Path(__file__).parent / "locale")

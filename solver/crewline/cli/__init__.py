"""The command `crewline`."""

from crewline.cli.commands import main

__all__ = ["main"]

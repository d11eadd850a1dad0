"""Writes Crewline's static site and its single file from pinned, hash-checked parts."""


class BuildError(Exception):
    """The build cannot go on. The text says why, in words meant for the user."""

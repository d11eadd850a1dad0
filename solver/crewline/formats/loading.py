"""Opening a plan by its path or its link."""

from __future__ import annotations

import os
from os import PathLike

from crewline.formats.jsonfile import MAX_FILE_BYTES, parse_instance
from crewline.formats.link import is_link, read_link
from crewline.model.instance import Instance
from crewline.support.checks import brief
from crewline.support.errors import InputError
from crewline.support.messages import Message


def load(source: str | PathLike[str]) -> Instance:
    """The plan in a share link, an instance file, or a file that holds a link.

    Raises `InputError`. Nothing is ever fetched from a link's address.
    """
    if isinstance(source, str) and names_link(source):
        return read_link(source)
    return parse_plan(read_file(source))


def names_link(source: str) -> bool:
    return ("://" in source or is_link(source)) and not os.path.exists(source)


def parse_plan(content: bytes) -> Instance:
    """The plan in the bytes of an instance file or a link."""
    if is_link(content[:10_000].decode("utf-8", "replace")):
        return read_link(content.decode("utf-8", "replace"))
    return parse_instance(content)


def read_file(path: str | PathLike[str]) -> bytes:
    """A file's bytes, or just enough of them to show that it is past the limit."""
    name = os.fspath(path)
    try:
        with open(path, "rb") as file:
            return file.read(MAX_FILE_BYTES + 1)
    except FileNotFoundError:
        raise InputError(Message('There is no file "{path}".', path=name)) from None
    except (OSError, ValueError) as error:
        if os.path.isdir(path):
            raise InputError(Message('"{path}" is a folder, not a file.', path=name)) from None
        reason = error.strerror if isinstance(error, OSError) else error
        message = Message('Cannot read "{path}": {reason}', path=brief(name), reason=str(reason))
        raise InputError(message) from None

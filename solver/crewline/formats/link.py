"""Share links: the whole instance in a URL's fragment, which reaches no server.

A link is `#plan=VERSION.LENGTH.BODY`, with the version of the plan file inside it. The body has
LENGTH characters: URL-safe base64 without padding, then its CRC-32 as eight hex digits. The base64
holds the instance file, deflated, with its sites stored column by column. The length tells a cut
link from a damaged one.
"""

from __future__ import annotations

import re
import zlib
from base64 import urlsafe_b64decode, urlsafe_b64encode
from typing import Any
from urllib.parse import unquote

from crewline.formats.jsonfile import (
    MAX_FILE_BYTES,
    VERSION,
    dump_data,
    instance_from_data,
    instance_to_data,
    parse_data,
)
from crewline.model.instance import Instance
from crewline.model.schemes import SCHEMES
from crewline.support.errors import InputError
from crewline.support.messages import Message

LONG_LINK = 2000
"""Mail and chat programs may cut a link of more characters than this."""

_MARK = "plan="
_HEAD = re.compile(r"plan=([0-9]{1,9})\.([0-9]{1,9})\.")
_CUT_HEAD = re.compile(r"p|pl|pla|plan|plan=([0-9]+(\.[0-9]*)?)?")
_BODY = re.compile(r"[A-Za-z0-9_-]*")
# What mail programs put in or around a link: breaks, quoting, brackets and invisible hyphens.
_NOISE = re.compile(r"[\s<>\u00ad\u200b-\u200f\u2060\ufeff]+")
_MOST_CHARACTERS = 2 * MAX_FILE_BYTES

# Deflate's preset dictionary. It is part of the format and must never change.
_WORDS = (
    b'"progress":{"now":"done":[{"site":"finish":"at":"next":"matrix","times":[[0,null,'
    b'"network","roads":[{"from":"to":"place":"points","lat":"lon":"detour":"radial","out":"back":'
    b'"ring","length":"one_way":true,"return_by":"earliest":"after":'
    b'"units":{"time":"min","distance":"km"},"calendar":{"start":"2027-01-01T08:00",'
    b'"days":["mon","tue","wed","thu","fri","sat","sun"],"hours":[["08:00","17:00"]],"holidays":["'
    b'{"version":1,"name":"scheme":{"type":"line","start":"speed":'
    b'},"sites":{"name":["],"duration":[],"deadline":[],"position":['
)


def write_link(instance: Instance, base: str = "") -> str:
    """The address `base` with the instance as its fragment."""
    data = instance_to_data(instance)
    keys = dict.fromkeys(key for site in data["sites"] for key in site)
    data["sites"] = {key: [site.get(key) for site in data["sites"]] for key in keys}
    plain = dump_data(data).encode()
    if len(plain) > MAX_FILE_BYTES:
        raise _oversized()
    packer = zlib.compressobj(9, wbits=-15, zdict=_WORDS)
    text = urlsafe_b64encode(packer.compress(plain) + packer.flush()).decode().rstrip("=")
    body = text + _checksum(text)
    return f"{base.partition('#')[0]}#{_MARK}{instance.version}.{len(body)}.{body}"


def is_link(text: str) -> bool:
    """Whether the text is meant as a link, sound or not. A short anchor like `#help` is not."""
    address, fragment = _split(text[:10_000])
    if fragment.startswith(_MARK):
        return not address.startswith(("{", "["))
    is_address = re.fullmatch(r"([a-z]+://.*)?#", address) is not None
    return is_address and (len(fragment) > 40 or _CUT_HEAD.fullmatch(fragment) is not None)


def read_link(text: str) -> Instance:
    """The instance in a whole URL or its fragment. Raises `InputError` saying what is wrong."""
    if len(text) > _MOST_CHARACTERS:
        raise _oversized()
    data = parse_data(_inflate(_checked_text(_split(text)[1])))
    if not isinstance(data, dict):
        raise _damaged()
    return instance_from_data({**data, "sites": _rows(data.get("sites"))})


def _split(text: str) -> tuple[str, str]:
    """The address up to and with its `#`, and the fragment."""
    text = _NOISE.sub("", unquote(unquote(text)))  # A redirecting link encodes it once more.
    cut = text.find("#" + _MARK) + 1 or text.find("#") + 1
    return text[:cut], text[cut:]


def _checked_text(fragment: str) -> str:
    """The base64 text, once its version, length and checksum hold."""
    if not fragment or ("://" in fragment and _MARK not in fragment):
        raise InputError(Message("The link holds no plan: the part after # is missing."))
    version = re.match(r"plan=([0-9]{1,9})\.", fragment)
    if version and int(version[1]) > VERSION:
        raise InputError(
            Message(
                "The link has version {version}, from a newer Crewline. Update to open it.",
                version=int(version[1]),
            )
        )
    head = _HEAD.match(fragment)
    if head is None or int(head[1]) < 1:
        raise _cut() if _CUT_HEAD.fullmatch(fragment) else _damaged()
    rest, length = fragment[head.end() :], int(head[2])
    body = rest[:length]  # Whatever follows is the sentence that the link stood in.
    if len(body) < length and _BODY.fullmatch(body.rstrip(".,;:!?)]\"'…")):
        raise _cut()
    if not _BODY.fullmatch(body) or _checksum(body[:-8]) != body[-8:]:
        raise _damaged()
    return body[:-8]


def _inflate(text: str) -> bytes:
    unpacker = zlib.decompressobj(wbits=-15, zdict=_WORDS)
    try:
        plain = unpacker.decompress(urlsafe_b64decode(text + "=="), MAX_FILE_BYTES + 1)
    except (ValueError, zlib.error):
        raise _damaged() from None
    if len(plain) > MAX_FILE_BYTES:
        raise _oversized()
    if not unpacker.eof:
        raise _damaged()
    return plain


def _rows(columns: Any) -> list[dict[str, object]]:
    if not isinstance(columns, dict) or not all(isinstance(c, list) for c in columns.values()):
        raise _damaged()
    counts = {len(column) for column in columns.values()}
    if len(counts) != 1:
        raise _damaged()
    if (count := counts.pop()) > max(scheme.max_sites for scheme in SCHEMES.values()):
        return [{}] * count  # The reader refuses these by their number alone.
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


def _checksum(text: str) -> str:
    return f"{zlib.crc32(text.encode()):08x}"


def _cut() -> InputError:
    return InputError(
        Message("The link is cut short. Copy all of it, or ask for the plan as a file.")
    )


def _damaged() -> InputError:
    return InputError(Message("The link is damaged. Ask for it again, or for the plan as a file."))


def _oversized() -> InputError:
    return InputError(Message("The link is too large: unpacked, it is past the limit of 10 MB."))

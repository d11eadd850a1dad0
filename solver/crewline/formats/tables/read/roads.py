"""The list of roads: from, to, and a length or a travel time."""

from __future__ import annotations

from crewline.formats.tables.detect.rows import entries
from crewline.formats.tables.read.preview import Listing
from crewline.formats.tables.read.records import Spellings, read_records
from crewline.formats.tables.read.values import Reader, number_cell
from crewline.support.messages import Message

_ENDS = ("from", "to")


def read_roads(listing: Listing, reader: Reader) -> Spellings:
    """Returns the places that the roads join."""
    columns = listing.columns
    if "length" in columns:
        columns.taken.pop("time", None)
    elif "time" in columns:
        columns.taken.pop("speed", None)
        reader.findings.note(Message("A road's travel time is kept as a length, at a speed of 1."))
    read_records(listing, entries(columns, columns.table.body(), reader.findings), reader)
    places = Spellings(record[end].text for record in listing.records for end in _ENDS)
    for record in listing.records:
        if not reader.exact:
            record.cells |= {end: places.cell(record[end]) for end in _ENDS}
        if "time" in columns:
            time = record["time"]
            record.cells["length"] = time if time.value is None else number_cell(time.value)
            record.cells["speed"] = number_cell(1)
    return places

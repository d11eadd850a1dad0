"""Schedules to hand out. The workbook and the CSV file also read back in as the same plan."""

from crewline.formats.exports.csvfile import to_csv
from crewline.formats.exports.ics import to_ics
from crewline.formats.exports.xlsx import to_xlsx

__all__ = ["to_csv", "to_ics", "to_xlsx"]

"""Small tables, and short ways to read them."""

from io import BytesIO

from openpyxl import Workbook

from crewline.formats.tables.files.opening import read_sheets
from crewline.formats.tables.options import Options
from crewline.formats.tables.read.reading import read_preview


def preview(*files, answers=None, columns=None, sheet=None, header_row=None, **settings):
    sheets = [s for i, data in enumerate(files, 1) for s in read_sheets(data, f"file{i}")]
    return read_preview(sheets, Options(settings, answers or {}, columns or {}, sheet, header_row))


def plan(*files, **options):
    return preview(*files, **options).to_instance()


def values(shown, key):
    return [record[key].value for record in shown.sites.records]


def titles(shown):
    columns = shown.sites.columns
    return {
        key: " + ".join(c.title for c in columns.all(key))
        for key in columns.taken
        if key != "details"
    }


def asked(shown):
    return {question.topic: list(question.choices) for question in shown.findings.open_questions}


def lines(text):
    """A table written on one line, with | between its rows."""
    return text.replace("|", "\n")


def notes(shown):
    return "\n".join(map(str, shown.findings.notes))


def book(**sheets):
    made = Workbook()
    made.remove(made.active)
    for name, rows in sheets.items():
        sheet = made.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return made


def saved(workbook):
    file = BytesIO()
    workbook.save(file)
    return file.getvalue()

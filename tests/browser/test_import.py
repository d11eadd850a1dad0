"""Spreadsheets into the page, by way of the preview."""

import pytest
from playwright.sync_api import expect

from tests.browser.page import cell, expect_answer, new_plan, open_file, paste
from tests.paths import PUBLIC

PLACES = PUBLIC / "places"
MESSY = """Трубы, март
Объект;Пикетаж;Норма;Срок
<b>Буй</b>;км 12 пк 3;90 мин;03/04/2027
Галич;км 42 пк 3;много;04/04/2027
"""


def test_a_messy_table_is_settled_in_the_preview(app, axe_source):
    open_file(app, "трубы.csv", MESSY.encode("cp1251"))
    expect(app.locator("#import-encoding")).to_have_value("cp1251")
    expect(app.locator("#import-accept")).to_be_disabled()
    app.select_option("#import-sites-2", "duration")
    expect(app.locator("#import-faults")).to_contain_text("Row 4, column C (Норма)")
    app.evaluate(axe_source)
    found = app.evaluate("axe.run()")["violations"]
    assert not [v["id"] for v in found if v["impact"] in ("serious", "critical")]

    app.select_option("#import-date_order", "dmy")
    app.select_option("#import-home", "out")
    app.select_option("#import-pickets", "from-one")
    app.fill("#import-start", "км 12 пк 3")
    app.fill("#import-speed", "60")
    app.fill("#import-begin", "2027-04-02 08:00")
    expect(app.locator("#import-sites")).to_contain_text("км 42 пк 3 → 41.2")
    app.click("#import-accept")

    expect(cell(app, 0, "name")).to_have_value("<b>Буй</b>")
    expect(app.locator("#field-start")).to_have_value("11.2")
    expect(cell(app, 1, "duration")).to_have_value("много")
    cell(app, 1, "duration").fill("2")
    expect_answer(app, "All sites on time, with 5 h to spare")


def test_pasted_sites_and_a_file_of_roads_make_one_plan(app):
    new_plan(app, "network", base_place="Yard")
    cell(app, 0, "name").click()
    paste(app, "Site\tWork\tDue\nMill\t1\t10\nFord\t1\t5\n")
    app.click("#import-accept")
    expect(cell(app, 1, "place")).to_have_value("Ford")
    open_file(app, "roads.csv", "from,to,length\nYard,Mill,2\nMill,Ford,3\n")
    expect(app.locator("#import-target")).to_have_value("this")
    app.click("#import-accept")
    expect_answer(app, "At best, Ford is 1 late", ["Ford", "Mill"])


@pytest.mark.skipif(not PLACES.exists(), reason="the public tables are not here")
def test_the_public_tables_load_with_work_and_deadlines_left_empty(app):
    tables = [
        ("db_line_1700", 28, 3, "Dedensen-Gümmer", "position", "16.362"),
        ("mkad", 108, 0, "Site 1", "lat", "55.774558"),
        ("sncf_line_830000", 124, 0, "Sérézin", "position", "526.418"),
        ("transsib_ru", 158, 1, "Мытищи", "position", "18"),
        ("yamanote_stations", 29, 1, "Gotanda", "position", "2.9"),
    ]
    for file, count, row, name, key, value in tables:
        app.set_input_files("#file-input", PLACES / f"{file}.csv")
        app.get_by_role("button", name=f"Import {count} sites").click()
        expect(cell(app, row, "name")).to_have_value(name)
        expect(cell(app, row, key)).to_have_value(value)
        expect(cell(app, row, "duration")).to_have_value("")
        expect(cell(app, row, "deadline")).to_have_value("")

"""Sharing by link."""

import random

from playwright.sync_api import expect

from crewline import load
from tests.browser.chromium import wait_for_state
from tests.browser.page import case, cell, choose, expect_answer, fragment_of, retype

TRANSSIB = "At best, Буй is 0.45 late"


def test_a_link_opens_solved_and_a_copied_one_holds_the_edits(open_page):
    page = open_page(
        fragment_of(case("transsib")), permissions=["clipboard-read", "clipboard-write"]
    )
    expect_answer(page, TRANSSIB)
    retype(page, 5, "deadline", "19")
    page.click("#copy-link")
    expect(page.locator("#dialog-title")).to_have_text("Link copied")
    link = page.evaluate("navigator.clipboard.readText()")
    assert link.startswith("https://example.org/crewline/#")
    assert load(link).by_name["Буй"].deadline == 19
    assert "#" not in page.url
    page.keyboard.press("Escape")
    expect(page.locator("#copy-link")).to_be_focused()

    page.evaluate("link => { location.hash = link }", fragment_of(case("after")))
    expect_answer(page, "At best, A is 6 late")
    choose(page, "plan", "Open a link")
    page.fill("#link", link)
    page.keyboard.press("Enter")
    expect(cell(page, 5, "deadline")).to_have_value("19")


def test_a_broken_link_says_so_and_shows_no_example(open_page):
    good = fragment_of(case("transsib"))
    page = open_page(good[:-20], state="error")
    expect(page.locator("#headline")).to_have_text("This link could not be opened")
    expect(page.locator("#faults")).to_contain_text("cut")
    expect(cell(page, 0, "name")).to_have_value("")
    expect(page.locator("#results")).to_be_hidden()

    page.evaluate("link => { location.hash = link }", good)
    expect_answer(page, TRANSSIB)
    page.evaluate("link => { location.hash = link }", good.replace("=1.", "=3."))
    expect(page.locator("#faults")).to_contain_text("newer")
    page.click("#dismiss-refusal")
    expect_answer(page, TRANSSIB)


def test_a_long_link_warns_and_offers_the_file(open_page):
    rng = random.Random(1)
    sites = [
        {"name": rng.randbytes(40).hex(), "out": 1, "duration": 1, "deadline": 999}
        for _ in range(50)
    ]
    page = open_page(fragment_of({"version": 1, "scheme": {"type": "radial"}, "sites": sites}))
    page.click("#copy-link")
    expect(page.locator("#long-link")).to_contain_text("safer to send the file")
    with page.expect_download() as download:
        page.locator("dialog").get_by_text("Save the plan").click()
    assert len(load(download.value.path()).sites) == 50


def test_names_from_a_link_stay_text(open_page):
    markup = "<img src=x id=injected>\"'><b id=injected>$row {x} @title"
    plan = case("after") | {"name": markup, "units": {"distance": markup}}
    plan["sites"][0]["name"] = markup
    page = open_page(fragment_of(plan))
    expect_answer(page, f"At best, {markup} is 6 late", ["B", markup])
    expect(cell(page, 0, "name")).to_have_value(markup)
    expect(page.locator("#why-late")).to_contain_text(markup)
    for tab, control in (("field", "#field-next"), ("tree", "#node"), ("mine", ".mine")):
        page.click(f"#tab-{tab}")
        expect(page.locator(control)).to_contain_text(markup)
    page.click("#tab-sites")
    retype(page, 0, "duration", "<i id=injected>")
    wait_for_state(page, "error")
    expect(page.locator("#faults")).to_contain_text(markup)
    choose(page, "plan", "Recent plans")
    expect(page.locator(".plans")).to_contain_text(markup)
    expect(page.locator("#injected")).to_have_count(0)

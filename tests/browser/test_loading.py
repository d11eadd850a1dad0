"""The loading screen, each way that loading can fail, and the content security policy."""

import re
import shutil

import pytest
from playwright.sync_api import expect

from crewline_build.site import SINGLE_FILE
from tests.browser.chromium import wait_for_state
from tests.browser.hosting import SUB_PATH

RECORD_PROGRESS = """window.steps = [];
new MutationObserver((changes) => {
    for (const { target } of changes) if (target.id === "load-bar") steps.push(target.value);
}).observe(document, { subtree: true, attributeFilter: ["value"] });"""


def expect_failure(page, detail):
    expect(page.locator("#load-failure")).to_be_visible()
    expect(page.locator("#load-failure")).to_contain_text(re.compile(detail))
    page.close()  # So that its other downloads log no more errors.


def test_there_is_a_page_with_progress_while_python_loads(new_context, open_page):
    context = new_context()
    context.add_init_script(RECORD_PROGRESS)
    held = []
    context.route("**/*.wasm", lambda route: held.append(route))
    page = open_page(context=context, state="loading")
    expect(page.locator("#load-bar")).to_be_visible()
    expect(page.locator("#load-failure")).to_be_hidden()
    page.wait_for_function("() => steps.at(-1) > 0")
    assert page.evaluate("steps.at(-1)") < 1

    held[0].continue_()
    wait_for_state(page)
    steps = page.evaluate("steps")
    assert steps == sorted(steps) and steps[-1] == 1
    expect(page.locator("#load-bar")).to_be_hidden()


@pytest.mark.parametrize("part", ["main", "python"])
def test_a_download_that_breaks_off_is_reported(open_page, own_host, errors, part):
    own_host.cut = f"assets/{part}."
    expect_failure(open_page(own_host.url, state="error"), "could not run")
    errors.clear()


def test_a_missing_or_damaged_file_is_named(open_page, own_host, tmp_path, errors):
    (archive,) = own_host.folder.glob("assets/panel.*")
    address = f"{SUB_PATH}assets/{archive.name}"
    own_host.extra[address] = damaged = tmp_path / "damaged"
    expect_failure(open_page(own_host.url, state="error"), f"{archive.name}.*404")
    damaged.write_bytes(archive.read_bytes()[::-1])
    expect_failure(open_page(own_host.url, state="error"), f"{archive.name}.*damaged")
    errors.clear()


def test_a_browser_without_webassembly_is_told_so(new_context, open_page):
    context = new_context()
    context.add_init_script("delete window.WebAssembly")
    expect_failure(open_page(context=context, state="error"), "has no WebAssembly")


def test_a_single_file_copied_in_part_says_so(open_page, site_folder, tmp_path):
    copy = shutil.copyfile(site_folder / SINGLE_FILE, tmp_path / SINGLE_FILE)
    with copy.open("r+b") as file:
        file.truncate(5_000_000)
    expect_failure(open_page(copy.as_uri(), state="error"), "incomplete")


def test_a_crash_of_the_worker_is_reported(app, errors):
    (worker,) = app.workers
    worker.evaluate("setTimeout(() => { throw new Error('Out of memory'); })")
    wait_for_state(app, "error")
    expect_failure(app, "Out of memory")
    errors.clear()


def test_neither_the_page_nor_its_worker_can_reach_another_origin(app, own_host, errors):
    app.evaluate(
        """async (other) => {
            await fetch(other).catch(() => {});
            await import(other + "service-worker.js").catch(() => {});
            await Object.assign(new Image(), { src: other + "icon.svg" }).decode().catch(() => {});
        }""",
        own_host.url,
    )
    (worker,) = app.workers
    request = """(other) => new Promise((onloadend) => {
        const request = Object.assign(new XMLHttpRequest(), { onloadend });
        request.open("GET", other);
        request.send();
    }).then(() => {})"""
    worker.evaluate(request, own_host.url)
    assert own_host.requests == []
    assert errors and all("Content Security Policy" in error for error in errors)
    errors.clear()

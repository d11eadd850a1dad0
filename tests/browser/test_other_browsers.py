"""Smoke tests in Firefox and WebKit: the site, the site with no server, and the single file."""

import sys

import pytest

from crewline import load, write_link
from tests.browser.firefox import firefox_tab
from tests.browser.tab import Tab
from tests.browser.webkit import webkit_tab
from tests.paths import CASES

TRANSSIB = CASES / "transsib.json"
STATE = "document.documentElement.dataset.state"

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="WebKitGTK is for Linux only")
FIREFOX = pytest.param(firefox_tab, id="firefox")
WEBKIT = pytest.param(webkit_tab, id="webkit", marks=on_linux)


def inside(root_id: str, selector: str) -> str:
    """An expression for an element in the shadow tree of one of the page's components."""
    return f"document.querySelector('#{root_id} > div').shadowRoot.querySelector('{selector}')"


def expect_solved_link(tab: Tab, address: str) -> None:
    tab.open(write_link(load(TRANSSIB), address))
    tab.wait_until(f"['solved', 'error'].includes({STATE})")
    assert tab.evaluate(STATE) == "solved", tab.evaluate("document.body.innerText")
    assert "0.45" in tab.evaluate(f"{inside('answer', 'div')}.textContent")
    tab.wait_until("document.getElementById('gantt-chart').offsetHeight > 100")
    assert tab.errors == []


def test_the_site_works_in_firefox_and_goes_on_without_its_server(own_host, tmp_path):
    with firefox_tab(tmp_path) as tab:
        expect_solved_link(tab, own_host.url)
        tab.wait_until(f"{inside('top', '#offline-status')}.dataset.ready === 'true'")
        own_host.stop()
        tab.open("about:blank")
        expect_solved_link(tab, own_host.url + "?not-in-the-browsers-own-cache")


@on_linux
def test_the_site_works_in_webkit_and_copies_a_link(own_host, tmp_path):
    with webkit_tab(tmp_path) as tab:
        expect_solved_link(tab, own_host.url)
        tab.click(inside("top", "#copy-link"))
        tab.wait_until(f"{inside('dialog', '#dialog-title')}?.textContent === 'Link copied'")
        tab.evaluate(
            "addEventListener('paste', (event) => {"
            "window.pasted = event.clipboardData.getData('text/plain')}, true)"
        )
        tab.click(inside("dialog", "#close-dialog"))
        tab.wait_until(f"!{inside('dialog', 'dialog')}")
        tab.click(inside("top", "#field-name"))
        tab.press_control_and("v")
        tab.wait_until("window.pasted")
        assert load(tab.evaluate("window.pasted")).sites == load(TRANSSIB).sites


@pytest.mark.parametrize("new_tab", [FIREFOX, WEBKIT])
def test_the_single_file_works(new_tab, single_file_url, tmp_path):
    with new_tab(tmp_path) as tab:
        expect_solved_link(tab, single_file_url)

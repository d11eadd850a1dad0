"""A smoke test in Firefox: the site, the site with its server stopped, and the single file."""

import pytest

from crewline import load, write_link
from tests.browser.firefox import Tab, firefox_tab
from tests.paths import CASES

TRANSSIB = CASES / "transsib.json"
STATE = "document.documentElement.dataset.state"


@pytest.fixture
def tab(tmp_path):
    with firefox_tab(tmp_path) as opened:
        yield opened
        assert opened.errors == []


def inside(root_id: str, selector: str) -> str:
    """An expression for an element in the shadow tree of one of the page's components."""
    return f"document.querySelector('#{root_id} > div').shadowRoot.querySelector('{selector}')"


def expect_solved_link(tab: Tab, address: str) -> None:
    tab.open(write_link(load(TRANSSIB), address))
    tab.wait_until(f"['solved', 'error'].includes({STATE})")
    assert tab.evaluate(STATE) == "solved", tab.evaluate("document.body.innerText")
    assert "0.45" in tab.evaluate(f"{inside('answer', 'div')}.textContent")
    tab.wait_until("document.getElementById('gantt-chart').offsetHeight > 100")


def test_the_site_works_and_goes_on_without_its_server(tab, own_host):
    expect_solved_link(tab, own_host.url)
    tab.wait_until(f"{inside('top', '#offline-status')}.dataset.ready === 'true'")
    own_host.stop()
    tab.open("about:blank")
    expect_solved_link(tab, own_host.url + "?not-in-the-browsers-own-cache")


def test_the_single_file_works(tab, single_file_url):
    expect_solved_link(tab, single_file_url)

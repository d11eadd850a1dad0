"""Where browsers and keyboards differ: shortcuts, the clipboard, and clearing of storage."""

from playwright.sync_api import expect

from crewline import load
from tests.browser.chromium import wait_for_state

# Safari's rule: the clipboard can be written only while a click is being handled.
ONLY_IN_A_CLICK = """addEventListener("click", () => (window.inClick = true), { capture: true });
addEventListener("click", () => (window.inClick = false));
for (const name of ["write", "writeText"]) {
    const write = navigator.clipboard[name].bind(navigator.clipboard);
    navigator.clipboard[name] = (content) =>
        window.inClick ? write(content) : Promise.reject(new Error("not allowed"));
}; 0"""
COUNT_REQUESTS = """const persist = navigator.storage.persist.bind(navigator.storage);
    window.asked = 0;
    navigator.storage.persist = () => (window.asked++, persist()); 0"""


def test_undo_goes_by_the_letter_and_by_the_place_on_other_scripts(app):
    def press(key, code, expected):
        event = {"key": key, "code": code, "ctrlKey": True, "bubbles": True, "composed": True}
        app.dispatch_event("#help", "keydown", event)
        wait_for_state(app)
        expect(app.locator("#field-name")).to_have_value(expected)

    before = app.input_value("#field-name")
    app.fill("#field-name", "Typed")
    press("z", "KeyY", before)  # QWERTZ
    press("y", "KeyZ", "Typed")
    press("w", "KeyZ", "Typed")  # AZERTY
    press(";", "KeyZ", "Typed")  # Dvorak
    press("à", "KeyZ", "Typed")  # BÉPO
    press("я", "KeyZ", before)  # Russian
    press("н", "KeyY", "Typed")


def test_a_link_is_copied_within_the_click_or_else_afterwards_or_else_by_hand(open_page):
    page = open_page(permissions=["clipboard-read", "clipboard-write"])

    def copy(name, title):
        page.fill("#field-name", name)
        page.click("#copy-link")
        expect(page.locator("#dialog-title")).to_have_text(title)
        assert load(page.input_value("#link")).name == name
        page.keyboard.press("Escape")
        expect(page.locator("#link")).to_have_count(0)
        return load(page.evaluate("navigator.clipboard.readText()")).name

    page.evaluate("window.Item = ClipboardItem; ClipboardItem = undefined")
    assert copy("No promises", "Link copied") == "No promises"
    page.evaluate(ONLY_IN_A_CLICK)
    assert copy("Refused", "Copy this link") == "No promises"
    page.evaluate("ClipboardItem = Item; 0")
    assert copy("As in Safari", "Link copied") == "As in Safari"


def test_the_first_save_asks_for_persistent_storage_and_a_refusal_shows_once(open_page):
    page = open_page(persistent=False)
    notice = page.locator("#eviction-notice")
    page.evaluate(COUNT_REQUESTS)
    expect(notice).to_have_count(0)
    page.fill("#field-name", "Mine")
    expect(notice).to_contain_text("may clear")
    notice.get_by_role("button", name="Dismiss").click()
    page.fill("#field-name", "Still mine")
    wait_for_state(page)
    expect(notice).to_have_count(0)
    assert page.evaluate("window.asked") == 1

    page.reload()
    wait_for_state(page)
    page.fill("#field-name", "Mine again")
    wait_for_state(page)
    expect(notice).to_have_count(0)

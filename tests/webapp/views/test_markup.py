"""Markup escapes all text, and the loading screen speaks both languages."""

import re
from importlib.resources import files

from crewline.support.messages import Message
from crewline_web.views.markup import h, on_click

HOSTILE = "<b a='1'>&\""
ESCAPED = "&lt;b a=&#x27;1&#x27;&gt;&amp;&quot;"


def test_text_is_escaped_in_content_attributes_and_messages():
    markup = h("p.a.b", HOSTILE, [h("i", Message("{key}", key=HOSTILE)), None], title=HOSTILE)
    assert markup == f'<p class="a b" title="{ESCAPED}">{ESCAPED}<i>{ESCAPED}</i></p>'
    assert "<b" not in h("p", **on_click("select_site", site=HOSTILE))


def test_zero_is_shown_and_false_is_spelt_out_only_for_aria():
    markup = h("p", 0, False, hidden=False, open=True, aria_invalid=False)
    assert markup == '<p open="" aria-invalid="false">0</p>'


def test_each_text_of_the_loading_screen_is_in_both_languages():
    body = (files("crewline_web") / "static/body.html").read_text("utf-8")
    pair = r'<span lang="en">[^<]+</span>\s*<span lang="ru">[^<]*[а-я][^<]*</span>'
    assert re.sub(r"<[^>]+>", " ", re.sub(pair, "", body)).split() == ["Crewline"]

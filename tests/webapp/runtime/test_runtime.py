"""The worker's side of the link to the page, and the stand-in for NumPy."""

import asyncio
import json
import sys
import threading

import panel as pn
import param
import pytest
from bokeh.models import ColumnDataSource
from bokeh.plotting import figure
from panel.custom import JSComponent

from crewline_web.runtime import numpy_stand_in
from crewline_web.runtime.session import Session


class Echo(JSComponent):
    text = param.String("")
    _esm = "export function render() {}"

    def _handle_msg(self, data):
        self.text = data
        self._send_msg(data)


class Linked:
    """A session, and the patches that it has sent."""

    def __init__(self):
        self.echo, self.chart, self.source = Echo(), figure(), ColumnDataSource({"x": [1]})
        self.chart.scatter("x", "x", source=self.source)
        self.session = Session({"echo": self.echo, "chart": pn.pane.Bokeh(self.chart)})
        self.patches = []
        self.session.connect(lambda patch: self.patches.append(json.loads(patch)["events"]))

    def turn(self, work):
        """The patches sent for one turn of the event loop."""

        async def run():
            work()
            await asyncio.sleep(0)

        self.patches.clear()
        asyncio.run(run())
        return self.patches

    def from_page(self, event):
        return self.turn(lambda: self.session.receive(json.dumps({"events": [event]})))


@pytest.fixture
def linked(monkeypatch):
    # As in Pyodide, where Panel knows that there is one thread.
    monkeypatch.setattr(type(pn.state), "_thread_id", threading.get_ident())
    return Linked()


def test_a_turn_is_one_patch_in_which_values_merge_but_never_across_a_message(linked):
    def work():
        linked.echo.text = "dropped"
        linked.echo.text = "before"
        linked.echo._send_msg("same")
        linked.echo._send_msg("same")
        linked.echo.text = "after"

    (patch,) = linked.turn(work)
    assert [event.get("new", "message") for event in patch] == [
        "before",
        "message",
        "message",
        "after",
    ]


def test_a_message_from_the_page_is_answered(linked):
    root = json.loads(linked.session.first_message)["document"]["roots"][0]
    values = {"model": {"id": root["id"]}, "data": "привет"}
    message = {"type": "event", "name": "data_event", "values": values}
    sent = {"kind": "MessageSent", "msg_type": "bokeh_event", "msg_data": message}
    (patch,) = linked.from_page(sent)
    assert [event["kind"] for event in patch] == ["ModelChanged", "MessageSent"]
    assert patch[0]["new"] == "привет"


def test_a_change_from_the_page_runs_callbacks_and_is_not_sent_back(linked):
    seen, selected = [], linked.source.selected
    selected.on_change("indices", lambda attr, old, new: seen.append(new))
    change = {"kind": "ModelChanged", "model": {"id": selected.id}, "attr": "indices", "new": [0]}
    assert linked.from_page(change) == []
    assert seen == [[0]]


def test_rows_added_after_new_columns_arrive_once(linked):
    def work():
        linked.source.data = {"x": [2]}
        linked.source.stream({"x": [3]})

    ((event,),) = linked.turn(work)
    assert event["data"]["entries"] == [["x", [2, 3]]]


def test_a_column_keeps_the_numbers_that_json_lacks(linked):
    ((event,),) = linked.turn(lambda: linked.source.update(data={"x": [0.5, float("nan")]}))
    assert event["data"]["entries"] == [["x", [0.5, {"type": "number", "value": "nan"}]]]


def test_a_new_model_is_sent_whole_and_then_followed(linked):
    ((event,),) = linked.turn(lambda: linked.chart.line([1], [1]))
    known, new = event["new"]
    assert known == {"id": linked.chart.renderers[0].id}
    assert new["name"] == "GlyphRenderer"
    ((event,),) = linked.turn(lambda: linked.chart.renderers[1].update(visible=False))
    assert event["model"] == {"id": new["id"]}


def test_a_change_to_a_model_that_has_left_is_not_sent(linked):
    def work():
        linked.source.data = {"x": [2]}
        linked.chart.renderers = []

    (patch,) = linked.turn(work)
    assert [event["attr"] for event in patch] == ["renderers"]


def test_the_stand_in_refuses_to_compute():
    with pytest.raises(AttributeError, match=r"numpy\.mean is not available"):
        numpy_stand_in.make().mean([1, 2])


def test_the_stand_in_leaves_a_real_numpy_alone():
    numpy_stand_in.install()
    with numpy_stand_in.hidden():
        assert sys.modules["numpy"].mean([1, 2]) == 1.5

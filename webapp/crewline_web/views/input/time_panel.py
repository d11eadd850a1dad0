"""The tab "Units and dates": the units, the plan's own times, and the working calendar."""

from __future__ import annotations

from crewline.model.calendar import WEEKDAYS
from crewline.support.messages import Message
from crewline_web.state.session import Session
from crewline_web.views.input.controls import Controls
from crewline_web.views.markup import Content, Html, h, on_change
from crewline_web.views.widgets import checkbox

_DAYS = (
    Message("Mon"),
    Message("Tue"),
    Message("Wed"),
    Message("Thu"),
    Message("Fri"),
    Message("Sat"),
    Message("Sun"),
)
NIGHT_QUESTION = Message("Where does a crew spend the night?")
NIGHT_ANSWERS = {
    "": Message("Out on the job: it goes on from where it stopped"),
    "daily": Message("At its base: it drives out and back every day"),
    "weekends": Message("Out on the job, but at its base on days off"),
}


def time_panel(session: Session) -> Html:
    controls = Controls(session)
    dated = bool(controls["begin"].strip())
    units = {
        "": Message("hours, by default") if dated else Message("none"),
        "min": Message("minutes"),
        "h": Message("hours"),
        "d": Message("days"),
    }
    undated = Message("Give a start to use dates as deadlines, with shifts and days off.")
    return h(
        "div.stack.panel",
        h(
            "div.fields",
            controls.choice("time_unit", units),
            controls.text("distance_unit", Message("none")),
            controls.text("return_by", Message("no return")),
        ),
        h("p.hint", Message("Units say what your numbers mean. Changing one converts nothing.")),
        h("div.fields", controls.text("begin", Message("such as 2027-03-01 08:00"), wide=True)),
        _calendar(controls) if dated else h("p.hint", undated),
        controls.text("enough_spare", Message("the more the better"), wide=True),
        h(
            "p.hint",
            Message(
                "Once every site has this much time to spare, less driving comes first. "
                "0 asks for the least driving that keeps all sites on time."
            ),
        ),
    )


def _calendar(controls: Controls) -> Content:
    worked = controls["days"].split()
    days = (
        checkbox(name, day in worked, on_change("set_day", day=day), id=f"day-{day}")
        for day, name in zip(WEEKDAYS, _DAYS, strict=True)
    )
    return [
        controls.question("home", NIGHT_QUESTION, NIGHT_ANSWERS),
        h(
            "div",
            controls.plain("unbroken"),
            h("p.hint", Message("A job too long for one day is still split.")),
        ),
        controls.group("days", controls.label("days"), h("div.row.days", days)),
        controls.text("hours", Message("round the clock"), wide=True),
        controls.text("holidays", Message("such as 2027-03-08; 2027-05-01"), wide=True),
        h(
            "p.hint",
            Message(
                "Work and travel pause outside shifts, and lateness counts working time only. "
                "For a break, write two shifts: 08:00-12:00, 13:00-17:00."
            ),
        ),
    ]

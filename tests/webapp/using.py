"""Using a session without a browser: actions go in, and each is followed to its last advice."""

import asyncio
import json

from crewline import parse_instance
from crewline.formats.form.writing import draft_of
from crewline_web.actions import dispatch
from crewline_web.state.session import Session

WEEK = {"start": "2027-03-01T08:00", "hours": [["08:00", "17:00"]], "home": "daily"}
DEPOT = {
    "version": 2,
    "name": "Depot",
    "scheme": {"type": "line", "start": 0, "speed": 60},
    "units": {"distance": "km"},
    "calendar": WEEK,
    "crews": [{"name": "North"}, {"name": "South", "start": 120}],
    "sites": [
        {"name": "Cutting", "position": 30, "to": 0, "duration": 3, "deadline": "2027-03-01"},
        {"name": "Bridge", "position": 60, "duration": 10, "deadline": "2027-03-05"},
        {
            "name": "Joint",
            "position": 90,
            "duration": 2,
            "deadline": "2027-03-05",
            "windows": [["2027-03-02T10:00", "2027-03-02T13:00"]],
            "details": {"Type of work": "<b>Weld</b>"},
        },
        {"name": "Drain", "position": 120, "duration": 3, "deadline": "2027-03-01"},
    ],
}
CLASH = {
    "version": 2,
    "name": "Closures",
    "scheme": {"type": "line"},
    "sites": [
        {"name": "West", "position": -3, "duration": 2, "deadline": 9, "windows": [[3, 6]]},
        {"name": "East", "position": 3, "duration": 2, "deadline": 9, "windows": [[3, 6]]},
        {"name": "Yard", "position": 0, "duration": 1, "deadline": 20},
    ],
}


def instance_of(plan: dict):
    return parse_instance(json.dumps(plan))


async def opened(plan: dict, requests: list | None = None) -> Session:
    session = Session((requests if requests is not None else []).append, lambda: None)
    session.open(draft_of(instance_of(plan)))
    await at_rest()
    return session


async def act(session: Session, action: str, **arguments: object) -> None:
    dispatch(session, {"action": action, **arguments})
    await at_rest()


async def at_rest() -> None:
    while others := asyncio.all_tasks() - {asyncio.current_task()}:
        await asyncio.wait(others)

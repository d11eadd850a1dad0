"""`--json`: the answer for programs."""

from __future__ import annotations

import json
from datetime import datetime
from fractions import Fraction
from typing import TextIO

from crewline.advice import Conflict, Fix
from crewline.cli.terminal import can_write
from crewline.schedule.deciding_tree import DecidingTree
from crewline.schedule.result import Result
from crewline.schedule.routes import Route, Visit
from crewline.schedule.tree import Node, Tree
from crewline.support.exact import decimal_places, exact_text
from crewline.support.messages import Message, to_minute


def totals(result: Result) -> dict[str, object]:
    schedule = result.schedule
    return {
        "status": result.status.value,
        "max_lateness": result.max_lateness,
        "lower_bound": result.lower_bound,
        "total_lateness": schedule and schedule.total_lateness,
        "travel": schedule and schedule.travel,
        "travel_bound": result.travel_bound,
        "end": schedule and schedule.end,
        "order": result.order,
        "routes": [_route(route) for route in result.routes],
    }


def _route(route: Route) -> dict[str, object]:
    data = {"crew": route.crew, "order": route.order, "travel": route.travel, "end": route.end}
    return {**data, **_return(route.home)}


def _return(home: Visit | None) -> dict[str, object]:
    if home is None:
        return {}
    dated = {"arrive_at": home.arrive_at} if home.arrive_at else {}
    return {"return": {"arrive": home.arrive, "lateness": home.lateness, **dated}}


def answer(result: Result) -> dict[str, object]:
    data = {**totals(result), "visits": [_visit(visit) for visit in result.visits]}
    data |= _return(result.schedule.home if result.schedule else None)
    if result.reason:
        data["reason"] = result.reason
    return {**data, "seconds": round(result.seconds, 4)}


def _visit(visit: Visit) -> dict[str, object]:
    dated = {"start_at": visit.start_at, "finish_at": visit.finish_at} if visit.start_at else {}
    return {
        "site": visit.site,
        "arrive": visit.arrive,
        "start": visit.start,
        "finish": visit.finish,
        "lateness": visit.lateness,
        **dated,
        "crew": visit.crew,
        "reversed": visit.reversed,
    }


def tree(grown: Tree | None) -> dict[str, object]:
    if grown is None:
        return {"tree": [], "tree_kind": None, "tree_left_out": 0}
    nodes = [
        {**_case(grown, node), "bound": node.bound, "outcome": node.outcome.value}
        for node in grown.nodes[1:]
    ]
    return {"tree": nodes, "tree_kind": grown.kind.value, "tree_left_out": grown.left_out}


def _case(grown: Tree, node: Node) -> dict[str, object]:
    if not isinstance(grown, DecidingTree):
        return {"suffix": grown.suffix(node)}
    routes = [{"crew": crew, "order": order} for crew, order in grown.routes(node).items()]
    return {"parent": node.parent, "case": grown.label(node), "routes": routes}


def without(fallback: Fix) -> dict[str, object]:
    return {"without": {"sites": fallback.sites, **answer(fallback.result)}}


def conflict(found: Conflict) -> dict[str, object]:
    """`conflict` names sites only if they are proven to force the lateness that is reported."""
    return {
        "conflict": found.sites if found.proven else (),
        "conflict_minimal": found.proven and found.minimal,
        "explanation": found.message,
    }


def dump(data: object, language: str, stream: TextIO) -> str:
    """One line of JSON. A decimal that ends is exact; any other is the nearest double."""
    encode = json.JSONEncoder(ensure_ascii=not can_write(stream, "\U0001f6a7")).encode

    def text(value: object) -> str:
        if isinstance(value, dict):
            return "{" + ", ".join(f'"{key}": {text(item)}' for key, item in value.items()) + "}"
        if isinstance(value, list):
            return "[" + ", ".join(map(text, value)) + "]"
        if isinstance(value, Fraction):
            return repr(float(value)) if decimal_places(value) is None else exact_text(value)
        if isinstance(value, datetime):
            return encode(to_minute(value).isoformat(timespec="minutes"))
        return encode(value.render(language) if isinstance(value, Message) else value)

    return text(data)

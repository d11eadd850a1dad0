"""Around the bound tree: the replay above it, and the sum behind a node's bound below."""

from __future__ import annotations

from collections.abc import Sequence

from crewline.model.scaling import lone_crew
from crewline.schedule.tree import Node, Outcome, Sum, Tree, TreeKind
from crewline.support.messages import Message
from crewline_web.state.session import Session, ViewState
from crewline_web.views.markup import Content, Html, h, on_change, on_click
from crewline_web.views.widgets import button, data_table, icon_button, select


def shown_step(tree: Tree, view: ViewState) -> int:
    return tree.last_step if view.tree_step is None else min(view.tree_step, tree.last_step)


def shown_node(tree: Tree, view: ViewState) -> Node | None:
    """The selected node, unless the replay stands before its birth."""
    index = view.tree_node
    if index is None or index >= len(tree.nodes) or tree.nodes[index].born > shown_step(tree, view):
        return None
    return tree.nodes[index]


def method_choice(session: Session) -> Html | None:
    """The textbook method takes only some plans."""
    if not (session.job and session.job.instance and lone_crew(session.job.instance)):
        return None
    methods = {"auto": Message("the fast solver"), "textbook": Message("the textbook method")}
    choice = select(methods.items(), session.method, on_change("set_method"), id="method")
    return h("label.row.inline.hint", Message("Solve with"), choice)


def _other_tree(session: Session, tree: Tree) -> Html | None:
    """A plan that gets the textbook's tree has that of its deciding sites too."""
    if tree.kind is TreeKind.TEXTBOOK and session.method != "textbook" and tree.value is not None:
        label, kind = Message("Show only the deciding sites"), TreeKind.DECIDING.value
    elif tree.kind is TreeKind.DECIDING and session.view.tree_kind:
        label, kind = Message("Back to the usual tree"), None
    else:
        return None
    return button(label, on_click("set_view", tree_kind=kind), "link", id="other-tree")


def replay(session: Session, tree: Tree) -> Content:
    step = shown_step(tree, session.view)
    back, onward = max(0, step - 1), min(tree.last_step, step + 1)
    slider = h(
        "input",
        type="range",
        id="replay",
        min="0",
        max=str(tree.last_step),
        value=str(step),
        aria_label=Message("Replay the search"),
        **on_change("replay"),
    )
    return [
        h("p", tree.caption, id="deciding") if tree.kind is TreeKind.DECIDING else None,
        h(
            "div.row.replay",
            icon_button(
                "left", Message("Step back"), on_click("replay", value=back), id="step-back"
            ),
            slider,
            icon_button(
                "right", Message("Step on"), on_click("replay", value=onward), id="step-on"
            ),
            h("output", Message("Step {step} of {last}", step=step, last=tree.last_step)),
            method_choice(session),
        ),
        h("p", tree.story(step), id="story", aria_live="polite"),
    ]


def node_details(session: Session, tree: Tree, drawn: Sequence[int]) -> Html:
    step, node = shown_step(tree, session.view), shown_node(tree, session.view)
    listed = sorted({*drawn, node.index} if node else drawn)
    options: list[tuple[str, Content]] = [("", Message("Select a node to see its sum"))]
    options += [
        (str(other.index), _title(tree, other))
        for other in map(tree.nodes.__getitem__, listed)
        if (other.parent is not None or other.bound is not None) and other.born <= step
    ]
    chosen = "" if node is None else str(node.index)
    choice = select(
        options, chosen, on_change("select_node"), id="node", aria_label=Message("Node")
    )
    if node is None:
        hint = None if tree.kind is TreeKind.DECIDING else h("p.hint", tree.caption)
        return h("div.sum", h("div.row.inline", choice, hint, _other_tree(session, tree)))
    waiting = node.outcome_at(step) is Outcome.OPEN
    why = Message("Still open at this step.") if waiting and node.settled else tree.why(node)
    close = icon_button("close", Message("Close"), on_click("select_node", value=None))
    total = tree.bound_sum(node)
    return h(
        "div.sum.stack",
        h("div.row.inline", choice, h("p", why, id="why-node"), close),
        _sum(total) if total else None,
    )


def _title(tree: Tree, node: Node) -> Content:
    if node.bound is None:
        return tree.label(node)
    bound = tree.lateness(node.bound)
    return Message("{suffix}: bound {bound}", suffix=tree.label(node), bound=bound)


def _sum(total: Sum) -> list[Html]:
    headings, rows, decisive = total.table
    body = []
    for number, (name, *values) in enumerate(rows):
        *cells, last = ("–" if value is None else _cell(value) for value in values)
        tag = h("span.tag", Message("the bound")) if number == decisive else None
        end = h("td.strong" if tag else "td", last, tag)
        body.append(
            h("tr", h("th.name", _cell(name), scope="row"), [h("td", c) for c in cells], end)
        )
    head = [h("th.name", headings[0]), *(h("th", title) for title in headings[1:])]
    return [
        h("p", total.message, id="sum"),
        data_table(Message("The sum behind the bound"), head, body),
    ]


def _cell(value: object) -> Message:
    return Message("{value}", value=value)

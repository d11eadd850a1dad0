"""The part of the page under the answer: the order, the tabs, and the chart on show."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property

from panel.layout import Column
from panel.pane import Bokeh
from panel.viewable import Viewable

from crewline.model.instance import Instance
from crewline.schedule.result import Result
from crewline.schedule.routes import Schedule
from crewline.support.messages import Message
from crewline_web.charts import GanttChart, RouteChart, TreeChart
from crewline_web.state.job import Job
from crewline_web.state.session import Session
from crewline_web.views.answer import tree as tree_view
from crewline_web.views.answer.comparison import comparison
from crewline_web.views.answer.order import OrderTable
from crewline_web.views.components import Region
from crewline_web.views.header import route_title
from crewline_web.views.input.grid import input_tab
from crewline_web.views.markup import Content, Html, fragment, h
from crewline_web.views.memo import Memo
from crewline_web.views.widgets import tabs

_Chart = GanttChart | RouteChart | TreeChart


class Results:
    """Only the chart on show is drawn, and only when what it shows has changed."""

    def __init__(self, act: Callable[..., None]) -> None:
        self._act = act
        self._order, self._tabs, self._details = Region(), Region(), Region()
        self._slots = {
            key: Column(sizing_mode="stretch_width", margin=0) for key in ("gantt", "route", "tree")
        }
        self._mount("gantt", self._gantt)
        self._memo = Memo()
        self.chart = "none"

    @property
    def roots(self) -> dict[str, Viewable]:
        regions = {"order": self._order, "tabs": self._tabs, "details": self._details}
        return {**regions, **{f"{key}-chart": slot for key, slot in self._slots.items()}}

    @cached_property
    def _gantt(self) -> GanttChart:
        return GanttChart(lambda site: self._act("set_view", site=site))

    @cached_property
    def _route(self) -> RouteChart:
        return RouteChart(lambda site: self._act("set_view", site=site))

    @cached_property
    def _tree(self) -> TreeChart:
        return TreeChart(lambda node: self._act("select_node", value=node))

    def clear(self) -> None:
        self._memo.forget("order")
        self._order.html = self._tabs.html = self._details.html = ""

    def show(
        self, session: Session, job: Job, instance: Instance, result: Result, schedule: Schedule
    ) -> None:
        view, tab = session.view, session.view.answer_tab
        conflict = tuple(job.conflict.sites) if job.conflict else ()
        ticking = instance.progress is not None or input_tab(session) == "field"
        table = OrderTable(
            session.draft, instance, schedule, view.site, conflict, ticking, view.all_rows
        )
        if self._memo.changed("order", table, session.language):
            self._order.html = table.render()
        above: Content = None
        below: Content = None
        if tab == "mine":
            self.chart, below = "none", comparison(instance, result, schedule, view)
        elif tab == "tree":
            above, below = self._show_tree(session, job)
        else:
            above = self._show_schedule(session, instance, schedule, conflict)
        titles: dict[str, Content] = {
            "gantt": Message("Gantt chart"),
            "route": route_title(session),
            "tree": Message("Bound tree"),
            "mine": Message("My order"),
        }
        panel = h("div.caption", above, role="tabpanel", aria_labelledby=f"tab-{tab}")
        self._tabs.html = fragment(tabs(Message("Views"), "answer_tab", titles, tab), panel)
        self._details.html = fragment(below)

    def _show_schedule(
        self, session: Session, instance: Instance, schedule: Schedule, conflict: tuple[str, ...]
    ) -> Content:
        key, site, width = session.view.answer_tab, session.view.site, session.environment.width
        chart = self._gantt if key == "gantt" else self._route
        if self._memo.changed(key, instance, schedule, site, conflict, session.language, width):
            chart.show(
                instance,
                schedule,
                language=session.language,
                selected=site,
                conflict=conflict,
                width=width,
            )
        return self._reveal(key, chart)

    def _show_tree(self, session: Session, job: Job) -> tuple[Content, Content]:
        view, width, tree = session.view, session.environment.width, job.tree()
        if tree is None:
            self.chart = "none"
            wait = h("p", Message("The tree is drawn when the search ends or is stopped."))
            return [tree_view.method_choice(session), wait if job.searching else None], None
        step, node = tree_view.shown_step(tree, view), tree_view.shown_node(tree, view)
        selected = node.index if node else None
        if self._memo.changed("tree", tree, step, selected, view.site, session.language, width):
            self._tree.show(
                tree,
                step=step,
                selected=selected,
                site=view.site,
                language=session.language,
                width=width,
            )
        above = [tree_view.replay(session, tree), self._reveal("tree", self._tree)]
        return above, tree_view.node_details(session, tree, self._tree.drawn)

    def _reveal(self, key: str, chart: _Chart) -> Content:
        """Put a chart on show, and return its legend."""
        self.chart = key
        self._mount(key, chart)
        return [Html(chart.legend_html), chart.note and h("p.hint", chart.note, id="chart-note")]

    def _mount(self, key: str, chart: _Chart) -> None:
        if not self._slots[key].objects:
            self._slots[key].objects = [Bokeh(chart.figure, margin=0)]

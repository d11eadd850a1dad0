"""The part of the page under the answer: the order, the tabs, and the chart on show."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property

from panel.layout import Column
from panel.pane import Bokeh
from panel.viewable import Viewable

from crewline.schedule.summary import headline
from crewline.support.messages import Message
from crewline_web.charts import GanttChart, RouteChart, TreeChart
from crewline_web.state.advice import Shown, in_trouble
from crewline_web.state.job import Job
from crewline_web.state.session import Session
from crewline_web.views.answer import tree as tree_view
from crewline_web.views.answer.chart_controls import chart_controls, chart_options
from crewline_web.views.answer.crews import crew_switch
from crewline_web.views.answer.export_menu import chart_titles
from crewline_web.views.answer.my_order import MyOrderPanel
from crewline_web.views.answer.order import OrderTable
from crewline_web.views.components import Region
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
        self._axis = Region()
        self._axis.passive = True
        self._slots = {
            key: Column(sizing_mode="stretch_width", margin=0) for key in ("gantt", "route", "tree")
        }
        self._mount("gantt", self._gantt)
        self._memo = Memo()
        self._mine: MyOrderPanel | None = None
        self.chart = "none"

    @property
    def roots(self) -> dict[str, Viewable]:
        regions = {"order": self._order, "tabs": self._tabs, "details": self._details}
        charts = {f"{key}-chart": slot for key, slot in self._slots.items()}
        return {**regions, "gantt-axis": self._axis, **charts}

    @cached_property
    def _gantt(self) -> GanttChart:
        return GanttChart(
            lambda site: self._act("set_view", site=site),
            lambda html: setattr(self._axis, "html", html),
        )

    @cached_property
    def _route(self) -> RouteChart:
        return RouteChart(lambda site: self._act("set_view", site=site))

    @cached_property
    def _tree(self) -> TreeChart:
        return TreeChart(lambda node: self._act("select_node", value=node))

    def clear(self) -> None:
        self._memo.forget("order")
        self._order.html = self._tabs.html = self._details.html = ""

    def show(self, session: Session, job: Job, shown: Shown) -> None:
        tab, cause = session.view.answer_tab, job.advice.conflict
        conflict = cause.sites if cause and not shown.left_out else ()
        self._show_order(session, job, shown, conflict)
        above: Content = None
        below: Content = None
        if tab == "mine":
            self.chart, below = "none", self._my_order(session, shown)
        elif tab == "tree":
            above, below = self._show_tree(session, job)
        else:
            above = self._show_schedule(session, shown, conflict)
        titles = chart_titles(session) | {"mine": Message("My order")}
        panel = h("div.caption", above, role="tabpanel", aria_labelledby=f"tab-{tab}")
        self._tabs.html = fragment(tabs(Message("Views"), "answer_tab", titles, tab), panel)
        self._details.html = fragment(below)

    def _show_order(
        self, session: Session, job: Job, shown: Shown, conflict: tuple[str, ...]
    ) -> None:
        has_room = not job.searching and not in_trouble(shown.result)
        ticking = shown.instance.progress is not None or input_tab(session) == "field"
        table = OrderTable(
            session.draft,
            shown,
            session.crew,
            session.view.site,
            conflict,
            overruns=job.advice.overruns(shown) if has_room else None,
            to_tick=session.earlier.as_told(shown) if ticking else {},
            all_rows=session.view.all_rows,
        )
        if self._memo.changed("order", table, session.language):
            switch = crew_switch(shown, session.crew)
            self._order.html = fragment(_left_out(shown), switch, table.render())

    def _my_order(self, session: Session, shown: Shown) -> Html:
        panel = MyOrderPanel(shown, session.view.my_order)
        if self._memo.changed("mine", panel, shown.result.status) or self._mine is None:
            self._mine = panel
        return self._mine.render(session.view.site)

    def _show_schedule(self, session: Session, shown: Shown, conflict: tuple[str, ...]) -> Content:
        key, site, width = session.view.answer_tab, session.view.site, session.environment.width
        chart = self._gantt if key == "gantt" else self._route
        options = chart_options(session, shown)
        if self._memo.changed(key, shown, options, site, conflict, session.language, width):
            chart.show(
                shown.instance,
                shown.schedule,
                language=session.language,
                selected=site,
                conflict=conflict,
                width=width,
                options=options,
            )
        return [chart_controls(shown, options, has_rows=key == "gantt"), self._reveal(key, chart)]

    def _show_tree(self, session: Session, job: Job) -> tuple[Content, Content]:
        view, width = session.view, session.environment.width
        if (tree := job.tree(view.tree_kind)) is None:
            self.chart, why = "none", Message("This plan has no tree to show.")
            if job.searching:
                why = Message("The tree is drawn when the search ends or is stopped.")
            elif job.advice.growing:
                why = Message("Working out the tree…")
            return [tree_view.method_choice(session), h("p", why, id="no-tree")], None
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


def _left_out(shown: Shown) -> Html | None:
    if not shown.left_out:
        return None
    words = Message(
        "The table, the charts and the exports leave out {sites}. The rest: {answer}.",
        sites=shown.left_out,
        answer=headline(shown.instance, shown.result),
    )
    return h("p.warning.left-out", words, id="left-out")

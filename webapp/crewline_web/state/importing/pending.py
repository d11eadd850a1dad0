"""A table on its way in: what the user has chosen so far, and the preview that follows from it."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

from crewline.formats.form import Draft
from crewline.formats.tables.files.opening import read_sheets
from crewline.formats.tables.files.sheets import Sheet
from crewline.formats.tables.options import Options
from crewline.formats.tables.read.preview import Preview
from crewline.formats.tables.read.reading import read_preview
from crewline.support.errors import InputError


@dataclass
class Import:
    """`plan` is the one on show. With `into_plan` the rows join it; else they make a new one.

    `role` is what the user said that a lone sheet lists: "sites", "roads" or "matrix".
    """

    name: str
    data: bytes | str
    plan: Draft
    language: str
    into_plan: bool = False
    role: str = ""
    settings: dict[str, str] = field(default_factory=dict)
    answers: dict[str, str] = field(default_factory=dict)
    columns: dict[str, int | None] = field(default_factory=dict)
    sheet: int | None = None
    header_row: int | None = None
    preview: Preview | None = None
    error: InputError | None = None
    sheets: list[Sheet] = field(init=False)
    _recognised: str = "sites"

    def __post_init__(self) -> None:
        self.sheets = read_sheets(self.data, self.name)

    def answer(self, topic: str, value: str) -> None:
        if topic == "encoding":
            self.sheets = read_sheets(self.data, self.name, value)
        elif topic == "time_unit":
            self.settings[topic] = value
        elif value:
            self.answers[topic] = value

    def refresh(self) -> None:
        sheets, sheet = self.sheets, 0 if self.role == "sites" else self.sheet
        settings = self.inherited | self.settings
        try:
            if self.role in ("roads", "matrix"):
                sheets = [replace(sheets[0], source=sheets[0].rows(), role=self.role)]
            if settings.get("scheme") != "ring":
                settings.pop("length", None)
            options = Options(
                settings, self.answers, self.columns, sheet, self.header_row, self.language
            )
            self.preview, self.error = read_preview(sheets, options), None
        except InputError as error:
            self.preview, self.error = None, error
        if self.preview:
            travel = "roads" if self.preview.roads else "matrix"
            self._recognised = "sites" if self.preview.sites else travel

    @property
    def inherited(self) -> dict[str, str]:
        """What the rows must agree with in the plan that they join."""
        plan = self.plan
        if not self.into_plan:
            return {}
        keys = ["time_unit", "distance_unit", "speed", "length", "begin"]
        keys += ["hours"] * bool(plan["begin"].strip())
        settings = {key: plan[key] for key in keys if plan[key].strip()}
        if self.lists == "sites" and (any(plan.sites) or plan["scheme"] != "line"):
            settings["scheme"] = plan["scheme"]
        return settings

    @property
    def lists(self) -> str:
        """What the table mainly lists."""
        return self.role or self._recognised

    @property
    def can_join(self) -> bool:
        """A file with both sites and a way between them is a whole plan."""
        preview = self.preview
        whole = preview and preview.sites and (preview.times or preview.roads or preview.own)
        return not whole

    def likely_joins(self) -> bool:
        """Whether the table looks like the missing half of the plan on show."""
        plan, preview = self.plan, self.preview
        if preview is None or not self.can_join:
            return False
        if preview.sites:
            placed = preview.sites.columns.by_key.keys() & {"position", "lat", "out"}
            guessed = "position" in preview.sites.columns.guessed
            has_travel = plan["scheme"] in ("network", "matrix") and (guessed or not placed)
            return has_travel or not (any(plan.sites) or plan.roads)
        names = {row.get("name") for row in plan.sites}
        if preview.times:
            return not names.isdisjoint(preview.times.names) or (
                plan["scheme"] == "matrix" and not preview.times.names[0]
            )
        ends = (
            {r[key].text for r in preview.roads.records for key in ("from", "to")}
            if preview.roads
            else set()
        )
        return plan["scheme"] == "network" or not names.isdisjoint(ends)

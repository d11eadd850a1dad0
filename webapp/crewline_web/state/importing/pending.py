"""A table on its way in: what the user has chosen so far, and the preview that follows from it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import PurePath

from crewline.formats.form import Draft, draft_of
from crewline.formats.tables.files.opening import read_sheets
from crewline.formats.tables.files.sheets import Sheet
from crewline.formats.tables.findings import COLUMN_TOPIC, NO_COLUMN
from crewline.formats.tables.keys import REPEATABLE, travels_by
from crewline.formats.tables.options import Choice, Options
from crewline.formats.tables.read.drafting import joined
from crewline.formats.tables.read.preview import Preview
from crewline.formats.tables.read.reading import read_preview
from crewline.model.calendar import HOMES
from crewline.support.errors import InputError


@dataclass
class Import:
    """`plan` is the one on show. With `into_plan` the rows join it; else they make a new one.

    `role` is what the user said that a lone sheet lists: one of `LISTS`, or "matrix".
    """

    name: str
    data: bytes | str
    plan: Draft
    language: str
    into_plan: bool = False
    role: str = ""
    settings: dict[str, str] = field(default_factory=dict)
    answers: dict[str, str] = field(default_factory=dict)
    columns: dict[str, Choice] = field(default_factory=dict)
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
        elif topic.startswith(COLUMN_TOPIC) and value:
            key = topic.removeprefix(COLUMN_TOPIC)
            self.columns[f"sites.{key}"] = None if value == NO_COLUMN else value
        elif value:
            self.answers[topic] = value

    def assign(self, lists: str, index: int, keys: Sequence[str]) -> None:
        """Give a column to these keys, or to none. The column that one had becomes a detail."""
        if self.preview is None or lists not in self.preview.listings:
            return
        columns = self.preview.listings[lists].columns
        had = [key for key in columns.taken if any(c.index == index for c in columns.all(key))]
        for key in dict.fromkeys([*had, *keys, *["details"] * (lists == "sites" and not keys)]):
            name = f"{lists}.{key}"
            if key == "details" and keys and key not in keys and name not in self.columns:
                continue
            others = [c.index for c in columns.all(key) if c.index != index and key in REPEATABLE]
            self.columns[name] = (*others, *[index] * (key in keys))

    def refresh(self) -> None:
        sheets, sheet = self.sheets, 0 if self.role == "sites" else self.sheet
        settings = self.inherited | self.settings
        if self.answers.get("home") in HOMES:
            settings["home"] = self.answers["home"]
        try:
            if self.role not in ("", "sites"):
                sheets = [replace(sheets[0], source=sheets[0].rows(), role=self.role)]
            options = Options(
                settings, self.answers, self.columns, sheet, self.header_row, self.language, True
            )
            self.preview, self.error = read_preview(sheets, options), None
        except InputError as error:
            self.preview, self.error = None, error
        if self.preview:
            self._recognised = next(iter(self.preview.listings), "matrix")

    @property
    def asks_about_nights(self) -> bool:
        """No table says where the crew sleeps, though little changes the answer more."""
        preview = self.preview
        is_new = preview is not None and not preview.own and "begin" not in self.inherited
        return bool(is_new and preview and preview.sites and preview.is_dated)

    def draft(self) -> Draft:
        """The plan on show with the rows joined to it, or a new plan of them."""
        preview, draft = self.preview, self.plan
        assert preview is not None
        if preview.own and preview.instance:
            return draft_of(preview.instance)
        if not self.into_plan:
            from_file = isinstance(self.data, bytes) and not preview.own
            draft = Draft().with_fields(name=PurePath(self.name).stem if from_file else "")
        return joined(draft, preview, but=self.inherited.keys() - self.settings.keys())

    @property
    def inherited(self) -> dict[str, str]:
        """What the rows must agree with in the plan that they join."""
        plan = self.plan
        if not self.into_plan:
            return {}
        keys = ["time_unit", "distance_unit", "speed", "length", "begin"]
        keys += ["days", "hours"] * bool(plan["begin"].strip())
        settings = {key: plan[key] for key in keys if plan[key].strip()}
        if self.lists not in ("roads", "matrix") and (any(plan.sites) or plan["scheme"] != "line"):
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
            placed = preview.sites.columns.taken.keys() & {"position", "lat", "out"}
            guessed = "position" in preview.sites.columns.guessed
            own_travel = any(travels_by(plan["scheme"], key) for key in ("roads", "times"))
            has_travel = own_travel and (guessed or not placed)
            return has_travel or not (any(plan.sites) or plan.roads)
        if not (preview.times or preview.roads):  # Crews or windows.
            return True
        names = {row.get("name") for row in plan.sites}
        if preview.times:
            return not names.isdisjoint(preview.times.names) or (
                travels_by(plan["scheme"], "times") and not preview.times.names[0]
            )
        ends = {road[key].text for road in preview.records("roads") for key in ("from", "to")}
        return travels_by(plan["scheme"], "roads") or not names.isdisjoint(ends)

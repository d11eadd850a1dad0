"""All the choices for a plan, whether it is on time, late or without any allowed routes."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace

from crewline.advice.conflict import Conflict, deciding_sites
from crewline.advice.effort import Effort
from crewline.advice.fixes.crews import CrewsNeeded, crews_needed, other_crews
from crewline.advice.fixes.dates import earlier_start, later_deadlines, wider_windows
from crewline.advice.fixes.days import nights_out, overtime, split_work
from crewline.advice.fixes.driving import less_driving, trade_off
from crewline.advice.fixes.fix import Fix, Trouble, lateness
from crewline.advice.fixes.sites import hand_overs, leave_out
from crewline.model.instance import Instance
from crewline.schedule.result import Result
from crewline.schedule.routes import Schedule
from crewline.support.errors import InputError
from crewline.support.steps import Steps

CHOICES_STEPS = 6000

_PROPOSALS = (
    (leave_out, 3),
    (other_crews, 3),
    (earlier_start, 8),
    (later_deadlines, 16),
    (hand_overs, 5),
    (wider_windows, 5),
    (overtime, 4),
    (nights_out, 4),
    (split_work, 5),
)
"""Each may use one of so many parts of the effort that is left. Adding crews gets the rest."""


@dataclass(frozen=True)
class Choices:
    """`fixes` are changes that help. One that does not put the plan `on_time` makes it less late.

    `crews` is for a plan that is not on time. `driving` is for one that is: plans by rising spare
    time and driving, each with its own `enough_spare`.
    """

    fixes: tuple[Fix, ...] = ()
    crews: CrewsNeeded | None = None
    driving: tuple[Fix, ...] = ()


def choices(
    instance: Instance,
    result: Result,
    effort: Effort | None = None,
    *,
    conflict: Conflict | None = None,
    hint: Schedule | None = None,
    language: str = "en",
    report: Callable[[Choices], None] | None = None,
) -> Steps[Choices]:
    """What could be changed, each change solved again. `report` is told as they are found.

    Pass the `conflict` if it is known already. Crews that are added are named in the `language`.
    Where the result has no routes, `hint` is some to start from, such as those before an edit.
    """
    effort, found = effort or Effort(CHOICES_STEPS), Choices()

    def preview(fix: Fix) -> None:
        if report:
            report(replace(found, fixes=(*found.fixes, fix)))

    if not instance.remaining or (result.schedule and result.max_lateness is None):
        return Choices()
    if lateness(result) <= 0:
        points = yield from trade_off(instance, result, effort, preview)
        return Choices(tuple(less_driving(instance, result, points)), driving=points)
    conflict = conflict or (yield from deciding_sites(instance, result, effort.share(4)))
    trouble = Trouble(instance, result, conflict, language, result.schedule or hint, preview)
    for propose, parts in _PROPOSALS:
        # The changed plan may be past a limit, or off the calendar.
        with suppress(InputError):
            if not effort.spent and (fixes := (yield from propose(trouble, effort.share(parts)))):
                found = replace(found, fixes=(*found.fixes, *fixes))
                if report:
                    report(found)
    with suppress(InputError):
        crews = yield from crews_needed(trouble, effort)
        found = Choices((*found.fixes, *crews.fixes), crews)
    return found

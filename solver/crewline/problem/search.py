"""What the callers of any search can rely on."""

from __future__ import annotations

from typing import Protocol

from crewline.support.steps import Steps


class Search(Protocol):
    """A resumable search. Its attributes are truthful between any two steps."""

    @property
    def value(self) -> int | None:
        """The worst lateness of the best allowed plan so far, if there is one."""

    @property
    def lower_bound(self) -> int | None:
        """No allowed plan has a worst lateness below this. Known whenever there is a plan."""

    @property
    def proven(self) -> bool:
        """No plan is better than `value` or, if there is no plan, none is allowed.

        That is so once `value` is down to `lower_bound`, or to minus `enough_spare`.
        """

    @property
    def travel_bound(self) -> int | None:
        """No plan as good as the best, with no more total lateness, drives less. None: unknown."""

    def steps(self) -> Steps[None]:
        """Do the work. Called once; ends when nothing is left to prove or improve."""


class OrderSearch(Search, Protocol):
    """A search of a one-crew `Problem`."""

    @property
    def order(self) -> tuple[int, ...] | None:
        """The best allowed order so far, as sites from first to last."""

"""Random changes to a draft: strings of sites taken out, and pieces of routes exchanged."""

from __future__ import annotations

from crewline.engine.budget import Rng
from crewline.engine.crews.heuristics.draft import Draft
from crewline.engine.crews.problem_data import ProblemData

Splice = tuple[int, int, int, list[int]]
"""The arguments of `Draft.splice`."""

MOST_REMOVED = 14
LONGEST_STRING = 7
NEIGHBOURS = 40
DISTANCE_WEIGHTS = (0, 1, 3, 9)
"""How much more the drive between two sites counts than the time between them. 0 stands for the
drive alone. Near in space saves driving, and near in time trades work between crews."""


class Moves:
    """Moves among some `sites`, which a draft must hold, and no others."""

    def __init__(self, data: ProblemData, sites: list[int], rng: Rng) -> None:
        self._data, self.sites, self._rng = data, sites, rng
        self._near: dict[int, list[int]] = {}

    def seed(self, draft: Draft) -> int:
        """A site to begin a move at: any one or, as often, one at or before some warp."""
        rng = self._rng
        warped = rng.below(2) and [route for route in draft.routes if route.warp]
        if not warped:
            return rng.pick(self.sites)
        route = rng.pick(warped)
        warps = (route.hard if route.hard and route.breach else route).warp_until
        places = rng.below(2) and [p for p in range(1, len(warps) - 1) if warps[p] > warps[p - 1]]
        last = min(warps.index(warps[-1]), len(warps) - 2)
        return self._data.site_of[route.tasks[rng.pick(places) if places else 1 + rng.below(last)]]

    def remove_strings(self, draft: Draft) -> list[int]:
        """Take out strings of sites around some that are near each other, and return the sites."""
        rng, site_of, seed = self._rng, self._data.site_of, self.seed(draft)
        wanted = 2 + rng.below(MOST_REMOVED - 1)
        removed: list[int] = []
        for site in (seed, *self._related(seed, draft)):
            if (r := draft.route_of[site]) < 0 or (removed and not rng.below(3)):
                continue
            tasks = draft.routes[r].tasks
            length = 1 + rng.below(min(LONGEST_STRING, len(tasks) - 2, wanted - len(removed)))
            begin = max(1, min(draft.place_of(site) - rng.below(length), len(tasks) - 1 - length))
            removed += [site_of[task] for task in tasks[begin : begin + length]]
            draft.splice(r, begin, begin + length, [])
            if len(removed) >= wanted:
                break
        return removed

    def exchange(self, draft: Draft, seed: int) -> list[Splice]:
        """Propose to bring a site and one near it together, or to let them change places."""
        near, dice = self._neighbours(seed, draft), self._rng.below(1 << 24)
        # One throw decides all, as this runs very often. Two of its bytes favour the nearest.
        other = near[min(len(near) - 1, 1 + ((dice & 255) * (dice >> 8 & 255) * len(near) >> 16))]
        r, s = draft.route_of[seed], draft.route_of[other]
        p, q = draft.place_of(seed), draft.place_of(other)
        a, b = draft.routes[r].tasks, draft.routes[s].tasks
        if r == s:
            return [(r, *self._within(a, min(p, q), max(p, q), dice >> 16 & 3))]
        kind, dice = dice >> 16 & 3, dice >> 18
        if kind == 0:  # The two sites.
            p_end, q_end = p + 1, q + 1
        elif kind == 1 and dice & 3:  # The tails.
            p, p_end, q_end = p + 1, len(a) - 1, len(b) - 1
        elif kind == 1 and dice & 4:  # The whole routes.
            p, p_end, q, q_end = 1, len(a) - 1, 1, len(b) - 1
        elif kind == 1:  # The heads.
            p, p_end, q, q_end = 1, p + 1, 1, q + 1
        else:  # Short strings, which may turn round.
            p_end, q_end = min(len(a) - 1, p + 1 + (dice & 3)), min(len(b) - 1, q + (dice >> 2 & 3))
        given = self._reversed(a[p:p_end]) if kind == 3 and dice & 16 else a[p:p_end]
        taken = self._reversed(b[q:q_end]) if kind == 3 and dice & 32 else b[q:q_end]
        return [(r, p, p_end, taken), (s, q, q_end, given)]

    def apply(self, draft: Draft, splices: list[Splice]) -> list[int]:
        """Make an exchange. Returns the sites that are bound by a rule, which it takes out."""
        data, removed = self._data, []
        for r, begin, end, tasks in splices:
            crew, kept = draft.crews[r], []
            for task in tasks:
                site = data.site_of[task]
                if task in crew.tasks[site] and not data.is_linked[site] and site != crew.first:
                    kept.append(task)
                else:
                    removed.append(site)
            draft.effort += 2 + len(tasks) // 4
            draft.splice(r, begin, end, kept)
        return removed

    def _within(self, tasks: list[int], p: int, q: int, kind: int) -> tuple[int, int, list[int]]:
        """Swap the ends of a piece of a route, or swap its two parts, or turn it round."""
        if kind == 0 and p < q:
            return p, q + 1, [tasks[q], *tasks[p + 1 : q], tasks[p]]
        if kind == 1:
            cut = p + self._rng.below(q - p + 1)
            return p, q + 1, tasks[cut : q + 1] + tasks[p:cut]
        begin, end = (p + 1, q + 1) if kind == 2 else (p, q)
        return begin, end, self._reversed(tasks[begin:end])

    def _reversed(self, tasks: list[int]) -> list[int]:
        return [self._data.opposite[task] for task in reversed(tasks)]

    def _neighbours(self, seed: int, draft: Draft) -> list[int]:
        """A site, and then the nearest."""
        if seed not in self._near:
            row, below = self._data.crews[0].legs[seed], self._rng.below
            others = sorted(self.sites, key=lambda site: (site != seed, row[site], below(256)))
            self._near[seed] = others[:NEIGHBOURS]
            draft.effort += len(self.sites)
        return self._near[seed]

    def _related(self, seed: int, draft: Draft) -> list[int]:
        """Sites near one in space, or also in time: when it is done, or when it could be."""
        data, rng = self._data, self._rng
        if not (weight := rng.pick(DISTANCE_WEIGHTS)):
            return self._neighbours(seed, draft)
        now = draft.routes[draft.route_of[seed]].finish[draft.place_of(seed)]
        if rng.below(2):
            if windows := data.problem.windows[seed]:
                now = sum(rng.pick(windows)) // 2
            else:
                begins = max(data.earliest[seed], data.crews[0].sets_off)
                now = begins + rng.below(max(1, now - begins))
        row = data.crews[0].legs[seed]
        apart = [
            (weight * row[task] + abs(finish - now), data.site_of[task])
            for route in draft.routes
            for task, finish in zip(route.tasks[1:-1], route.finish[1:], strict=False)
        ]
        draft.effort += len(apart) // 2 + len(draft.routes)
        return [site for _, site in sorted(apart)[:NEIGHBOURS]]

"""Dominance: the contract and its variants. Each remembers states, to drop those no better."""

from __future__ import annotations

from copy import copy
from typing import NamedTuple, Protocol

from crewline.engine import tuning
from crewline.engine.budget import Work
from crewline.engine.exact.state_space import StateSpace
from crewline.engine.rules import Rules


class Dominance(Protocol):
    exact: bool
    """It loses no best order, so a search that uses it proves its bounds."""
    effort: int
    """Spent so far, beyond the few units that every call takes."""

    def admit(self, left: int, site: int, time: int, saved: int) -> bool:
        """Whether to expand this state. If so, it is remembered."""

    def release(self) -> Work[None]:
        """Free the memory a little at a time."""


def dominance_for(space: StateSpace, rules: Rules) -> Dominance:
    """Comparing subsets only pays where most sites can be left out for a sure gain."""
    if not rules.dominance:
        return NoDominance()
    awkward = 2 * (space.shortcuts | space.waits).bit_count() > space.data.problem.size
    return SameSetDominance(space) if awkward else SubsetDominance(space)


class NoDominance:
    """Admits every state."""

    exact, effort = True, 0

    def admit(self, left: int, site: int, time: int, saved: int) -> bool:
        return True

    def release(self) -> Work[None]:
        yield 0


class SameSetDominance:
    """Drops a state if one at the same site had the same sites left and no less time.

    Sound: whatever can be put in front of this state can be put in front of that one.
    """

    exact, effort = True, 0

    def __init__(self, space: StateSpace) -> None:
        self._times: list[dict[int, int]] = [{} for _ in space.savings]

    def admit(self, left: int, site: int, time: int, saved: int) -> bool:
        times = self._times[site]
        if times.get(left, time - 1) >= time:
            return False
        times[left] = time
        return True

    def release(self) -> Work[None]:
        while self._times:
            yield 1 + len(self._times.pop()) // 20


class _Bucket(NamedTuple):
    """The states of one site. For each bit, `lacking` has the set of filed states without it."""

    fresh: list[tuple[int, int]]
    masks: list[int]
    scores: list[int]
    lacking: list[int]


class SubsetDominance:
    """Drops a state if one at the same site had a subset left and no less time beyond savings.

    Sound: take any order that fits in front of this state and leave out the extra sites. Nothing
    gets later, and the end comes sooner by their savings, so it fits in front of that state.
    Waiting could swallow the savings, so a state that may wait needs no less time outright. A
    shortcut cannot be left out, so each has a second bit that is set once it is no longer left.
    """

    exact = True

    def __init__(self, space: StateSpace) -> None:
        self._buckets = [_Bucket([], [], [], []) for _ in space.savings]
        self._shortcuts, self._waits = space.shortcuts, space.waits
        self._shift = space.data.problem.home
        self._width = self._shift + self._shortcuts.bit_length()
        self._full = (1 << self._width) - 1
        self.effort = 0

    def admit(self, left: int, site: int, time: int, saved: int) -> bool:
        if self.dominated(left, site, time, saved):
            return False
        self.remember(left, site, time, saved)
        return True

    def dominated(self, left: int, site: int, time: int, saved: int) -> bool:
        if self._shortcuts:
            left |= (self._shortcuts & ~left) << self._shift
        fresh, masks, scores, lacking = self._buckets[site]
        others, budget, waits = self._full ^ left, time - saved, self._waits
        for mask, score in fresh:
            if not mask & others and score >= (time if mask & waits else budget):
                return True
        if masks:
            # Each state that has a site too many rules out all states that have the same site.
            alive, rounds = (1 << len(masks)) - 1, 0
            while alive:
                rounds += 1
                index = alive.bit_length() - 1
                if extra := masks[index] & others:
                    alive &= lacking[extra.bit_length()] & lacking[(extra & -extra).bit_length()]
                elif scores[index] >= (time if masks[index] & waits else budget):
                    return True
                else:
                    alive ^= 1 << index
            self.effort += rounds * (4096 + len(masks)) >> 13
        return False

    def remember(self, left: int, site: int, time: int, saved: int) -> None:
        if self._shortcuts:
            left |= (self._shortcuts & ~left) << self._shift
        bucket = self._buckets[site]
        bucket.fresh.append((left, time if left & self._waits else time - saved))
        if len(bucket.fresh) >= tuning.DOMINANCE_BATCH:
            self._file(bucket)

    def copy(self) -> SubsetDominance:
        twin = copy(self)
        twin._buckets = [_Bucket._make(map(copy, bucket)) for bucket in self._buckets]
        return twin

    def _file(self, bucket: _Bucket) -> None:
        """Turn the fresh states' rows of bits into columns, by slicing them as text."""
        fresh, masks, scores, lacking = bucket
        width, filed = self._width, len(masks)
        text = "".join([f"{self._full ^ mask:0{width}b}" for mask, _ in reversed(fresh)])
        lacking += [0] * (width + 1 - len(lacking))
        for length in range(1, width + 1):
            lacking[length] |= int(text[width - length :: width], 2) << filed
        masks += [mask for mask, _ in fresh]
        scores += [score for _, score in fresh]
        fresh.clear()
        self.effort += width * (4096 + filed) >> 13

    def release(self) -> Work[None]:
        while self._buckets:
            bucket = self._buckets.pop()
            yield 1 + (len(bucket.masks) + len(bucket.lacking)) // 20

"""Remembering expanded states, to drop those that are no better."""

from __future__ import annotations

from typing import Protocol

from crewline.engine.budget import Work
from crewline.engine.exact.state_space import StateSpace

BATCH = 24


class Dominance(Protocol):
    effort: int
    """Spent so far, beyond the few units that every call takes."""

    def admit(self, left: int, site: int, time: int, saved: int) -> bool:
        """Whether to expand this state. If so, it is remembered."""

    def release(self) -> Work[None]:
        """Free the memory a little at a time."""


def dominance_for(space: StateSpace) -> Dominance:
    """Comparing subsets only pays where most sites can be left out for a sure gain."""
    awkward = (space.shortcuts | space.waits).bit_count()
    return (
        SameSetDominance(space) if 2 * awkward > space.data.problem.size else SubsetDominance(space)
    )


class NoDominance:
    """Admits every state."""

    effort = 0

    def admit(self, left: int, site: int, time: int, saved: int) -> bool:
        return True

    def release(self) -> Work[None]:
        yield 0


class SameSetDominance:
    """Drops a state if one at the same site had the same sites left and no less time.

    Sound: whatever can be put in front of this state can be put in front of that one.
    """

    effort = 0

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


class _Bucket:
    """The states of one site. For each bit, `lacking` has the set of filed states without it."""

    __slots__ = ("fresh", "lacking", "masks", "scores")

    def __init__(self) -> None:
        self.fresh: list[tuple[int, int]] = []
        self.masks: list[int] = []
        self.scores: list[int] = []
        self.lacking: list[int] = []


class SubsetDominance:
    """Drops a state if one at the same site had a subset left and no less time beyond savings.

    Sound: take any order that fits in front of this state and leave out the extra sites. Nothing
    gets later, and the end comes sooner by their savings, so it fits in front of that state.
    Waiting could swallow the savings, so a state that may wait needs no less time outright. A
    shortcut cannot be left out, so each has a second bit that is set once it is no longer left.
    """

    def __init__(self, space: StateSpace) -> None:
        self._buckets = [_Bucket() for _ in space.savings]
        self._shortcuts, self._waits = space.shortcuts, space.waits
        self._shift = space.data.problem.home
        self._width = self._shift + self._shortcuts.bit_length()
        self._full = (1 << self._width) - 1
        self.effort = 0

    def admit(self, left: int, site: int, time: int, saved: int) -> bool:
        if self._shortcuts:
            left |= (self._shortcuts & ~left) << self._shift
        bucket, waits = self._buckets[site], self._waits
        others, budget = self._full ^ left, time - saved
        for mask, score in bucket.fresh:
            if not mask & others and score >= (time if mask & waits else budget):
                return False
        if masks := bucket.masks:
            # Each state that has a site too many rules out all states that have the same site.
            lacking, alive = bucket.lacking, (1 << len(masks)) - 1
            rounds = 0
            while alive:
                rounds += 1
                index = alive.bit_length() - 1
                if extra := masks[index] & others:
                    alive &= lacking[extra.bit_length()] & lacking[(extra & -extra).bit_length()]
                elif bucket.scores[index] >= (time if masks[index] & waits else budget):
                    return False
                else:
                    alive ^= 1 << index
            self.effort += rounds * (4096 + len(masks)) >> 13
        bucket.fresh.append((left, time if left & waits else budget))
        if len(bucket.fresh) >= BATCH:
            self._file(bucket)
        return True

    def _file(self, bucket: _Bucket) -> None:
        """Turn the fresh states' rows of bits into columns, by slicing them as text."""
        width, filed = self._width, len(bucket.masks)
        text = "".join([f"{self._full ^ mask:0{width}b}" for mask, _ in reversed(bucket.fresh)])
        columns = bucket.lacking or [0] * (width + 1)
        for length in range(1, width + 1):
            columns[length] |= int(text[width - length :: width], 2) << filed
        bucket.lacking = columns
        bucket.masks += [mask for mask, _ in bucket.fresh]
        bucket.scores += [score for _, score in bucket.fresh]
        bucket.fresh.clear()
        self.effort += width * (4096 + filed) >> 13

    def release(self) -> Work[None]:
        while self._buckets:
            bucket = self._buckets.pop()
            yield 1 + (len(bucket.masks) + len(bucket.lacking)) // 20


class Beam:
    """Admits only the first few states of each size. This loses orders, so it proves nothing."""

    def __init__(self, space: StateSpace, width: int) -> None:
        self._dominance = dominance_for(space)
        self._room = [width] * len(space.savings)
        self.effort = 0

    def admit(self, left: int, site: int, time: int, saved: int) -> bool:
        size = left.bit_count()
        if not self._room[size] or not self._dominance.admit(left, site, time, saved):
            return False
        self._room[size] -= 1
        self.effort = self._dominance.effort
        return True

    def release(self) -> Work[None]:
        return self._dominance.release()


class ApproximateDominance:
    """Drops a state if one had no more work left, as much time, and only a few other sites.

    This keeps one state of each broad kind. It loses orders, so it proves nothing.
    """

    def __init__(self, space: StateSpace, few: int) -> None:
        self._states: list[list[tuple[int, int, int]]] = [[] for _ in space.savings]
        self._few, self._everything = few, space.data.everything
        self.effort = 0

    def admit(self, left: int, site: int, time: int, saved: int) -> bool:
        states, few = self._states[site], self._few
        others, budget = self._everything ^ left, time - saved
        self.effort += len(states) // 32
        for its_saved, its_budget, mask in reversed(states):
            if its_saved <= saved and its_budget >= budget and (mask & others).bit_count() <= few:
                return False
        states.append((saved, budget, left))
        return True

    def release(self) -> Work[None]:
        while self._states:
            yield 1 + len(self._states.pop()) // 10

"""A tab in a browser that Playwright cannot drive: what the smoke tests need of one."""

import time
from abc import ABC, abstractmethod
from typing import Any

PATIENCE_SECONDS = 120


class Tab(ABC):
    errors: list[str]
    """The console's errors so far."""

    @abstractmethod
    def open(self, url: str) -> None: ...

    @abstractmethod
    def evaluate(self, expression: str) -> Any:
        """The value of an expression, if that is text, a number or a truth value."""

    def wait_until(self, expression: str) -> None:
        wait(lambda: self.evaluate(expression), lambda: f"Never true: {expression} {self.errors}")


def wait(look, complaint):
    """What `look()` gives, once that is true."""
    give_up = time.monotonic() + PATIENCE_SECONDS
    while not (found := look()):
        assert time.monotonic() < give_up, complaint()
        time.sleep(0.1)
    return found

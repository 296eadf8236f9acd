"""A simulated planner, who keeps changing odile's inputs in one tab and checks every answer."""

import random
import time
from dataclasses import replace

from playwright.sync_api import Page

from core.case.model import Case
from core.editing.settings import with_settings
from core.optimize.request import Request
from core.optimize.solve import solve
from core.report.briefing import key_figures
from tests.dashboard import type_into

_PATIENCE_SECONDS = 60
_LOOK = """() => ({
  figures: [...document.querySelectorAll(".acopio-figure b")].map((each) => each.textContent),
  errors: [...document.querySelectorAll(".acopio-notice.error, [data-testid=stException]")]
    .map((each) => each.textContent),
})"""


class Planner:
    """No two planners ever enter the same donations, so an answer meant for another cannot pass."""

    def __init__(self, page: Page, number: int, case: Case, request: Request) -> None:
        self.waits: list[float] = []
        self.faults: list[str] = []
        self.changes = 0
        self._page, self._number, self._case, self._request = page, number, case, request
        self._random = random.Random(number)
        # The answers that may be on screen: the last one seen, then one for each change since.
        self._answers = [self._answer()]
        self._asked_at: float | None = None

    @staticmethod
    def donations(number: int, whole_tonnes: int) -> float:
        return whole_tonnes + number / 10

    @property
    def answered(self) -> bool:
        return self._asked_at is None

    def change(self) -> None:
        """One change in four is followed by another at once, which makes it stale."""
        for _change in range(2 if self._random.random() < 0.25 else 1):
            self._change_one_input()

    def look(self) -> None:
        seen = self._page.evaluate(_LOOK)
        self.faults += [error for error in seen["errors"] if error not in self.faults]
        if self._asked_at is None or not seen["figures"]:
            return
        waited = time.monotonic() - self._asked_at
        if seen["figures"] == self._answers[-1]:
            # A change that leaves the figures as they were cannot be timed.
            self.waits += [waited] if self._answers.count(seen["figures"]) == 1 else []
        elif seen["figures"] not in self._answers or waited > _PATIENCE_SECONDS:
            self.faults.append(f"after {waited:.0f} s it shows {seen['figures']}, not {self._answers[-1]}")
        else:
            return
        self._answers, self._asked_at = self._answers[-1:], None

    def _change_one_input(self) -> None:
        toggles = self._random.random() < 0.25
        if toggles:
            self._request = replace(self._request, equity=not self._request.equity)
        else:
            amount = self.donations(self._number, self._random.randrange(60, 200))
            self._case = with_settings(self._case, donations=amount)
        self._answers.append(self._answer())
        self._asked_at = time.monotonic()
        if toggles:
            self._page.get_by_text("Share fairly (equity)").click()
        else:
            type_into(self._page, "Donations (t)", self._case.settings.donations)
        self.changes += 1

    def _answer(self) -> list[str]:
        """Solved in this process, with none of the server's workers or caches."""
        return [each.value for each in key_figures(self._case, solve(self._case, self._request).response)]

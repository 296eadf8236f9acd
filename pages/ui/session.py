"""One browser tab's view of its workspace. Widgets mirror it; they never own it."""

from dataclasses import dataclass, field, replace
from typing import Any

import streamlit as st

from core.analysis.landfall import carried_over
from core.case.model import Case
from core.intake.new_case import NewCase
from core.optimize.request import Request
from core.optimize.results import Plan
from core.storm.past_storms_upkeep import kept_current
from core.workspace.contents import Entries, SavedPlan, Work
from core.workspace.store import Workspace

from .tickets import Tickets

FIRST_REQUEST = Request(equity=True)


def must_adapt(request: Request) -> bool:
    """Published SB has one set of flows for all needs, and so no clock."""
    return request.approach == "sb" and request.goal == "time"


@dataclass
class Session:
    workspace: Workspace
    work: Work
    revision: int = 0
    tickets: Tickets = field(default_factory=Tickets)
    mirrored: dict[str, Any] = field(default_factory=dict)
    started: NewCase | None = None

    @property
    def case(self) -> Case:
        return self.work.case

    @property
    def request(self) -> Request:
        return self.work.request

    @property
    def entries(self) -> Entries:
        return self.work.entries

    def change(
        self, case: Case | None = None, request: Request | None = None, entries: Entries | None = None
    ) -> None:
        """Make one step that `undo` can take back. It is on disk when this returns."""
        work = self.work
        case = kept_current(work.case, case) if case else work.case
        request = request or self._request_on(case)
        entries = entries or work.entries
        if case.settings.advisory_utc not in (None, work.case.settings.advisory_utc):
            # Or waybills would carry the dates of an earlier forecast, or of last year's storm.
            entries = replace(entries, trips_start_utc=None)
        self._step(replace(work, case=case, request=request, entries=entries))

    def open(self, case: Case) -> None:
        """Move to another case, which becomes the one that `reset` returns to."""
        request, entries = self._request_on(case), self._entries_on(case)
        self._step(replace(self.work, case=case, original=case, request=request, entries=entries))

    def start(self, made: NewCase) -> None:
        """Move to a new case, with nothing carried over. `undo` brings the earlier work back whole."""
        self._step(Work(made.case, made.case, FIRST_REQUEST))
        self.started = made

    def save_plan(self, name: str, plan: Plan) -> None:
        self.workspace.save_plan(name, self.case, self.request, plan.decision)
        # Saving is work too, even if no input was ever changed.
        self.revision = self.workspace.keep(self.work)

    def reopen(self, plan: SavedPlan) -> None:
        entries = self._entries_on(plan.case)
        self._step(
            replace(self.work, case=plan.case, request=plan.request, entries=entries, reopened=plan.name)
        )

    def reset(self) -> None:
        self.change(self.work.original)

    def undo(self) -> None:
        self.workspace.undo()
        self.refresh()

    def refresh(self) -> None:
        """Take up what another tab has changed in the same workspace."""
        revision = self.workspace.revision()
        if revision != self.revision:
            self._adopt(self.workspace.load() or self.work)
            self.revision = revision

    def _entries_on(self, case: Case) -> Entries:
        return carried_over(self.entries, self.case, case)

    def _request_on(self, case: Case) -> Request:
        """A new forecast leads to the approach that weighs its odds and sees the damage in its scenarios."""
        before, after = ((each.settings.advisory, each.settings.advisory_utc) for each in (self.case, case))
        if after == before:
            return self.request
        if case.settings.advisory and case.probabilities:
            return replace(self.request, approach="sb", adaptive=True, outages=0)
        if self.request.approach == "sb" and not case.probabilities:
            return replace(self.request, approach="cc", adaptive=False, caution=0.0)
        return self.request

    def _step(self, work: Work) -> None:
        if must_adapt(work.request):
            work = replace(work, request=replace(work.request, adaptive=True))
        work = work.with_a_valid_scenario()
        if work != self.work:
            self.revision = self.workspace.keep(work, before=self.work)
            self._adopt(work)

    def _adopt(self, work: Work) -> None:
        if (work.case, work.request) != (self.case, self.request):
            # Work begun on any page is stale now.
            self.tickets.release_all()
        self.work = work


def current() -> Session:
    session: Session = st.session_state["session"]
    return session

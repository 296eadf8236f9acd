"""Planning again with a lower budget, so that whole trucks fit the real one."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import streamlit as st

from core.analysis.trips_budget import dispatch_within_budget, with_budget
from core.analysis.trips_review import fit_budget
from core.case.model import Case
from core.editing.settings import with_settings
from core.optimize.results import Response
from core.report.costs import cost_figure
from core.wording.i18n import _

from .. import say
from ..session import current
from ..waiting import compute

_SLOT = "fit-trucks"
_DISPATCH_SLOT = "fit-dispatch"
_DISPATCH_BUDGET = "dispatch-budget"


def with_real_budget(case: Case) -> Case:
    """A budget that was lowered here stands for the real one, until the planner changes it."""
    entries = current().entries
    if entries.real_budget is None or case.settings.budget != entries.lowered_budget:
        return case
    return with_budget(case, entries.real_budget)


def note_if_lowered(case: Case) -> None:
    real = with_real_budget(case)
    if real is not case:
        _lowered_note(case, real, lambda: _plan_with(real.settings.budget, None))


def _lowered_note(case: Case, real: Case, restore: Callable[[], None]) -> None:
    note = _(
        "Planned with a budget of {lowered}, to leave room for whole trucks within your {budget}. A plan "
        "that feeds more may also fit.",
        lowered=cost_figure(case, case.settings.budget or 0.0),
        budget=cost_figure(case, real.settings.budget or 0.0),
    )
    with st.container(horizontal=True, vertical_alignment="center"):
        say.text(note)
        st.button(_("Plan with the whole budget"), on_click=restore)


def offer_to_fit(case: Case, response: Response) -> None:
    """`case` has the real budget. A click holds for these inputs alone."""
    request, scenario = current().request, response.outcome.scenario
    if not _asked(_SLOT, (case.fingerprint, request, scenario)):
        return
    fitted = compute(_SLOT, fit_budget, case, request, scenario)
    if fitted is None or fitted.budget == current().case.settings.budget:
        _none_fits()
        return
    del st.session_state[_SLOT]
    _plan_with(fitted.budget, case.settings.budget)
    st.rerun()


def _plan_with(budget: float | None, real: float | None) -> None:
    session = current()
    entries = replace(session.entries, real_budget=real, lowered_budget=None if real is None else budget)
    session.change(with_settings(session.case, budget=budget), entries=entries)


@dataclass(frozen=True)
class DispatchRefit:
    """After landfall the case keeps its budget, as a lower one would change the plan, and so the stock.

    `inputs` are those of `dispatch`, after the case. A lowered budget holds for them alone.
    """

    case: Case
    inputs: tuple[object, ...]

    @property
    def real(self) -> Case:
        return with_real_budget(self.case)

    def case_to_send(self) -> Case:
        key, lowered = st.session_state.get(_DISPATCH_BUDGET, (None, None))
        return with_budget(self.case, lowered) if key == self._key else self.case

    def offer(self, over_budget: bool) -> None:
        if (sent := self.case_to_send()) is not self.case:
            _lowered_note(sent, self.real, lambda: st.session_state.update({_DISPATCH_BUDGET: (None, None)}))
        elif over_budget and _asked(_DISPATCH_SLOT, self._key):
            lowered = compute(_DISPATCH_SLOT, dispatch_within_budget, self.real, *self.inputs)
            if lowered is None:
                _none_fits()
                return
            del st.session_state[_DISPATCH_SLOT]
            st.session_state[_DISPATCH_BUDGET] = self._key, lowered
            st.rerun()

    @property
    def _key(self) -> tuple[object, ...]:
        return self.case.fingerprint, self.inputs


def _asked(slot: str, inputs: tuple[object, ...]) -> bool:
    if st.session_state.get(slot) == inputs:
        return True
    label = _("Plan again so that whole trucks fit")
    st.button(label, type="primary", on_click=st.session_state.update, args=({slot: inputs},))
    return False


def _none_fits() -> None:
    failed = _(
        "No plan was found whose trips fit the budget. Raise the budget, use smaller trucks, or leave out "
        "the loads that are not worth a truck."
    )
    say.notice("warning", [failed])

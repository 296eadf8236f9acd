"""The sidebar: the question to solve, and the means at hand."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, get_args

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core.case.clock import Goal
from core.case.outcome import places_at_risk
from core.case.schema import SETTINGS
from core.editing.settings import with_settings
from core.optimize.request import Approach, Priorities, Request
from core.report.briefing import approach_name
from core.report.goals import goal_name
from core.wording.i18n import _
from core.wording.units import TONNE_KM

from .fields import COUNT, figure_control
from .mirror import control
from .session import Session, current, must_adapt

_LONGEST_SLIDER = 50


def sidebar() -> DeltaGenerator:
    """Returns the folded section, for a page's own options."""
    session = current()
    with st.sidebar:
        goal(session)
        _approach(session)
        if must_adapt(session.request):
            st.caption(_("To feed them soonest, deliveries are now decided after landfall."))
        if session.request.approach == "cc":
            _places_hit(session)
        if session.request.approach == "known":
            _scenario(session)
        equity(session)
        _limits(session)
        more = st.expander(_("More options"))
    with more:
        if session.request.approach != "known":
            adaptive(session, session.request.approach)
        if session.request.approach == "cc":
            _threatened_only(session)
        _finer_limits(session)
    return more


def _ask(session: Session, field: str) -> Callable[[Any], None]:
    return lambda value: session.change(request=replace(session.request, **{field: value}))


def _set(session: Session, key: str) -> Callable[[Any], None]:
    return lambda value: session.change(with_settings(session.case, **{key: value}))


def goal(session: Session) -> None:
    names = {each: goal_name(Priorities(goal=each)) for each in get_args(Goal)}
    control(
        st.radio,
        _("Goal"),
        session.request.goal,
        _ask(session, "goal"),
        key="goal",
        options=list(names),
        format_func=names.get,
        help=_("Soonest keeps food nearer to people, even if less of it is delivered in the end."),
    )


def _approach(session: Session) -> None:
    names = {approach: approach_name(Request(approach=approach)) for approach in ("cc", "sb", "known")}
    control(
        st.radio,
        _("Plan for"),
        session.request.approach,
        _ask(session, "approach"),
        key="approach",
        options=list(names),
        format_func=names.get,
        help=_(
            "Plan for the worst places (CC) if you cannot say where the storm will go. Plan for weighted "
            "scenarios (SB) if you have a forecast, or trust your scenarios."
        ),
    )


def gamma(session: Session) -> None:
    _places_hit(session)
    _threatened_only(session)


def _places_hit(session: Session) -> None:
    held = session.case.settings.gamma
    most = max(len(places_at_risk(session.case)), held or 0, 1)
    label, keep = _("Places hit at once (Γ)"), _set(session, "gamma")
    hint = _("How many places are hit, and so have extra need (surge). More is more cautious.")
    if held is not None and most <= _LONGEST_SLIDER:
        control(st.slider, label, held, keep, key=f"gamma-{most}", min_value=0, max_value=most, help=hint)
    else:
        figure_control(label, held, keep, key="gamma", column=replace(COUNT, high=most), help=hint)


def _threatened_only(session: Session) -> None:
    if session.case.settings.advisory or session.case.settings.threatened_only:
        control(
            st.toggle,
            _("Count only threatened places"),
            session.case.settings.threatened_only,
            _set(session, "threatened_only"),
            key="threatened_only",
            help=_("On: only places that the forecast threatens can count as hit. Off: any place can."),
        )


def _scenario(session: Session) -> None:
    labels = {scenario.id: scenario.label for scenario in session.case.scenarios}
    if not labels:
        return
    control(
        st.selectbox,
        _("Scenario"),
        session.request.scenario,
        _ask(session, "scenario"),
        key="scenario",
        options=list(labels),
        format_func=labels.get,
    )


def equity(session: Session) -> None:
    control(
        st.toggle,
        _("Share fairly (equity)"),
        session.request.equity,
        _ask(session, "equity"),
        key="equity",
        help=_("On: the worst-served place comes first. Off: far places may get nothing."),
    )


def decide_after_landfall(adaptive: bool) -> None:
    session = current()
    extras: dict[str, Any] = {} if adaptive else {"outages": 0, "caution": 0.0}
    session.change(request=replace(session.request, adaptive=adaptive, **extras))


def adaptive(session: Session, *approaches: Approach) -> None:
    """The switch, and what it offers for these approaches."""
    control(
        st.toggle,
        _("Decide deliveries after landfall"),
        session.request.adaptive,
        decide_after_landfall,
        key="adaptive",
        help=_(
            "On: stock is placed knowing that deliveries can follow the storm. A plan for the worst places (CC) "
            "then has a guarantee, and one for scenarios (SB) sees lost stock and closed routes. Off: the models "
            "as they were published."
        ),
        disabled=must_adapt(session.request),
    )
    if session.request.adaptive and "cc" in approaches:
        figure_control(
            _("Centers that may lose their stock (k)"),
            session.request.outages,
            _ask(session, "outages"),
            key="outages",
            column=COUNT,
        )
    if session.request.adaptive and "sb" in approaches:
        control(
            st.slider,
            _("Caution"),
            round(100 * session.request.caution),
            lambda points: _ask(session, "caution")(points / 100),
            key="caution",
            step=10,
            format="%d%%",
            help=_("0% plans for the average scenario, and 100% for the worst fifth of them (CVaR)."),
        )


def rate_label(currency: str) -> str:
    return _("{heading} ({unit})", heading=_("Freight rate"), unit=f"{currency or '$'}/{TONNE_KM}")


def means(session: Session) -> None:
    _limits(session)
    _finer_limits(session)


def _setting(session: Session, label: str, key: str, **options: Any) -> None:
    held = getattr(session.case.settings, key)
    figure_control(label, held, _set(session, key), key=key, column=SETTINGS[key], **options)


def _limits(session: Session) -> None:
    currency = session.case.settings.currency
    _setting(session, _("Donations (t)"), "donations")
    if session.case.lanes is None or not session.case.counts_money:
        _setting(session, rate_label(currency), "cost_per_t_km", blank=_("Not set"))
    if session.case.counts_money:
        budget = _("Budget ({currency})", currency=currency) if currency else _("Budget")
        _setting(session, budget, "budget", blank=_("No limit"))
    else:
        st.caption(_("Optional. Costs and a budget need a freight rate."))


def _finer_limits(session: Session) -> None:
    _setting(session, _("Centers to open (ρ)"), "max_centers", blank=_("No limit"))
    rules = {"at most": _("At most this many"), "exactly": _("Exactly")}
    control(
        st.radio,
        _("Whether fewer centers may open"),
        session.case.settings.center_rule,
        _set(session, "center_rule"),
        key="center_rule",
        options=list(rules),
        format_func=rules.get,
        horizontal=True,
        label_visibility="collapsed",
        disabled=session.case.settings.max_centers is None,
    )

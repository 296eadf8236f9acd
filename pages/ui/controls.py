"""The sidebar: the question to solve, and the means at hand."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import streamlit as st

from core.case.outcome import places_at_risk
from core.case.schema import SETTINGS
from core.editing.settings import with_settings
from core.optimize.request import Approach, Request
from core.report.briefing import approach_name
from core.wording.i18n import _
from core.wording.units import TONNE_KM

from .fields import COUNT, figure_control
from .mirror import control
from .session import Session, current

_LONGEST_SLIDER = 50


def sidebar() -> None:
    session = current()
    with st.sidebar:
        _approach(session)
        if session.request.approach == "cc":
            gamma(session)
        if session.request.approach == "known":
            _scenario(session)
        equity(session)
        if session.request.approach != "known":
            adaptive(session, session.request.approach)
        means(session)


def _ask(session: Session, field: str) -> Callable[[Any], None]:
    return lambda value: session.change(request=replace(session.request, **{field: value}))


def _set(session: Session, key: str) -> Callable[[Any], None]:
    return lambda value: session.change(with_settings(session.case, **{key: value}))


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
        help=_("Choose CC if you cannot say where the storm will go, and SB if you trust your scenarios."),
    )


def gamma(session: Session) -> None:
    held = session.case.settings.gamma
    most = max(len(places_at_risk(session.case)), held or 0, 1)
    label, keep = _("Places hit at once (Γ)"), _set(session, "gamma")
    hint = _("How many places need their surge on top of their baseline. More is more cautious.")
    if held is not None and most <= _LONGEST_SLIDER:
        control(st.slider, label, held, keep, key=f"gamma-{most}", min_value=0, max_value=most, help=hint)
    else:
        figure_control(label, held, keep, key="gamma", column=replace(COUNT, high=most), help=hint)
    if session.case.settings.advisory or session.case.settings.threatened_only:
        control(
            st.toggle,
            _("Count only threatened places"),
            session.case.settings.threatened_only,
            _set(session, "threatened_only"),
            key="threatened_only",
            help=_("On: only places that the forecast threatens can be among the Γ hit. Off: any place can."),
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
            "On: stock is placed knowing that deliveries can follow the storm. CC then gives a guarantee, and "
            "SB sees lost stock and closed routes. Off: the models as they were published."
        ),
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
    settings = session.case.settings

    def field(label: str, key: str, **options: Any) -> None:
        figure_control(
            label, getattr(settings, key), _set(session, key), key=key, column=SETTINGS[key], **options
        )

    field(_("Donations (t)"), "donations")
    if session.case.lanes is None or not session.case.counts_money:
        field(rate_label(settings.currency), "cost_per_t_km", blank=_("Not set"))
    if session.case.counts_money:
        budget = _("Budget ({currency})", currency=settings.currency) if settings.currency else _("Budget")
        field(budget, "budget", blank=_("No limit"))
    else:
        st.caption(_("Optional. Costs and a budget need a freight rate."))
    field(_("Centers to open (ρ)"), "max_centers", blank=_("No limit"))
    rules = {"at most": _("At most this many"), "exactly": _("Exactly")}
    control(
        st.radio,
        _("How ρ counts"),
        settings.center_rule,
        _set(session, "center_rule"),
        key="center_rule",
        options=list(rules),
        format_func=rules.get,
        horizontal=True,
        label_visibility="collapsed",
        disabled=session.case.settings.max_centers is None,
    )

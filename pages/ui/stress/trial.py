"""Plans against outcomes."""

from collections.abc import Mapping, Sequence
from typing import TypeVar

import streamlit as st

from core.analysis.stocks_to_test import Contender, approaches_on_offer, solve_contenders, usual_approaches
from core.analysis.stress_test import foresee, outcomes_on_offer, stress_test, usual_outcomes
from core.report.stress.heat_maps import outcome_names
from core.report.stress.stress_test import stress_report
from core.wording.i18n import _
from core.wording.problems import AcopioError

from .. import say
from ..compare.view import show_answer, show_evidence
from ..mirror import control
from ..session import current
from ..waiting import compute, ready
from .stocks import stock_names, stock_of

Key = TypeVar("Key")


def section() -> None:
    session = current()
    case, priorities = session.case, session.request.priorities
    answer, inputs, progress = st.container(), st.columns([3, 2]), st.container()
    own, offers = stock_names(), approaches_on_offer(case, session.request)
    with inputs[0]:
        names = own | {key: str(name) for key, (name, _request) in offers.items()}
        usual = [*own, *usual_approaches(case, session.request)]
        chosen = _several(_("Plans"), names, usual, "plans", _("Choose the plans to test"))
    with inputs[1]:
        everything, standard = (
            _("All scenarios, the worst places hit, and ordinary need"),
            usual_outcomes(case),
        )
        if any(scenario.id not in standard for scenario in case.scenarios):
            everything = _("The scenarios with most need. Choose others here")
        picked = _several(
            _("Outcomes"), outcome_names(case, outcomes_on_offer(case)), [], "outcomes", everything
        )
        outcomes = tuple(picked) or standard
    if not chosen:
        with answer:
            say.headline(_("Choose at least one plan to test."))
        return

    with progress:
        at_hand, missing = _at_hand({key: own[key] for key in chosen if key in own})
        wanted = tuple(offers[key] for key in chosen if key in offers)
        solved, left_out = compute("stress-plans", solve_contenders, case, wanted)
        test = compute("stress", stress_test, case, (*at_hand, *solved), outcomes, priorities)
        # Regret takes a solve for each outcome, so the rest is shown without waiting for it.
        regret = "stress-regret", foresee, case, outcomes, priorities
        foreseen = compute(*regret) if ready(*regret) else None
    report = stress_report(test, foreseen, [*missing, *left_out])
    with answer:
        show_answer(report)
    show_evidence(report)
    if foreseen is None:
        with progress:
            compute(*regret)
        st.rerun()


def _at_hand(names: Mapping[str, str]) -> tuple[list[Contender], list[str]]:
    """The others can still be tested when the current inputs allow no plan."""
    found, missing = [], []
    for key, name in names.items():
        try:
            found.append(stock_of(key))
        except AcopioError as error:
            missing.append(_("{approach} is left out. {reason}", approach=name, reason=error))
    return found, missing


def _several(label: str, names: Mapping[Key, str], usual: Sequence[Key], key: str, empty: str) -> list[Key]:
    """`usual` until the user chooses otherwise. The choice outlasts a change of page or language."""
    choices: dict[str, list[Key]] = st.session_state.setdefault("stress-choices", {})

    def chosen() -> list[Key]:
        return [each for each in choices.get(key, usual) if each in names]

    control(
        st.multiselect,
        label,
        chosen(),
        lambda picked: choices.update({key: picked}),
        key=f"stress-{key}",
        options=list(names),
        format_func=names.get,
        placeholder=empty,
        wrap=True,
    )
    return chosen()

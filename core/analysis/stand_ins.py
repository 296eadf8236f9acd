"""A search for more means may be stopped short of the plan for less. It must not seem that more does harm."""

from dataclasses import replace

from ..case.model import Case
from ..optimize.results import Plan


def only_loosens(case: Case, raised: str) -> bool:
    """Whether every plan is still possible, and as good, with more of this input."""
    return case.settings.center_rule != "exactly" if raised == "max_centers" else raised != "gamma"


def no_worse(with_less: Plan | None, plan: Plan | None) -> Plan | None:
    """What was possible with less still is, so it stands in for a search that was stopped short of it."""
    if not (with_less and plan) or plan.status == "optimal" or plan.objective <= with_less.objective:
        return plan
    if with_less.decision.guarantee is not None and not with_less.guaranteed:
        return plan
    return replace(
        with_less, decision=replace(with_less.decision, proof=replace(plan.decision.proof, gap=None))
    )

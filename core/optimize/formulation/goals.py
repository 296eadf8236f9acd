"""The goals of an instance, by name and size."""

from dataclasses import dataclass

from ...wording.i18n import Text
from .instance import Instance


@dataclass(frozen=True)
class Objective:
    """`scale` brings a goal to the order of tonnes, where the solver's absolute tolerances are harmless."""

    label: Text
    scale: float = 1.0


def goals_of(instance: Instance) -> list[Objective]:
    """In the order in which `models` states them."""
    total = Text("Delivering soonest") if instance.goal == "time" else Text("Delivering the most food")
    goals = [Objective(total, 1 / instance.unit), Objective(Text("Lowering the cost"))]
    if instance.equity:
        total_need = max(outcome.demand.sum() for outcome in instance.outcomes)
        goals.insert(
            0, Objective(Text("Helping the worst-served place"), max(total_need, 1.0) / instance.unit)
        )
    if instance.caution:
        goals.insert(0, Objective(Text("Guarding against the worst scenarios"), goals[0].scale))
    return goals[:1] if instance.first_goal_only else goals

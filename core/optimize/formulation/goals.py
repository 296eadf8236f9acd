"""The goals of an instance, by name and size."""

from dataclasses import dataclass

from ...wording.i18n import Text
from .instance import Instance


@dataclass(frozen=True)
class Goal:
    """`scale` brings a goal to the order of tonnes, where the solver's absolute tolerances are harmless."""

    label: Text
    scale: float = 1.0


def goals_of(instance: Instance) -> list[Goal]:
    """In the order in which `models` states them."""
    goals = [Goal(Text("Delivering the most food")), Goal(Text("Lowering the cost"))]
    if instance.equity:
        total_need = max(outcome.demand.sum() for outcome in instance.outcomes)
        goals.insert(0, Goal(Text("Helping the worst-served place"), max(total_need, 1.0)))
    if instance.caution:
        goals.insert(0, Goal(Text("Guarding against the worst scenarios"), goals[0].scale))
    return goals[:1] if instance.first_goal_only else goals

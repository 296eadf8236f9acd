"""Solving an instance by the quickest means that fits it."""

import math
from collections.abc import Callable, Collection, Mapping
from dataclasses import replace

import numpy as np

from ...case.clock import lanes_in
from ...case.network import network_of
from ...runtime.arrays import Flags
from ...runtime.progress import Progress, Watch
from ...wording.i18n import Text
from ..formulation.goals import goals_of
from ..formulation.instance import Instance
from ..highs.program import SolverError
from ..request import DEFAULT_GAP
from ..results import Decision, Proof
from ..rounding import as_flows, as_stock
from .benders.separation import CAN_COMPILE, has_exact_cuts
from .branch_and_bound import Aim, BranchAndBound
from .compiled.ahead import begin_compiling
from .facility_location import FacilityLocation
from .goal_rows import goal_scales
from .ideal_deliveries import Ideal, first_goal_bound, ideal_deliveries
from .linear_model import LinearModel
from .makeshift import Makeshift, makeshift
from .node_model import Candidate, NodeModel
from .opening_rules import OpeningRules
from .recourse import group_count
from .set_cover import cover
from .tight_budget import TightBudget

# Up to this many lanes, linear programs bound the cost sooner than prices do.
LAGRANGIAN_FROM_LANES = 600
# Beyond this many, a linear program that holds every outcome's floor is too slow to bound with.
SHARE_CUTS_FROM_LANES = 20_000
_START_GAP, _START_SECONDS = 0.05, 2.0
_LAST_SECONDS = 1.5
_TIDYING_NODES = 30
_MOST_FLOWS_WRITTEN = 500_000


def search(
    instance: Instance,
    gap: float,
    watch: Watch,
    start: Collection[str] = (),
    on_better: Callable[[Decision], None] = lambda _decision: None,
    frontier: object = None,
) -> Decision:
    """`start` names centers that are likely to be good. `on_better` gets each plan that is the best so far.

    `frontier` is that of an earlier decision for this same instance, to go on from.
    """
    case, rules = instance.case, OpeningRules(instance.case)
    if has_exact_cuts(instance):
        begin_compiling()
    for_the_mean = {} if start else _stock_for_the_mean(instance)
    firsts = _first_guesses(instance, rules, start or for_the_mean)
    watch.report(Progress(Text("Finding a first plan")))
    floor = first_goal_bound(instance)

    offers = firsts[:1]
    ideal = ideal_deliveries(instance, watch) if _suits_location(instance, rules) else None
    if ideal is not None and ideal.total > 0:
        floor = max(floor, ideal.first_goal)
        found = _cheapest_ideal(instance, ideal, firsts, gap, watch, on_better, frontier)
        if isinstance(found, Decision):
            return found
        # Where the budget binds, the centers of a similar plan are likelier than those of the ideal.
        offers = [firsts[0], found] if start else [found]

    scale = goal_scales(instance)[0]

    def proof(tree: BranchAndBound) -> Proof:
        return Proof(tree.finished, round(tree.bound(0) / scale, 9), tree.gap)

    def decision(tree: BranchAndBound) -> Decision:
        assert tree.best is not None
        return _decision(instance, tree.best, proof(tree), tree.frontier())

    model, aims = _node_model(instance, rules, gap, watch), _aims(instance, rules, gap)
    tree = BranchAndBound(model, rules, aims, watch, lambda tree: on_better(decision(tree)), floor * scale)
    if not tree.resume(frontier):
        for opened in offers:
            tree.offer(opened)
    try:
        tree.search()
    except SolverError:
        # The formulation is the way out only where it fits in memory. Elsewhere the best plan stands, unproven.
        if tree.best is None or group_count(instance) * network_of(case).cost.size <= _MOST_FLOWS_WRITTEN:
            raise
    if tree.best is not None:
        return decision(tree)
    # Stopped before its first plan. Any is better than none, and worth a moment past the limit.
    if stock := for_the_mean or _stock_for_the_mean(instance):
        return Decision(stock, proof(tree))
    plan = makeshift(instance, offers[0])
    # A program that holds the floors of many outcomes takes seconds to build.
    if not (instance.shared_flows and instance.equity):
        hasty = LinearModel(instance, Watch().limited_to(_LAST_SECONDS), roughly=True)
        tree.best = hasty.value(plan.opened, None, 0, False)
    return decision(tree) if tree.best else _decision(instance, plan, proof(tree))


def _first_guesses(instance: Instance, rules: OpeningRules, start: Collection[str]) -> list[Flags]:
    """Sets of centers, the likeliest first."""
    case, guesses = instance.case, []
    if start:
        guesses.append(rules.rounded(np.array([each.place in start for each in case.centers], dtype=float)))
    reaching_all = cover(case, instance.outcomes[0], instance.goal).centers if instance.equity else None
    if reaching_all is not None:
        guesses.append(reaching_all)
    return [*guesses, rules.favourites(network_of(case).capacity, rules.most)]


def _aims(instance: Instance, rules: OpeningRules, gap: float) -> list[Aim]:
    goals = goals_of(instance)
    # With several sets of flows, a goal left a little open hides plans that are far cheaper.
    earlier_gap = gap if group_count(instance) == 1 or gap > DEFAULT_GAP else 0.0
    later_nodes = _TIDYING_NODES if instance.tidy_only else math.inf
    return [
        Aim(
            goal.label,
            gap if goal is goals[-1] else earlier_gap,
            math.inf if goal is goals[0] else later_nodes,
            steep=instance.equity and (has_exact_cuts(instance) or _suits_shares(instance, rules)),
            dives=has_exact_cuts(instance),
        )
        for goal in goals
    ]


def _stock_for_the_mean(instance: Instance) -> Mapping[str, float]:
    """Where each scenario has its own flows, what shares out the mean need cheaply is a good start, and a plan."""
    case, outcomes = instance.case, instance.outcomes
    if (
        instance.weights is None
        or group_count(instance) == 1
        or network_of(case).cost.size <= LAGRANGIAN_FROM_LANES
    ):
        return {}
    need = np.average([each.demand for each in outcomes], axis=0, weights=instance.weights)
    mean = Instance(case, (replace(outcomes[0].undisrupted(), demand=need),), (1.0,), equity=True)
    # It heeds no stop, since a search that is stopped at once has nothing else to show.
    return search(mean, _START_GAP, Watch().limited_to(_START_SECONDS)).stock


def _suits_location(instance: Instance, rules: OpeningRules) -> bool:
    usable = instance.outcomes[0].usable
    one_outcome = group_count(instance) == 1 and not instance.outages
    many_lanes = network_of(instance.case).cost.size > LAGRANGIAN_FROM_LANES
    return (
        instance.goal == "food"
        and one_outcome
        and many_lanes
        and rules.most > 0
        and bool(usable.min() == usable.max() > 0)
    )


def _suits_a_budget(instance: Instance, rules: OpeningRules) -> bool:
    return _suits_location(instance, rules) and rules.budget < np.inf and not instance.caution


def _suits_shares(instance: Instance, rules: OpeningRules) -> bool:
    if not (_suits_a_budget(instance, rules) and instance.equity and len(instance.outcomes) > 1):
        return False
    lanes = lanes_in(instance.case, instance.outcomes[0], instance.goal).open
    return CAN_COMPILE and lanes.size > SHARE_CUTS_FROM_LANES and bool(lanes.all())


def _node_model(instance: Instance, rules: OpeningRules, gap: float, watch: Watch) -> NodeModel:
    if _suits_shares(instance, rules):
        from .shares.affordable_shares import AffordableShares

        begin_compiling()
        return AffordableShares(instance, watch)
    if _suits_a_budget(instance, rules) and (not instance.equity or len(instance.outcomes) == 1):
        return TightBudget(instance, watch)
    return LinearModel(instance, watch, roughly=gap > DEFAULT_GAP and group_count(instance) > 1)


def _cheapest_ideal(
    instance: Instance,
    ideal: Ideal,
    firsts: list[Flags],
    gap: float,
    watch: Watch,
    on_better: Callable[[Decision], None],
    frontier: object,
) -> Decision | Flags:
    """The cheapest plan that makes the ideal deliveries. If none was found within the budget, centers to go on from."""
    rules = OpeningRules(instance.case)

    def decision(tree: BranchAndBound) -> Decision | None:
        if tree.best is None or tree.best.goals[0] > rules.budget:
            return None
        proof = Proof(
            tree.finished, round(ideal.first_goal, 9), 0.0 if instance.first_goal_only else tree.gap
        )
        return _decision(instance, tree.best, proof, tree.frontier())

    def announce(tree: BranchAndBound) -> None:
        if (better := decision(tree)) is not None:
            on_better(better)

    aims = [
        Aim(
            goals_of(instance)[-1].label,
            gap,
            _TIDYING_NODES if instance.first_goal_only or instance.tidy_only else math.inf,
        )
    ]
    tree = BranchAndBound(FacilityLocation(instance, ideal, watch), rules, aims, watch, announce)
    if tree.resume(frontier) or any(tree.offer(opened) for opened in firsts):
        tree.search(give_up_above=rules.budget)
    return decision(tree) or (firsts[0] if tree.best is None else tree.best.opened)


def _decision(
    instance: Instance, plan: Candidate | Makeshift, proof: Proof, frontier: object = None
) -> Decision:
    case = instance.case
    stock = as_stock(case, plan.opened, plan.stock)
    if not instance.shared_flows or plan.flows is None:
        return Decision(stock, proof, frontier=frontier)
    centers, places = np.nonzero(plan.flows)
    flows = as_flows(case, centers, places, plan.flows[centers, places])
    return Decision(stock, proof, flows, frontier=frontier)

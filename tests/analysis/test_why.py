"""On the three towns. CC plans for Cabo hit: needs of 10, 10 and 40 t, and 50 t of donations."""

from dataclasses import replace

import pytest

from core.analysis.why.centers import Difference, quick_to_explain, reversal, reverse_each
from core.analysis.why.limits import shown_as
from core.analysis.why.shortages import Remedy, blame
from core.case.model import Center, Disruption, Lane, Scenario
from core.optimize.request import Request
from core.optimize.solve import solve
from core.report.why.centers import why_closed, why_open
from core.report.why.shortages import why_short
from core.runtime.progress import Watch
from core.wording.problems import StoppedError
from tests.support import three_towns
from tests.support.command_line import run

CC, KNOWN = Request(), Request(approach="known")


def reverse(case, center, request=CC):
    plan = solve(case, request)
    (found,) = reverse_each(case, plan, (center,))
    words = why_open(case, plan, center, found) if center in plan.stock else why_closed(case, plan, found)
    return found, words


def shortages(case, request=CC, shown=None):
    plan = solve(case, request)
    return blame(case, plan, shown or shown_as(plan.response.outcome))


def with_center(case, index, **changes):
    centers = list(case.centers)
    centers[index] = replace(centers[index], **changes)
    return replace(case, centers=tuple(centers))


def with_hours(case):
    """Cabo is 12 h from Alba and 6 h from Brisa, which are 2 h apart."""
    return replace(
        case, lanes=tuple(replace(lane, hours=h) for lane, h in zip(case.lanes, (2, 12, 2, 6), strict=True))
    )


def in_a_storm(*disruptions, **settings):
    """Every town needs 10 t, and there is food for all."""
    return replace(three_towns(**settings), scenarios=(Scenario("storm", 1.0, disruptions=disruptions),))


def test_closing_a_center_costs_tonnes_and_saves_money():
    # With both: 300 + 50 + Alba to Brisa 10 × 2 + Brisa to Cabo 30 × 5 = 520.
    # Alba alone holds 40 t: 100 + 40 + 10 × 2 + 20 × 10 = 360, and 20 t go unmet instead of 10.
    found, words = reverse(three_towns(), "B")
    assert found.differences == (Difference("unmet", 10, 20), Difference("cost", 520, 360))
    assert words == (
        "Brisa holds 30 t and serves Cabo. If it closed, more food would be stored in Alba (+20 t). "
        "People would get 10 t less. It would cost 160 MXN less."
    )


def test_a_center_that_only_saves_money_names_its_replacement():
    # 30 t from Alba: 100 + 30 + 10 × 2 + 10 × 10 = 250. From Brisa: 200 + 30 + 10 × 2 + 10 × 5 = 300.
    case = three_towns(donations=30.0, max_centers=1)
    assert reverse(case, "A")[1].endswith(
        "If it closed, Brisa (+30 t) would open in its place. Just as much need would be met. "
        "It would cost 50 MXN more."
    )
    assert reverse(case, "B")[1] == (
        "If Brisa had to open, it would hold 30 t. Alba would no longer open. "
        "Just as much need would be met. It would cost 50 MXN more."
    )


def test_between_plans_that_feed_as_many_the_hours_are_told():
    # Cabo's 10 t arrive 6 h sooner from Brisa: 60 t·h over the 60 t needed.
    case = with_hours(three_towns(donations=30.0, max_centers=1))
    assert reverse(case, "B")[1].endswith("50 MXN more. The average wait would be 1 h shorter.")


def test_a_tie_is_called_a_tie():
    case = with_center(three_towns(donations=30.0, max_centers=1), 1, opening_cost=150.0)
    assert all(reverse(case, center)[1].endswith("it is a tie.") for center in "AB")


def test_a_center_marked_closed_or_beyond_the_budget():
    assert "marked as closed" in (words := reverse(with_center(three_towns(), 1, status="closed"), "B")[1])
    assert "People would get 10 t more." in words
    assert "cannot open within the budget" in reverse(three_towns(budget=190.0), "B")[1]


def test_with_equity_the_loss_is_the_worst_share():
    # 50 t of 60 for everyone, and then 40 t of 60.
    assert (
        "would get 66.7% of its need instead of 83.3%" in reverse(three_towns(), "B", Request(equity=True))[1]
    )


def test_stranding_a_place_is_not_a_gain_in_equity():
    case = replace(three_towns(), lanes=(Lane("A", "B", 2.0), Lane("B", "C", 5.0)))
    found, words = reverse(case, "B", Request(equity=True))
    assert found.differences[0] == Difference("unmet", 10, 40)
    assert "No other center can reach Cabo." in words


def test_under_the_goal_time_the_loss_is_in_hours():
    # With both: 10 × 2 + 30 × 6 + 10 × 168 = 1,880 t·h. Alba alone: 10 × 2 + 20 × 12 + 20 × 168 = 3,620.
    found, words = reverse(with_hours(three_towns()), "B", Request(goal="time"))
    assert found.differences[0] == Difference("waiting", 1880, 3620)
    assert "The average wait would be 29 h longer." in words  # 1,740 t·h over 60 t


def test_a_guarantee_compares_only_its_first_goal():
    assert reverse(three_towns(), "B", Request(adaptive=True))[0].differences == (
        Difference("unmet", 10, 20),
    )


def test_without_money_the_cost_is_transport():
    # 30 t from Alba: 10 × 2 + 10 × 10 = 120 t·km. From Brisa: 10 × 2 + 10 × 5 = 70.
    case = three_towns(donations=30.0, max_centers=1)
    case = replace(case, lanes=tuple(replace(lane, cost=None, km=lane.cost) for lane in case.lanes))
    assert reverse(case, "B")[1].endswith("It would take 50 t·km more transport.")


def test_closing_the_only_center_leaves_all_need_unmet():
    case = replace(three_towns(), centers=(Center("A", 40.0),), lanes=three_towns().lanes[:2])
    assert reverse(case, "A")[0].differences[0] == Difference("unmet", 20, 60)


@pytest.mark.parametrize(
    ("gap", "ending"),
    [
        (0.6, "which plan is better."),
        (None, "which plan is better."),
        (0.1, "estimate: People would get 10 t less."),
    ],
)
def test_an_unproven_difference_is_not_stated_as_fact(gap, ending):
    case = three_towns()
    base, other = solve(case, CC), solve(with_center(case, 1, status="closed"), CC)
    proof = replace(other.decision.proof, finished=False, gap=gap)
    other = replace(other, decision=replace(other.decision, proof=proof))
    assert why_open(case, base, "B", reversal(case, "B", base, other)).endswith(ending)
    assert not quick_to_explain(other)


def test_donations_are_to_blame_and_priorities_choose_who_goes_short():
    # Cabo, the dearest to reach, bears all 10 t. With equity it would lack a sixth of 40 t.
    (short,) = shortages(three_towns())
    assert why_short(three_towns(), CC, short) == (
        "Cabo goes 10 t short. The donations run out. With enough donations, all of it would be met. "
        "The plan serves other places first: with equity, 3.3 t more would go here, and less elsewhere."
    )


def test_places_with_one_reason_are_grouped():
    (short,) = shortages(three_towns(), Request(equity=True))
    assert (set(short.places), short.alone, short.by_priorities) == (
        set("ABC"),
        Remedy(("donations",), 10),
        0,
    )


@pytest.mark.parametrize(
    ("case", "request_", "limit", "tonnes"),
    [
        # 140 opens Alba and feeds it and Brisa: 100 + 20 + 10 × 2.
        (in_a_storm(budget=140.0), KNOWN, "budget", 10),
        (with_center(three_towns(donations=60.0), 0, capacity=25.0), CC, "capacity", 5),
        (replace(in_a_storm(), lanes=(Lane("A", "B", 2.0),)), KNOWN, "lanes", 10),
        (with_hours(in_a_storm(max_hours=5.0)), KNOWN, "max_hours", 10),
        (in_a_storm(Disruption("C", cut_off=True)), KNOWN, "cut_off", 10),
        (in_a_storm(Disruption("A", 1.0), Disruption("B", 1.0)), KNOWN, "stock_lost", 30),
        (with_hours(in_a_storm(period_days=0.2)), replace(KNOWN, goal="time"), "goal", 10),
    ],
)
def test_each_limit_is_blamed_when_it_alone_binds(case, request_, limit, tonnes):
    (short,) = shortages(case, request_)
    assert (short.alone, short.others, short.together) == (Remedy((limit,), tonnes), (), None)


def test_either_of_two_limits_may_do():
    # Alba alone holds 40 t of the 60 t.
    (short,) = shortages(three_towns(donations=60.0, max_centers=1))
    assert (short.alone, short.others) == (Remedy(("capacity",), 20), ("max_centers",))
    (short,) = shortages(with_center(three_towns(donations=60.0), 1, status="closed"))
    assert short.others == ("marked_closed",)


def test_freeing_a_closed_center_does_not_force_it_open():
    # Both centers cost 300 to open. The 140 feed Alba and Brisa alone.
    case = with_center(in_a_storm(budget=140.0, max_centers=2, center_rule="exactly"), 1, status="closed")
    assert shortages(case, KNOWN)[0].alone == Remedy(("budget",), 10)


def test_limits_that_help_only_together():
    # Food for 50 t and room for 50 t. The budget is slack, and so is not named.
    case = with_center(three_towns(budget=9000.0), 0, capacity=20.0)
    (short,) = shortages(case)
    assert (short.alone, short.together) == (None, Remedy(("donations", "capacity"), 10))
    assert "enough donations and enough storage space together" in why_short(case, CC, short)


def test_a_limit_that_explains_little_does_not_take_the_blame():
    # Room for 52 t: donations alone bring 2 t of the 10 t.
    case = with_center(three_towns(), 0, capacity=22.0)
    (short,) = shortages(case)
    assert short.chief_limit is None
    assert "The best single change, enough donations, would bring only 2 t." in why_short(case, CC, short)


def test_an_outcome_that_was_not_planned_for():
    # With no place hit the plan stocks 30 t, of 60. South needs 60 t.
    (short,) = shortages(three_towns(donations=60.0), Request(gamma=0), "south")
    assert (short.places, short.alone, short.others) == (("C",), Remedy(("foresight",), 30), ())


@pytest.mark.parametrize(
    ("request_", "tonnes"),
    [
        (Request(approach="sb", adaptive=True), 2.5),  # South, a chance in 4, needs 60 t.
        (Request(approach="sb", adaptive=True, goal="time", equity=True, caution=0.5), 2.5),
        (Request(adaptive=True), 10),
    ],
)
def test_adaptive_plans_are_explained_too(request_, tonnes):
    found = shortages(with_hours(three_towns()), request_)
    assert {short.alone.limits for short in found} == {("donations",)}
    assert sum(short.alone.tonnes for short in found) == pytest.approx(tonnes, abs=1e-3)


def test_half_the_trials_blame_nothing():
    plan = solve(three_towns(), CC)
    with pytest.raises(StoppedError):
        blame(three_towns(), plan, None, Watch(cancelled=lambda: True))


def test_the_command_line_explains_every_center(capsys):
    status, out, _errors = run(capsys, "solve odile --why")
    assert status == 0
    assert out.count("If it closed") == 5
    assert "If Tijuana had to open, it would stand empty." in out
    assert run(capsys, "solve odile --why --json")[0] == 2

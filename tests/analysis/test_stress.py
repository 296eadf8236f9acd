from dataclasses import replace
from datetime import UTC, datetime

import pytest

from core.analysis.scoring import Score
from core.analysis.stocks_to_test import (
    Contender,
    approaches_on_offer,
    from_saved,
    solve_contenders,
    usual_approaches,
)
from core.analysis.stress_test import Foresight, StressTest, foresee, stress_test, usual_outcomes
from core.case.files.reading import read_case
from core.case.model import Center, Disruption, Scenario
from core.optimize.request import Priorities, Request
from core.optimize.solve import solve
from core.report.compare.heat_maps import heat_html
from core.report.stress.heat_maps import outcome_names
from core.report.stress.stress_test import stress_report
from core.report.stress.verdict import verdict
from core.runtime.progress import Watch
from core.wording.i18n import Text
from core.workspace.contents import SavedPlan
from tests.support import HOSTILE_NAMES, three_towns, with_hostile_names
from tests.support.paper import PAPER, ROWS
from tests.support.reports import exported, printed


def holding(name, **stock):
    return Contender(Text("{name}", name=name), tuple(stock.items()))


def flooded():
    """Half of the donations arrive, and Brisa's are lost."""
    case = three_towns()
    flood = Scenario("flood", 0.0, "Flood", 0.5, disruptions=(Disruption("B", stock_lost=1.0),))
    return replace(case, scenarios=(*case.scenarios, flood))


@pytest.mark.parametrize("equity", [False, True])
def test_every_plan_of_the_paper_fares_alike_in_odile(equity):
    case = read_case(PAPER / "odile-outcomes")
    gammas = {int(row["gamma"]) for row in ROWS if row["gamma"]} - {0}
    requests = [Request(approach="sb", equity=equity), *(Request(gamma=g, equity=equity) for g in gammas)]
    plans, left_out = solve_contenders(case, [(Text("plan"), request) for request in requests])
    scores = stress_test(case, tuple(plans), ["odile"], Priorities(equity=equity)).scores["odile"]
    assert (len(scores), left_out) == (len(requests), [])
    assert {round(score.unmet, 3) for score in scores} == {110}
    if equity:
        assert {round(100 * score.worst_share, 2) for score in scores} == {35.48}


def test_scores_and_regret_on_paper():
    # Need is 50 t in the north, 60 t in the south and with Γ = 1, and 30 t otherwise. In the flood, only
    # half of Alba's stock is usable: at best 20 t, of its capacity of 40 t.
    case = flooded()
    outcomes = usual_outcomes(case)
    test = stress_test(case, (holding("west", A=20, B=30), holding("east", A=40)), outcomes, Priorities())
    unmet = {key: [score.unmet for score in row] for key, row in test.scores.items()}
    assert unmet == {"north": [0, 10], "south": [10, 20], "flood": [20, 10], 1: [10, 20], 0: [0, 0]}
    report = stress_report(test, foresee(case, outcomes, Priorities()))
    assert report.heat_maps[-1].labels[1:3] == [["0 t", "10 t"], ["10 t", "0 t"]]
    assert report.heat_maps[0].labels[2] == ["33.3%", "66.7%", "66.7%"]
    assert report.heat_maps[3].labels[2] == ["20 t", "10 t", "10 t"]
    assert exported(report, "stress-plans.csv")["regret"].tolist() == [10, 10]
    assert len(exported(report, "stress-scores.csv")) == 10
    assert report.headline == (
        "“west” holds up best: at worst it gives 20 t unmet, as with “east”, but on average 8 t against 12 t."
    )
    assert report.headline in printed(report)


@pytest.mark.parametrize(
    ("unmet", "sentence"),
    [
        ([(9, 1)], "At worst, “a” gives 9 t unmet, and on average 5 t."),
        ([(9, 1), (8, 8)], "“b” holds up best: at worst it gives 8 t unmet, and the next best plan 9 t."),
        ([(9, 1), (1, 9.00001)], "The plans hold up equally well: at worst each gives 9 t unmet"),
        ([(9, 1), (9, 3), (9, 1)], "“a” and “c” tie for holding up best"),
    ],
)
def test_the_verdict_calls_a_tie_a_tie(unmet, sentence):
    plans = tuple(holding(name) for name in "abc"[: len(unmet)])
    scores = {key: tuple(Score(10.0, row[key]) for row in unmet) for key in (0, 1)}
    assert verdict(StressTest(three_towns(), plans, Priorities(), scores, 2))[0].startswith(sentence)


def test_a_stopped_test_says_what_it_covers():
    reports = []
    watch = Watch(reports.append, lambda: len(reports) >= 3)
    test = stress_test(
        three_towns(), (holding("a", A=40), holding("b", B=30)), ["north", "south"], Priorities(), watch
    )
    warnings = " ".join(stress_report(test, {}).warnings)
    assert "stopped after 1 of 2 outcomes" in warnings
    assert "Regret is missing for 1 of 1" in warnings


def test_unproven_regret_is_only_a_floor():
    test = stress_test(three_towns(), (holding("a", A=30),), ["south"], Priorities())
    report = stress_report(test, {"south": Foresight(Score(60, 25), proven=False)})
    assert report.heat_maps[-1].labels == [["≥ 5 t"]]
    assert report.heat_maps[0].columns == ["a"]
    assert "regret" not in exported(report, "stress-plans.csv")


def test_a_saved_plan_stays_in_its_towns():
    # Now “A” is another town with a center, Alba is “Z”, and Brisa has no center.
    before = three_towns()
    saved = SavedPlan("May", datetime.now(UTC), before, Request(), solve(before, Request()).decision)
    alba, *others = before.places
    places = replace(alba, id="Z"), replace(alba, name="Elsewhere", lat=30.0), *others
    after = replace(before, places=places, centers=(Center("A", 9, 0), Center("Z", 40, 0)), lanes=())
    carried = from_saved(after, saved)
    assert carried.stock == (("Z", 20),)
    assert list(map(str, carried.notes)) == [
        "Saved: May: 30 t in Brisa is left out, because it is not a center in this case."
    ]


def test_only_what_the_case_allows_is_offered():
    assert usual_approaches(three_towns(), Request()) == ["other-goal", "cc-equity", "sb", "sb-equity"]
    bare = replace(three_towns(gamma=None), scenarios=())
    assert list(approaches_on_offer(bare, Request())) == ["gamma-1", "gamma-2"]
    broke = three_towns(budget=1, max_centers=2, center_rule="exactly")
    plans, left_out = solve_contenders(broke, [approaches_on_offer(broke, Request())["sb"]])
    assert (plans, "allow no plan" in str(left_out[0]), foresee(broke, [0], Priorities())) == ([], True, {})


def test_names_stay_text():
    case = with_hostile_names(three_towns())
    case = replace(case, scenarios=(replace(case.scenarios[0], name=HOSTILE_NAMES[1]),))
    test = stress_test(
        case, tuple(holding(name, A=40) for name in HOSTILE_NAMES), ["north"], Priorities(equity=True)
    )
    report = stress_report(test, foresee(case, ["north"], Priorities(equity=True)))
    assert all(name in printed(report) for name in HOSTILE_NAMES)
    assert exported(report, "stress-scores.csv")["plan_name"][0] == "'=1+2"
    assert exported(report, "stress-stock.csv")["stocks"][0] == "'=1+2 40 t"
    html = heat_html(report.heat_maps[0])
    assert ("<script" in html, "&lt;script" in html) == (False, True)


def test_the_largest_surges_say_when_only_threatened_places_count():
    assert outcome_names(three_towns(), [2])[2] == "The 2 worst places hit at once (Γ = 2)"
    assert "threatened places" in outcome_names(three_towns(threatened_only=True), [2])[2]


def test_a_large_case_starts_with_its_neediest_scenarios(monkeypatch):
    monkeypatch.setattr("core.analysis.stress_test._QUICK_LANES", 0)
    case = replace(three_towns(), scenarios=tuple(Scenario(f"s{n}", 1, demand={"A": n}) for n in range(7)))
    assert usual_outcomes(case) == ("s2", "s3", "s4", "s5", "s6", 1, 0)
    test = stress_test(case, (holding("a", A=40),), usual_outcomes(case), Priorities())
    assert stress_report(test, None).findings[-1] == "Scenarios tested: 5 of the case's 7."

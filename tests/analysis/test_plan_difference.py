from dataclasses import replace

from core.analysis.plan_difference import Change, NamedPlan, difference
from core.optimize.request import Request
from core.optimize.solve import solve
from tests.support import three_towns


def named(case, **request):
    return NamedPlan("plan", case, solve(case, Request(**request)))


def test_each_changed_input_is_listed_once():
    case = three_towns()
    later = three_towns(gamma=2)
    later = replace(
        later, centers=(replace(case.centers[0], capacity=45.0), case.centers[1]), lanes=case.lanes[1:]
    )
    assert difference(named(case), named(later, equity=True)).inputs == (
        Change("request", (), "equity", False, True),
        Change("settings", (), "gamma", 1, 2),
        Change("centers", ("A",), "capacity", 40, 45),
        Change("lanes", ("A", "B"), None, True, False),
    )
    assert difference(named(case), named(case)).inputs == ()


def test_two_towns_with_one_id_stay_apart_on_the_map():
    case = three_towns()
    elsewhere = replace(case, places=(replace(case.places[0], name="Zeta", lat=20.0), *case.places[1:]))
    found = difference(named(case), named(elsewhere))
    assert [found.ground.name_of(center) for center in found.stock_before] == ["Alba", "Brisa"]
    assert [found.ground.name_of(center) for center in found.stock_after] == ["Zeta", "Brisa"]


def test_one_town_with_two_ids_is_one_center():
    case = replace(three_towns(), lanes=(), scenarios=())
    renumbered = replace(
        case,
        places=(replace(case.places[0], id="01"), *case.places[1:]),
        centers=(replace(case.centers[0], place="01"), case.centers[1]),
    )
    found = difference(named(case), named(renumbered))
    assert found.stock_before == found.stock_after == {"01": 10, "B": 10}

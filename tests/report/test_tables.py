from dataclasses import replace

import pytest

from core.case.files.reading import read_case
from core.case.model import Lane
from core.optimize.request import Request
from core.optimize.solve import solve
from core.report.column_headings import column_label
from core.report.tables import centers_table, flows_table, outcomes_table, places_table
from tests.support import three_towns


def test_a_flow_carries_its_route_and_the_whole_loads_cost():
    ferry = Lane("A", "C", 10.0, km=120.0, hours=9.0, via=("B",), estimated=True)
    case = replace(three_towns(max_centers=1), lanes=(ferry,))
    assert flows_table(case, solve(case, Request()).response).iloc[0].to_dict() == {
        "center": "A",
        "place": "C",
        "tonnes": 30,
        "center_name": "Alba",
        "place_name": "Cabo",
        "arrives": 9,
        "via": "Brisa",
        "km": 120,
        "hours": 9,
        "cost": 300,
        "estimated": True,
    }


@pytest.mark.parametrize("approach", ["cc", "sb"])
def test_the_tables_add_up_to_the_plan(approach):
    case = read_case("odile")
    plan = solve(case, Request(approach=approach, equity=True))
    centers, flows, places = (
        table(case, plan.response) for table in (centers_table, flows_table, places_table)
    )
    costs = centers[["opening_cost", "handling_cost", "transport_cost"]].sum().tolist()
    assert costs == pytest.approx([plan.cost.opening, plan.cost.handling, plan.cost.transport], abs=0.1)
    assert flows["cost"].sum() == pytest.approx(plan.cost.transport, abs=0.2)
    assert centers["open"].tolist() == [True] * 5 + [False] * 5
    assert centers["shipped"].sum() == pytest.approx(flows["tonnes"].sum())
    assert places["delivered"].sum() + places["surplus"].sum() == pytest.approx(flows["tonnes"].sum())
    assert places["waiting"].sum() == pytest.approx(plan.waiting)
    assert places["unmet"].sum() == pytest.approx(plan.unmet)
    assert places["share_met"].isna().tolist() == (places["need"] == 0).tolist()


def test_tables_without_rows_keep_their_columns_and_every_column_has_a_heading():
    case = three_towns()
    full, empty = solve(case, Request()).response, solve(three_towns(donations=0), Request()).response
    assert flows_table(case, empty).empty
    assert flows_table(case, empty).dtypes.equals(flows_table(case, full).dtypes)
    tables = [table(case, full) for table in (centers_table, flows_table, places_table)]
    for table in (*tables, outcomes_table(case, [full])):
        assert len({column_label(column, "MXN") for column in table}) == len(table.columns)


def test_headings_carry_the_unit():
    assert column_label("unmet", "MXN") == "Unmet (t)"
    assert column_label("cost", "MXN") == "Cost (MXN)"
    assert column_label("cost", "") == "Cost"

import io
from dataclasses import replace

import pandas as pd
import pytest
from pypdf import PdfReader

from core.analysis.landfall import as_in_scenario, carried_over, dispatch
from core.analysis.stock_evaluation import evaluate
from core.case.model import Disruption, Scenario
from core.intake.stock_and_demand_lists import read_demand_bytes
from core.optimize.request import Priorities
from core.report.briefing.dispatch import dispatch_headline, dispatch_warnings
from core.report.exports import dispatch_files
from core.wording.problems import InputError
from core.workspace import entry_editors as grids
from core.workspace.contents import Entries
from core.workspace.serialization import pack, unpack_entries
from tests.support import three_towns, with_hostile_names

STOCK = ("A", 20.0), ("B", 30.0)


def test_the_dispatch_list_on_paper():
    # Half of Brisa's 30 t is lost. The 35 t left cover half of a need of 10 + 10 + 50 t.
    case = with_hostile_names(three_towns())
    response = dispatch(
        case, STOCK, (("C", 50.0), ("gone", 9.0)), (Disruption("B", 0.5),), Priorities(equity=True)
    )
    assert (response.stock, response.met.tolist()) == (dict(STOCK), pytest.approx([5, 5, 25]))
    assert dispatch_headline(response) == "Send 35 t to 3 places, to meet 50% of the 70 t needed."
    files = dispatch_files(case, response, Priorities(equity=True))
    text = " ".join(
        " ".join(p.extract_text() for p in PdfReader(io.BytesIO(files["dispatch.pdf"]())).pages).split()
    )
    assert "From <script>alert(1)</script>: ship 15 t of the 15 t in stock, with 15 t more lost" in text
    assert "Of the 50 t in stock, 15 t is lost" in text
    assert "{{ 6*7 }}" in text
    flows = pd.read_csv(io.BytesIO(files["flows.csv"]()))
    assert (flows["tonnes"].sum(), flows["center_name"][0]) == (pytest.approx(35), "'=1+2")


def test_stock_that_is_not_sent_has_its_reason():
    cut_off = dispatch(three_towns(), STOCK, (), (Disruption("C", cut_off=True),), Priorities())
    assert dispatch_warnings(three_towns(), cut_off) == [
        "No center can reach 1 place, which needs 10 t: Cabo.",
        "30 t stays in the centers, with no open lane to a place that goes short.",
    ]
    # Opening and handling take 350, and the other 25 send 5 t to Cabo.
    case = three_towns(budget=375)
    (warning,) = dispatch_warnings(case, dispatch(case, STOCK, (), (), Priorities()))
    assert warning.startswith("25 t stays in the centers while places go short, and the budget of 375 MXN")


def test_starting_from_a_scenario_gives_that_scenario():
    storm = Scenario("storm", 0, "", 0.8, {"C": 40.0}, (Disruption("B", 0.5), Disruption("A", cut_off=True)))
    case = replace(three_towns(), scenarios=(storm,))
    entries = as_in_scenario(case, Entries(), "storm")
    response = dispatch(case, STOCK, entries.observed, entries.damage, Priorities())
    assert response.unmet == evaluate(case, dict(STOCK), "storm").unmet == 60 - 10 - 12


def test_entries_follow_their_towns_into_another_case_and_back():
    before, entries = three_towns(), Entries(STOCK, (("B", 1.0),), (Disruption("A", 0.5),))
    alba, _brisa, cabo = before.places
    after = replace(before, places=(replace(alba, id="B"), cabo))
    carried = carried_over(entries, before, after)
    assert (carried.held[0], carried.damage[0].place) == (("B", 20), "B")
    assert carried.observed[0][0] not in after.place_index
    assert carried_over(entries, before, before) == entries


def test_the_tables_give_back_what_they_show():
    case = three_towns()
    damage = Disruption("B", 0.07, True), Disruption("C", cut_off=True)
    entries = Entries((("B", 0.0),), (("C", 5.5),), damage, "saved:May", False)
    for view, apply in (
        (grids.held_grid, grids.with_held),
        (grids.observed_grid, grids.with_observed),
        (grids.losses_grid, grids.with_losses),
    ):
        assert apply(case, entries, view(case, entries)) == entries
    assert unpack_entries(pack(entries)) == entries


@pytest.mark.parametrize("value", [-1, 101, float("inf")])
def test_a_figure_out_of_range_is_refused_by_name(value):
    case = three_towns()
    grid = grids.losses_grid(case, Entries()).assign(percent_lost=[None, value])
    with pytest.raises(InputError, match=r"Brisa has .* from 0 to 100"):
        grids.with_losses(case, Entries(), grid)


def test_a_blank_demand_in_a_file_is_no_report():
    assert read_demand_bytes("seen.csv", b"place,demand\nAlba,\nCabo,7\n", three_towns()) == {"C": 7}
    with pytest.raises(InputError, match="row 3"):
        read_demand_bytes("seen.csv", b"place,demand\nAlba,\nCabo,x\n", three_towns())

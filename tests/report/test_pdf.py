import io
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from datetime import UTC, datetime

import pandas as pd
import pytest
from pypdf import PdfReader
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.platypus import Spacer

from core.analysis.assessment import assess, at_a_glance
from core.case.files.reading import read_case
from core.optimize.request import Request
from core.optimize.solve import solve
from core.report.pdf.cells import column_cells
from core.report.pdf.decision import before_you_sign
from core.report.pdf.document import render, section
from core.report.pdf.plan import plan_pdf
from core.report.pdf.style import FONT, wrap
from core.report.pdf.table import data_table
from tests.support import HOSTILE_NAMES, three_towns, with_hostile_names

pytestmark = pytest.mark.slow

NOW = datetime(2014, 9, 14, 3, 0, tzinfo=UTC)


def pages_of(pdf):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(pdf)).pages]


def assessed(case, **request):
    return assess(case, solve(case, Request(**request)))


def printed(case, **request):
    return pages_of(plan_pdf(assessed(case, **request), now=NOW))


def renamed(case, *names):
    return replace(case, places=tuple(replace(p, name=n) for p, n in zip(case.places, names, strict=True)))


def needs(rows):
    return pd.DataFrame({"place_name": [f"Town{row}" for row in range(rows)], "need": 2.0})


@pytest.fixture(scope="module")
def odile():
    return printed(read_case("odile"), equity=True)


def test_the_first_page_holds_all_that_a_director_signs(odile):
    for words in (
        "200 t of stock",
        "30.2% of the 662 t",
        "462 t",
        "are estimates",
        "Proven optimal",
        "Signature",
    ):
        assert words in odile[0]


def test_every_page_has_its_number_and_the_cases_local_time(odile):
    for number, page in enumerate(odile, 1):
        assert f"Page {number} of {len(odile)}" in page
        assert "September 13, 2014, 21:00 MDT" in page


def test_the_ferry_the_assumptions_and_the_credit_are_printed(odile):
    text = " ".join(odile)
    for words in (
        "Via Topolobampo → La Paz",
        "with 7 places hit (Γ)",
        "(ρ): exactly 5",
        "400,000 MXN",
        "10.3926/jiem.7771",
    ):
        assert words in text


def test_dispatch_lists_shortfalls_and_scenarios_hold_the_plans_figures():
    text = " ".join(printed(three_towns()))
    assert "From Brisa: ship 30 t of the 30 t in stock" in text
    assert "☐ Cabo Direct 30 236 3.9" in text
    assert "☐ Alba Local 10 0 0" in text
    assert text.count("☐") == 3
    assert "Cabo 40 30 10 75% 3.9 Total 40 30 10" in text
    assert "North 75% 50 0 100% 1.1 420 South 25% 60 10 75% 2.7 520" in text


def test_weighted_scenarios_show_fixed_and_rerouted_flows_apart():
    text = " ".join(printed(three_towns(), approach="sb"))
    fixed, rerouted = text.split("The planned flows in each scenario")[1].split(
        "The same stock in each scenario"
    )
    assert "South 25% 60 30 25%" in fixed
    assert "South 25% 60 10 75%" in rerouted


def test_the_last_page_is_never_a_few_stray_lines():
    last = printed(read_case("odile"), approach="sb")[-1]
    assert "The same stock in each scenario" in last
    assert "Assumptions" in last


def test_hostile_names_stay_text():
    text = " ".join(printed(with_hostile_names(read_case("odile")), equity=True))
    for name in HOSTILE_NAMES[1:3]:
        assert f"From {name}: ship" in text
    assert f"{HOSTILE_NAMES[1]}, {HOSTILE_NAMES[2]}" in text


def test_names_in_other_alphabets_and_of_any_length_print():
    text = " ".join(
        printed(renamed(three_towns(name="<b>&amp;"), "Łódź Київ", "W" * 3000, "long name " * 300))
    )
    assert "From Łódź Київ: ship" in text
    assert "<b>&amp;" in text


def test_a_plan_with_no_center_still_prints():
    text = " ".join(printed(replace(three_towns(donations=0), scenarios=())))
    assert "No center opens" in text
    assert "Total 60 0 60" in text
    assert "Dispatch lists" not in text


def test_a_column_shares_its_decimals_and_shows_no_small_load_as_zero():
    assert column_cells("tonnes", [1200.0, 54.0]) == ["1,200", "54"]
    assert column_cells("tonnes", [32.2, 54.0, 0.906]) == ["32.20", "54.00", "0.91"]
    assert column_cells("tonnes", [2.0, 0.014]) == ["2.000", "0.014"]
    assert column_cells("hours", [1.5, 0.002, float("nan")]) == ["1.5", "<0.1", "–"]


def test_wrapping_loses_no_letter_and_never_overflows():
    name = "San José de " + "Llanfair" * 6
    lines = wrap(name, FONT, 8, 70)
    assert "".join(lines).replace(" ", "") == name.replace(" ", "")
    assert max(stringWidth(line, FONT, 8) for line in lines) <= 70


def test_a_long_table_repeats_its_title_and_keeps_every_row():
    pages = pages_of(
        render(three_towns(), "Test", [data_table(needs(200), "", totals=["need"], title="Lot")])
    )
    assert all("Lot Place Need (t)" in page for page in pages)
    assert " ".join(pages).count("Town") == 200
    assert "Total 400" in pages[-1]


@pytest.mark.parametrize("rows", [2, 60])
@pytest.mark.parametrize("used", range(480, 640, 20))
def test_a_heading_stays_with_its_first_rows(used, rows):
    story = [Spacer(1, used), *section("Heading", [data_table(needs(rows), "")], "A note.")]
    (page,) = (page for page in pages_of(render(three_towns(), "Test", story)) if "Heading" in page)
    assert "Town1 " in page


@pytest.mark.parametrize("rows", range(76, 86))
def test_a_total_is_never_alone_on_a_page(rows):
    pages = pages_of(render(three_towns(), "Test", [data_table(needs(rows), "", totals=["need"])]))
    assert pages[-1].count("Town") >= 2


def test_several_tabs_print_at_once():
    assessment = assessed(three_towns())
    with ThreadPoolExecutor(3) as pool:
        pdfs = list(pool.map(lambda _tab: plan_pdf(assessment, now=NOW), range(3)))
    assert [pages_of(pdf) for pdf in pdfs] == [pages_of(plan_pdf(assessment, now=NOW))] * 3


def test_a_long_list_of_shortfalls_ends_with_the_rest_summed():
    case = three_towns(donations=0.0, gamma=0)
    hamlets = (replace(case.places[0], id=f"h{n}", name=f"Hamlet{n}", baseline=2.0) for n in range(120))
    case = replace(case, places=(*case.places, *hamlets))
    text = " ".join(pages_of(plan_pdf(at_a_glance(case, solve(case, Request())))))
    assert "23 more places (see places.csv) 46 0 46 0% – Total 270 0 270" in text


@pytest.mark.parametrize(("count", "pages"), [(30, 1), (34, 1), (37, 1), (41, 2), (60, 2)])
def test_the_signature_stays_on_the_first_page_or_takes_points_with_it(count, pages):
    facts = [f"Point {n}." for n in range(count)]
    found = pages_of(render(three_towns(), "Plan", before_you_sign([], facts)))
    assert len(found) == pages
    assert all(words in found[-1] for words in (*facts[-2:], "Signature"))
    assert " ".join(found).count("Point") == count

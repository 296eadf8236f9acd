import io

import pytest
from pypdf import PdfReader
from streamlit.testing.v1 import AppTest

from core.analysis.assessment import assess
from core.case.files.reading import read_case
from core.case.model import Case, Center, Place, Scenario, Settings
from core.optimize.request import Priorities, Request
from core.optimize.solve import solve
from core.report.adaptive_charts import bounds_chart, gains_chart
from core.report.briefing import brief, views
from core.report.json_output import plan_record
from core.report.pdf.plan import plan_pdf
from core.runtime.progress import Watch
from tests.support import three_towns
from tests.support.random_cases import changed


def assessed(case, **request):
    return assess(case, solve(case, Request(**request)))


@pytest.fixture(scope="module")
def tight(odile):
    return changed(odile, budget=80_000.0, gamma=2)


def test_a_published_claim_that_fails_is_called_out(tight):
    assessment = assessed(tight)
    warning = brief(assessment).warnings[0]
    assert warning.startswith("This plan can do worse than it shows. It was made for 139.5 t unmet")
    assert views(assessment)["worst"][1].unmet == pytest.approx(183, abs=0.5)
    assert brief(assessment).guarantee is None


def test_a_claim_that_holds_is_confirmed(odile):
    assessment = assessed(odile)
    assert not assessment.claim_fails
    assert "any 7 places hit, this stock's true worst case is 462 t unmet" in brief(assessment).insights[0]


def test_a_guarantee_reaches_the_words_the_chart_the_json_and_the_pdf():
    assessment = assessed(three_towns(), adaptive=True, outages=1)
    promise = "any 1 place hit and the stock of any 1 center lost, nothing can do worse than 35 t unmet"
    assert promise in brief(assessment).guarantee
    assert promise in " ".join(PdfReader(io.BytesIO(plan_pdf(assessment))).pages[0].extract_text().split())
    assert [
        line.y[-1] for line in bounds_chart(assessment.plan.decision.guarantee, Priorities()).data
    ] == pytest.approx([35, 35])
    record = plan_record(assessment.case, assessment.plan)
    assert (record["guarantee"], record["hit"], len(record["lost"])) == (35, ["C"], 1)
    assert record["dearest"]["cost"]["total"] >= record["cost"]["total"]


def test_an_unproven_figure_is_never_a_guarantee(tight):
    plan = solve(tight, Request(adaptive=True), Watch(deadline=0))
    words = brief(assess(tight, plan))
    assert (words.guarantee, plan_record(tight, plan)["guarantee"]) == (None, None)
    assert words.warnings[0].startswith("This is not a guarantee")


def test_adaptive_sb_shows_its_gains_apart_and_a_list_for_each_scenario(odile):
    assessment = assessed(odile, approach="sb", adaptive=True)
    words = brief(assessment)
    assert "gains 71.4 t, and stocking differently gains 0 t" in words.insights[-1]
    assert "One set of flows" not in words.outcome
    assert gains_chart(assessment.gains, Priorities()).data[0].text == (
        "161.8 t",
        "90.4 t",
        "90.4 t",
        "90.4 t",
    )
    text = " ".join(page.extract_text() for page in PdfReader(io.BytesIO(plan_pdf(assessment))).pages)
    assert (text.count("Dispatch lists"), text.count("One set of flows")) == (5, 0)


def test_the_peninsula_case_trades_nearness_against_safety():
    case, peninsula = read_case("odile-peninsula"), {"12", "13", "18"}
    published, average = assessed(case, approach="sb"), assessed(case, approach="sb", adaptive=True)
    cautious = solve(case, Request(approach="sb", adaptive=True, caution=1.0))

    assert peninsula.isdisjoint(average.plan.stock)
    assert sum(cautious.stock.get(center, 0) for center in peninsula) > 100
    assert average.plan.unmet < cautious.unmet
    assert max(each.unmet for each in average.plan.responses) > cautious.objective
    assert "illustrative" in brief(average).estimates[0]
    unseen = [
        any("did not see" in warning for warning in brief(each).warnings) for each in (published, average)
    ]
    assert unseen == [True, False]


def test_with_nothing_unmet_a_sentence_stands_for_the_gains_chart():
    def page(assessment):
        app = AppTest.from_string(
            "import streamlit as st\nfrom pages.ui import adaptive\nadaptive.evidence(st.session_state.plan)"
        )
        app.session_state["plan"] = assessment
        app.run(timeout=60)
        return len(app.get("plotly_chart")), " ".join(each.proto.body for each in app.get("html"))

    town, storm = Place("A", "Alba", 23, -110, 5, 5), Scenario("S", 1, demand={"A": 10})
    plenty = Case(Settings(donations=50), (town,), (Center("A", 50),), scenarios=(storm,))
    assessment = assessed(plenty, approach="sb", adaptive=True)
    charts, words = page(assessment)
    assert charts == 0
    assert "All need is met" in words
    assert brief(assessment).insights[-1].endswith("there is nothing to gain.")
    assert page(assessed(changed(plenty, donations=4.0), approach="sb", adaptive=True)) == (1, "")

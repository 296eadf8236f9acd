"""The 46 plans of Tables 2a, 2b, 3, 4 and 6 in Rivera-Morales et al. (2024)."""

import pytest

from core.case.files.reading import read_case
from core.optimize.request import Request
from core.optimize.solve import solve
from tests.support.paper import PAPER, ROWS


def row_name(row):
    return "-".join(row[key] for key in ("table", "approach", "equity", "gamma", "scenario") if row[key])


@pytest.fixture(scope="module")
def case():
    return read_case(PAPER / "odile-outcomes")


def test_every_published_plan_is_listed():
    assert len(ROWS) == 46


@pytest.mark.parametrize("row", ROWS, ids=row_name)
def test_published_plan_is_reproduced(case, row):
    request = Request(
        approach=row["approach"],
        equity=row["equity"] == "yes",
        gamma=int(row["gamma"]) if row["gamma"] else None,
        scenario=row["scenario"] or None,
    )
    plan = solve(case, request)

    assert plan.status == "optimal"
    assert plan.gap <= 1e-4
    if request.equity:
        assert 100 * plan.objective == pytest.approx(float(row["worst_share_pct"]), abs=0.011)
    # Table 3 prints 176.2 t beside a share that is reached with 174.9 t unmet.
    unmet = "174.9" if row_name(row) == "3-sb-yes" else row["unmet"]
    if unmet:
        assert plan.unmet == pytest.approx(float(unmet), abs=0.05)
    # Table 2a prints center 10 where Table 6 prints 9 for the same stock and cost.
    centers = "4 5 6 7 9" if row_name(row) == "2a-cc-no-3" else row["centers"]
    assert set(plan.stock) == set(centers.split())
    assert plan.cost.total == pytest.approx(float(row["total_cost"]), rel=0.022)

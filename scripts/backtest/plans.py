"""Plans made from Odile's forecasts, in the outcome that Odile really had."""

from collections.abc import Iterator, Mapping, Sequence

import pandas as pd

from core.case.files.reading import read_case
from core.case.model import Case
from core.case.outcome import scenario_outcome
from core.optimize.request import Priorities, Request
from core.optimize.response.best_flows import respond
from core.optimize.results import Flow
from core.optimize.solve import solve
from core.optimize.tally import tally
from core.runtime.resources import ROOT
from core.storm.apply_forecast import with_forecast
from core.storm.impact import Impact
from core.storm.outlook import outlook_for
from core.storm.reading import EXAMPLES, example

_Entry = tuple[str, Mapping[str, float], Sequence[Flow] | None]


def tables() -> dict[str, pd.DataFrame]:
    case = read_case("odile")
    return {
        title: pd.DataFrame(_row(case, equity, *entry) for entry in _entries(case, equity))
        for title, equity in (("Without equity", False), ("With equity", True))
    }


def _entries(case: Case, equity: bool) -> Iterator[_Entry]:
    def solved(name: str, planned: Case, request: Request) -> _Entry:
        plan = solve(planned, request)
        return name, plan.stock, None if request.adaptive else plan.flows

    cc, sb = Request(equity=equity), Request(approach="sb", equity=equity)
    adaptive = Request(approach="sb", equity=equity, adaptive=True)
    for name, hours in EXAMPLES.items():
        planned = with_forecast(case, outlook_for(case, example(name), Impact()))
        yield solved(f"{hours} h, CC (Γ = {planned.settings.gamma})", planned, cc)
        yield solved(f"{hours} h, SB", planned, sb)
        yield solved(f"{hours} h, adaptive SB", planned, adaptive)
    printed = pd.read_csv(ROOT / "tests" / "paper" / "plans.csv", dtype=str)
    printed = printed[printed["equity"] == ("yes" if equity else "no")]
    gamma = str(case.settings.gamma)
    for name, rows, request in (
        (
            f"Paper, CC (Γ = {gamma})",
            printed[printed["table"].str.startswith("2") & (printed["gamma"] == gamma)],
            cc,
        ),
        ("Paper, SB", printed[printed["table"] == "3"], sb),
    ):
        centers, stock = (rows[column].item().split() for column in ("centers", "stock"))
        yield f"{name}, as printed", dict(zip(centers, map(float, stock), strict=True)), None
        yield solved(f"{name}, solved here", case, request)
    yield solved("Perfect information", case, Request(approach="known", scenario="odile", equity=equity))


def _row(
    case: Case, equity: bool, name: str, stock: Mapping[str, float], flows: Sequence[Flow] | None
) -> dict[str, str]:
    outcome = scenario_outcome(case, "odile")
    response = respond(case, stock, outcome, Priorities(equity=equity))
    return {
        "Plan": name,
        "Stock (t)": f"{sum(stock.values()):.0f}",
        "Unmet (t)": f"{response.unmet:.1f}",
        "Worst share met": f"{1 - response.worst_share:.1%}",
        "Cost (MXN)": f"{response.cost.total:,.0f}",
        "Unmet if sent as planned (t)": ""
        if flows is None
        else f"{tally(case, stock, tuple(flows), outcome).unmet:.1f}",
    }

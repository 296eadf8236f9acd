"""The files that a plan is handed over in."""

from collections.abc import Callable, Sequence
from pathlib import Path

import pandas as pd

from ..analysis.assessment import Assessment
from ..case.model import Case
from ..case.outcome import describe
from ..optimize.request import Priorities
from ..optimize.results import Response
from ..sheets.write_csv import csv_bytes
from ..wording.i18n import Text
from ..wording.problems import InputError
from .map.web import map_html
from .tables import centers_table, flows_table, places_table, with_truckloads
from .trips.whole_trucks import WholeTrucks
from .why.reasons import Reasons

Files = dict[str, Callable[[], bytes]]
# Asked when the file is made, as the trips may be found after its button is drawn.
TrucksKnown = Callable[[], WholeTrucks | None]


def plan_files(
    assessment: Assessment,
    response: Response | None = None,
    reasons: Callable[[], Reasons] = Reasons,
    trucks: TrucksKnown = lambda: None,
) -> Files:
    """File names, each with a function that makes the file. `response` defaults to the plan's own."""
    shown = response or assessment.plan.response

    def pdf() -> bytes:
        # Loaded here, so that the page with the button does not wait for ReportLab.
        from .pdf.plan import plan_pdf

        return plan_pdf(assessment, shown, reasons=reasons(), trucks=trucks())

    return {
        "plan.pdf": pdf,
        **_response_files(assessment.case, shown, assessment.plan.request.priorities),
    }


def dispatch_files(
    case: Case,
    response: Response,
    priorities: Priorities,
    notes: Sequence[str] = (),
    trucks: TrucksKnown = lambda: None,
) -> Files:
    """The same for a stock that is already in place. `flows.csv` is the dispatch list."""

    def pdf() -> bytes:
        from .pdf.dispatch import dispatch_pdf

        return dispatch_pdf(case, response, priorities, notes, trucks())

    return {"dispatch.pdf": pdf, **_response_files(case, response, priorities)}


def _response_files(case: Case, shown: Response, priorities: Priorities) -> Files:
    outcome = describe(case, shown.outcome)
    map_title = " · ".join(filter(None, (case.settings.label, outcome)))

    def as_csv(table: pd.DataFrame) -> bytes:
        return csv_bytes(table.assign(outcome=outcome))

    return {
        # `acopio evaluate` reads this file, and charges for opening every center that it lists.
        "centers.csv": lambda: as_csv(centers_table(case, shown).query("open").drop(columns="open")),
        "flows.csv": lambda: as_csv(with_truckloads(case, flows_table(case, shown))),
        "places.csv": lambda: as_csv(places_table(case, shown)),
        "map.html": lambda: map_html(case, shown, map_title, by_arrival=priorities.goal == "time").encode(),
    }


def write_plan(assessment: Assessment, folder: Path, trucks: WholeTrucks | None = None) -> list[Path]:
    return write_files(plan_files(assessment, trucks=lambda: trucks), folder)


def write_files(named: Files, folder: Path) -> list[Path]:
    """Write the files into `folder`, which is made if need be, and return their paths."""
    files = {folder / name: make for name, make in named.items()}
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for path, make in files.items():
            path.write_bytes(make())
    except OSError as error:
        problem = Text(
            "Cannot write to “{path}” ({reason}). Choose another folder, or close the file if it is open.",
            path=str(error.filename or folder),
            reason=error.strerror,
        )
        raise InputError([problem]) from error
    return list(files)

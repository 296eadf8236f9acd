"""The files that trips are handed to warehouses and drivers in."""

from collections.abc import Callable
from datetime import datetime

from ..case.model import Case
from ..optimize.results import Response
from ..trips.results import Schedule
from .trips.chat_text import all_chat_texts
from .trips.gpx import trips_gpx
from .trips.table import trips_csv


def trip_files(
    case: Case, response: Response, schedule: Schedule, start: datetime | None = None
) -> dict[str, Callable[[], bytes]]:
    """File names, each with a function that makes the file. `start` is the moment of landfall, if known."""

    def pdf() -> bytes:
        # Loaded here, so that the page with the button does not wait for ReportLab.
        from .pdf.waybills import waybills_pdf

        return waybills_pdf(case, response, schedule, start)

    return {
        "waybills.pdf": pdf,
        "trips.csv": lambda: trips_csv(case, response, schedule),
        "trips.gpx": lambda: trips_gpx(case, schedule, start),
        "trips.txt": lambda: all_chat_texts(case, schedule, start).encode(),
    }
